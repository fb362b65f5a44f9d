#include "jobs/deskew.h"

#include "image/convert.h"
#include "measure/ink/ink.h"
#include "measure/paper.h"
#include "measure/upright.h"
#include "raster/orient.h"
#include "runtime/error.h"

namespace pixwarp {
namespace {

constexpr double smallest_correction = 0.1;

Point centre_of(Size size) { return {(size.width - 1) / 2.0, (size.height - 1) / 2.0}; }

Transform between_centres(Size from, const Transform& about_origin, Size to) {
  return compose(compose(translation(centre_of(from) * -1), about_origin), translation(centre_of(to)));
}

// A rotation on paper, which is also a shear in pixels unless they are square.
Transform turning(double degrees, double aspect) {
  const Transform turn = rotation({}, degrees * radians_per_degree);
  return aspect == 1 ? turn : compose(compose(scaling(1, aspect), turn), scaling(1, 1 / aspect));
}

Filter filter_that_keeps_depth(Filter asked, const Image& page) {
  const bool is_chosen = asked == Filter::linear || asked == Filter::bicubic;
  if (page.depth == 1) return is_chosen ? Filter::smooth : asked;
  if (page.colormap == nullptr) return asked;
  // A blend of two colours may be nearest to a third that has nothing to do with either.
  const bool may_blend = page.colormap->is_opaque() && (is_chosen || page.colormap->is_gray());
  return may_blend ? asked : Filter::nearest;
}

ImagePtr levelled(const Image& page, const Transform& forward, Size size, const DeskewOptions& options) {
  WarpOptions warp;
  warp.filter = options.keep_depth ? filter_that_keeps_depth(options.filter, page) : options.filter;
  warp.colour = options.fill ? *options.fill : paper_colour(page);
  const Colormap* kept = options.keep_depth ? page.colormap : nullptr;
  if (kept != nullptr && !kept->find(warp.colour)) warp.colour = kept->colour(kept->nearest(warp.colour));
  auto result = GeneralWarp(page, forward, warp, size).draw();
  if (options.keep_depth) result = in_tones_of(*result, page);
  result->x_resolution = page.x_resolution;
  result->y_resolution = page.y_resolution;
  return result;
}

}  // namespace

Correction::Correction(const Image& page, const DeskewOptions& options, Skew skew, int quarter_turns,
                       double turn_confidence)
    : options_(options),
      skew_(skew),
      quarter_turns_(turn_confidence >= trusted_confidence ? quarter_turns : 0),
      turn_confidence_(turn_confidence),
      page_size_(page.size()),
      aspect_(quarter_turns_ % 2 == 0 ? pixel_aspect(page) : 1 / pixel_aspect(page)),
      result_size_(turned_size()) {
  if (skew.confidence < trusted_confidence || std::abs(skew.degrees) < smallest_correction) {
    skew_.degrees = 0;
  } else if (options.canvas == DeskewCanvas::fit) {
    const Point corner{1.0 * result_size_.width, 1.0 * result_size_.height};
    const auto [low, high] = mapped_bounds(turning(skew.degrees, aspect_), {}, corner);
    result_size_ = checked_size(std::ceil(high.x - low.x), std::ceil(high.y - low.y), page.depth);
  }
}

Size Correction::turned_size() const {
  return quarter_turns_ % 2 == 0 ? page_size_ : Size{page_size_.height, page_size_.width};
}

Transform Correction::levelling() const {
  return degrees() == 0 ? Transform{}
                        : between_centres(turned_size(), turning(degrees(), aspect_), result_size_);
}

Transform Correction::transform() const {
  Transform turn;
  for (int i = 0; i < quarter_turns_; ++i)
    turn = compose(turn, from_matrix(std::array{0.0, -1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0}));
  return compose(between_centres(page_size_, turn, turned_size()), levelling());
}

ImagePtr Correction::apply(const Image& page) const {
  require(page.size() == page_size_, "the image is ", page.width, " x ", page.height,
          ", but the correction is for one of ", page_size_.width, " x ", page_size_.height);
  // Quarter turns lose nothing, and leave the warp close to the identity, where it is quickest.
  ImagePtr turned =
      quarter_turns_ == 0 ? share(page) : reoriented(page, pixwarp::quarter_turns(quarter_turns_));
  if (degrees() == 0) return turned;
  return levelled(*turned, levelling(), result_size_, options_);
}

Correction find_correction(const Image& page, const DeskewOptions& options) {
  const Survey seen = survey(page);
  const Skew skew = find_skew(seen);
  const Upright upright = options.orient ? find_upright(page, seen, skew) : Upright{};
  return {page, options, skew.within(options.max_degrees), upright.quarter_turns(), upright.confidence()};
}

}  // namespace pixwarp
