#include "jobs/automatic.h"

#include "jobs/crop.h"
#include "jobs/steps.h"
#include "measure/outline/sheet.h"

namespace pixwarp::jobs {
namespace {

using measure::outline::Outline;

class Automatic {
 public:
  Automatic(int skipped, const DeskewOptions& options) : skipped_(skipped) {
    levelling_.max_degrees = options.max_degrees;
    levelling_.fill = options.fill;
    levelling_.filter = options.filter;
    if (skips(skip_deskew)) levelling_.least_degrees = HUGE_VAL;
  }

  Correction operator()(const Page& page) const {
    if (skips(skip_crop)) return uncropped(page);
    const Outline& outline = page.outline(true);
    const bool has_shape = outline.cut_count() <= 2 && !measure::outline::fills(outline, page.size());
    if (has_shape && !outline.has_second_sheet && !skips(skip_rectify)) {
      const Correction flattening = find_rectification(page, {});
      if (flattening.is_photograph) return as_photograph(page, flattening);
    }
    return levelled(page, DeskewCanvas::page);
  }

 private:
  bool skips(Skip step) const { return (skipped_ & step) != 0; }

  Correction levelled(const Page& page, DeskewCanvas canvas) const {
    DeskewOptions options = levelling_;
    options.orient = !skips(skip_orient) && !page.is_known_upright();
    options.canvas = canvas;
    Correction correction = find_correction(page, options);
    if (skips(skip_deskew)) correction.doubts &= ~doubt_of_angle;
    return correction;
  }

  Correction uncropped(const Page& page) const {
    Correction correction = levelled(page, DeskewCanvas::same);
    if (correction.drawing.warp) hold_content(correction, page, page.outline(true).content);
    return correction;
  }

  // The text is measured on a flat copy, since perspective bends its lines and its letters.
  Correction as_photograph(const Page& page, Correction flattening) const {
    flattening.drawing.options.filter = levelling_.filter;
    const Page flat = page.in_gray().after(flattening);
    Correction rest = levelled(flat, DeskewCanvas::same);
    if (rest.drawing.warp) {
      std::vector<Point> content = page.outline(true).content;
      const Transform forward = flattening.drawing.transform();
      for (Point& point : content) point = forward.apply(point);
      hold_content(rest, flat, content);
      page.after(flattening).set_fill(rest.drawing, levelling_.fill);
    }
    // Its edges have made it level, if its text can't.
    rest.confidence.reset();
    rest.doubts &= ~doubt_of_angle;
    return compose(flattening, rest);
  }

  int skipped_;
  DeskewOptions levelling_;
};

}  // namespace

Job automatic_job(int skipped, std::optional<PageOrder> order, const DeskewOptions& options) {
  Job job = job_of("auto", Automatic(skipped, options));
  if (order) job = chained(splitting_job(*order, false), job);
  // A gutter is looked for down the page.
  return order && (skipped & skip_orient) == 0 ? chained(orienting_job(), job) : job;
}

}  // namespace pixwarp::jobs
