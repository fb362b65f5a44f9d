#include "jobs/crop.h"

#include "measure/paper.h"

namespace pixwarp::jobs {
namespace {

using measure::outline::Outline;

// As shares of the crop's size. A sliver that lies beyond the image is made up by repeating the image's edge.
// To avoid a wider wedge, some blank margin is given up, though never the last of it.
constexpr double widest_sliver = 0.004;
constexpr double most_given_up = 0.03;
constexpr double least_margin = 0.005;

// A crop that leaves more of the canvas is not worth making.
constexpr double fullest_crop = 0.99;

double size_of(const Bounds& box) { return std::sqrt(box.sides().x * box.sides().y); }

// Works in the pixels of the turned page.
class Cropper {
 public:
  Cropper(Correction& correction, const Page& page, const Outline& outline)
      : correction_(correction),
        page_(page),
        outline_(outline),
        forward_(correction.drawing.transform()),
        frame_(mapped(forward_, frame_of(page.size()))),
        content_(around(outline.content)) {}

  const Bounds& content() const { return content_; }

  Bounds canvas() const {
    const Size size = correction_.drawing.result_size();
    return {{-0.5, -0.5}, {size.width - 0.5, size.height - 0.5}};
  }

  // What may be kept: as much of the sheet as is in view, or all of the canvas if there is no outline.
  Bounds sheet() const {
    return outline_.cut_count() == 4 ? joined(canvas(), content_)
                                     : intersection(around(outline_.corners), whole_image());
  }

  // False if that would cut nothing away.
  bool crop_to(Bounds box) {
    // A crooked sheet with bed all around it may need a canvas as large as the image.
    const Point whole = outline_.cut_count() > 0 ? Point{1.0 * page_.size().width, 1.0 * page_.size().height}
                                                 : whole_image().sides();
    if (box.sides().x * box.sides().y > fullest_crop * whole.x * whole.y) return false;
    const double sliver = widest_sliver * size_of(box);
    const Bounds least =
        joined(box.grown(Point{-1, -1} * (most_given_up * size_of(box))),
               intersection(box, content_.grown(Point{1, 1} * (least_margin * size_of(box)))));
    const Bounds smaller = joined(within_frame(box, sliver), least);
    warp::WarpOptions& options = correction_.drawing.options;
    if (overshoot_of(smaller) <= sliver + 1) {
      box = is_larger(smaller) ? joined(intersection(smaller, canvas()), least) : smaller;
      if (options.border != warp::Border::transparent) options.border = warp::Border::repeat;
    } else if (correction_.drawing.fills_with_paper || options.colour == all_ones) {
      correction_.drawing.fills_with_paper = false;
      correction_.drawing.paper.reset();
      options.colour = outline_.paper;
    }
    set_canvas(box);
    return true;
  }

  // By whole pixels, so that a level page is not resampled.
  void set_canvas(const Bounds& box) {
    Drawing& drawing = correction_.drawing;
    const Point first{std::floor(box.low.x + 1), std::floor(box.low.y + 1)};
    const Size size = checked_size(std::max(std::ceil(box.high.x) - first.x, 1.0),
                                   std::max(std::ceil(box.high.y) - first.y, 1.0), page_.depth());
    if (!drawing.warp) {
      if (length(first) == 0 && size == drawing.turned_size()) return;
      drawing.options.filter = warp::Filter::nearest;
    }
    drawing.warp = compose(drawing.warp.value_or(Transform{}), translation(first * -1));
    drawing.size = size;
  }

  // In the page's pixels, from its top left.
  Quad corners_of(const Bounds& box) const {
    Quad corners = mapped(forward_.inverse(), corners_between(box.low, box.high));
    std::rotate(corners.begin(), corners.begin() + side_along(corners, {1, 0}), corners.end());
    return corners;
  }

 private:
  Bounds around(std::span<const Point> points) const {
    Bounds box;
    for (const Point point : points) box.include(forward_.apply(point));
    return box;
  }

  Bounds whole_image() const { return around(frame_of(page_.size())); }

  bool is_larger(const Bounds& box) const {
    return box.sides().x > canvas().sides().x - 1 || box.sides().y > canvas().sides().y - 1;
  }

  double overshoot_of(const Bounds& box, size_t side) const {
    double most = 0;
    for (const Point corner : corners_between(box.low, box.high))
      most = std::max(most, -side_of(frame_, side).aside(corner));
    return most;
  }

  double overshoot_of(const Bounds& box) const {
    return std::max({overshoot_of(box, 0), overshoot_of(box, 1), overshoot_of(box, 2), overshoot_of(box, 3)});
  }

  Bounds within_frame(Bounds box, double sliver) const {
    for (size_t side = 0; side < 4; ++side) {
      const Point inward = side_of(frame_, side).normal();
      const double excess = std::max(overshoot_of(box, side) - sliver, 0.0);
      if (std::abs(inward.x) > std::abs(inward.y)) {
        (inward.x > 0 ? box.low : box.high).x += excess / inward.x;
      } else {
        (inward.y > 0 ? box.low : box.high).y += excess / inward.y;
      }
    }
    return box;
  }

  Correction& correction_;
  const Page& page_;
  const Outline& outline_;
  Transform forward_;
  Quad frame_;
  Bounds content_;
};

}  // namespace

void crop_to_page(Correction& correction, const Page& page, const Outline& outline) {
  Cropper cropper(correction, page, outline);
  if (outline.cut_count() < 4 && cropper.crop_to(cropper.sheet())) {
    correction.corners = outline.corners;
  } else {
    hold_content(correction, page, outline.content);
  }
}

void hold_content(Correction& correction, const Page& page, std::vector<Point> content) {
  const Outline whole{.corners = frame_of(page.size()), .content = std::move(content)};
  Cropper cropper(correction, page, whole);
  cropper.set_canvas(joined(cropper.canvas(), cropper.content()));
}

void mask_beyond(Correction& correction, const Outline& outline, const FillChoice& fill) {
  Drawing& drawing = correction.drawing;
  for (size_t i = 0; i < 4 && drawing.warp && correction.corners; ++i) {
    Straight side = side_of(outline.corners, i);
    double beyond = 0;
    for (const Point point : outline.content) beyond = std::min(beyond, side.aside(point));
    side.origin = side.at(0, beyond);
    const Mask mask = Mask::left_of(side, fill.paint().value_or(outline.paper), !fill.paint())
                          .mapped(drawing.transform(), drawing.page);
    if (!outline.is_cut[i] && mask.covers_any_of(drawing.size)) drawing.masks.push_back(mask);
  }
}

void crop_to_content(Correction& correction, const Page& page, const Outline& outline, Length margin) {
  Cropper cropper(correction, page, outline);
  if (!cropper.content().has_area()) return crop_to_page(correction, page, outline);
  Point per_inch = measure::likely_resolution(page.true_resolution(), area_of(outline.corners));
  if (correction.drawing.quarter_turns % 2 == 1) std::swap(per_inch.x, per_inch.y);
  const Bounds box = intersection(
      cropper.content().grown({margin.in_pixels(per_inch.x), margin.in_pixels(per_inch.y)}), cropper.sheet());
  if (!box.has_area() || !cropper.crop_to(box)) return crop_to_page(correction, page, outline);
  correction.corners = cropper.corners_of(box);
}

}  // namespace pixwarp::jobs
