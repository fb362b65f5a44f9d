#include "jobs/chroma.h"

#include "measure/view/reduce.h"

namespace pixwarp::jobs {
namespace {

// The last of an odd side's chroma reaches a pixel beyond the page, where the fill belongs.
void mask_overhangs(Drawing& drawing, Size step) {
  if (!drawing.warp || drawing.options.border != warp::Border::colour) return;
  // Clockwise from the top.
  const std::array overhangs{0, drawing.page.width % step.width, drawing.page.height % step.height, 0};
  for (size_t side = 0; side < overhangs.size(); ++side) {
    if (overhangs[side] == 0) continue;
    const Mask beyond = Mask::left_of(side_of(frame_of(drawing.page), side), drawing.options.colour, false)
                            .mapped(drawing.transform(), drawing.page);
    if (beyond.covers_any_of(drawing.result_size())) drawing.masks.insert(drawing.masks.begin(), beyond);
  }
}

}  // namespace

Drawing for_chroma(Drawing drawing, Size step) {
  if (step == Size{1, 1}) return drawing;
  const Size drawn_step = drawing.transposes() ? Size{step.height, step.width} : step;
  const Transform onto_page = measure::reduction_by(step.width, step.height).inverse();
  const Transform onto_chroma = measure::reduction_by(drawn_step.width, drawn_step.height);
  mask_overhangs(drawing, step);
  for (Mask& mask : drawing.masks) mask = mask.mapped(onto_chroma, drawing.result_size());
  Geometry own{chroma_size(drawing.page, step), drawing.quarter_turns};
  own.warp =
      compose(compose(compose(own.transform().inverse(), onto_page), drawing.transform()), onto_chroma);
  own.size = chroma_size(drawing.result_size(), drawn_step);
  // Even whole pixels of the page may be halves of these. A turn alone has nothing beyond its edge.
  if (!drawing.warp) drawing.options.border = warp::Border::repeat;
  if (drawing.options.filter == warp::Filter::nearest) drawing.options.filter = warp::Filter::linear;
  static_cast<Geometry&>(drawing) = own;
  drawing.drop_idle_warp();
  return drawing;
}

}  // namespace pixwarp::jobs
