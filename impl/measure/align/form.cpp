#include "measure/align/form.h"

#include "geometry/solve.h"
#include "measure/align/dropout.h"
#include "measure/paper.h"
#include "measure/view/foreground.h"
#include "runtime/error.h"

namespace pixwarp::measure::align {
namespace {

// 115 dpi for A4, at which small text still has a shape. Hundreds of patches make up for the rest.
constexpr double plane_side = 1130;

// Of a view's width to its height, or the other way.
constexpr double longest_view = 25;

constexpr size_t most_form_keypoints = 2600;

constexpr size_t fewest_keypoints = 20;
constexpr size_t fewest_cells = 20;
constexpr double smallest_side = 100;

Levels foreground_of(const Levels& levels) {
  return foreground_on(levels, without_foreground(levels, widest_foreground));
}

// Boxes of the page, in a view.
class Ignored {
 public:
  Ignored(std::span<const Rect> boxes, const Transform& forward) : back_(forward.inverse()) {
    for (const Rect& box : boxes) {
      const Point low{static_cast<double>(box.x) - 0.5, static_cast<double>(box.y) - 0.5};
      boxes_.push_back({low, low + Point{static_cast<double>(box.width), static_cast<double>(box.height)}});
    }
  }

  // Whether any meets the square that reaches this far from a point.
  bool touches(Point middle, double reach) const {
    const Point corner = Point{1, 1} * std::max(reach, 0.5);
    const Bounds square = mapped_bounds(back_, middle - corner, middle + corner);
    return std::ranges::any_of(boxes_,
                               [&](const Bounds& box) { return intersection(box, square).has_area(); });
  }

 private:
  Transform back_;
  std::vector<Bounds> boxes_;
};

}  // namespace

View View::of(const Image& image, const std::optional<outline::Sheet>& outline, double side) {
  const double proportion =
      outline ? outline->proportion : image.width / (image.height * pixel_aspect(image));
  const double across = std::sqrt(std::clamp(proportion, 1 / longest_view, longest_view));
  const Size size{static_cast<int>(side * across), static_cast<int>(side / across)};
  const Quad frame = frame_of(size.width, size.height);
  if (outline) return {solve(Family::projective, {outline->corners, frame}), size};
  return {reduction_by(1.0 * image.width / size.width, 1.0 * image.height / size.height), size};
}

Levels View::foreground_in(GrayViews& views) const { return foreground_of(views.through(forward, size)); }

Form::Form(const Image& page, const std::optional<outline::Sheet>& outline, std::span<const Rect> ignored,
           const Image* dropped)
    : size(page.size()),
      resolution{1.0 * page.x_resolution, 1.0 * page.y_resolution},
      aspect(pixel_aspect(page)),
      is_photograph(outline.has_value()) {
  const double side = std::sqrt(area_of(outline ? outline->corners : frame_of(page.width, page.height)));
  GrayViews views(page);
  plane = View::of(page, outline, std::clamp(side, smallest_side, plane_side));
  const auto foreground_in = [&](GrayViews& from) {
    return softened(foreground_of(from.finely_through(plane.forward, plane.size)));
  };
  const Foreground foreground = foreground_in(views);
  const Ignored in_plane(ignored, plane.forward);
  patches = patches_of(foreground);
  std::erase_if(patches,
                [&](const Patch& patch) { return in_plane.touches(patch.centre(), Patch::side / 2.0); });
  const auto is_wanted = [&](Point middle) { return !in_plane.touches(middle, Wording::Cell::side / 2.0); };
  wording = Wording(foreground, is_wanted);
  if (dropped != nullptr) {
    GrayViews with_colour(*dropped);
    wording.note_dropped(foreground, foreground_in(with_colour), is_wanted);
  }
  const View small = View::of(page, outline, std::clamp(side, smallest_side, keypoints_side));
  std::vector<Keypoint> found = find_keypoints(small.foreground_in(views), most_form_keypoints);
  std::erase_if(found, [in_view = Ignored(ignored, small.forward)](const Keypoint& keypoint) {
    return in_view.touches(keypoint.at, 0);
  });
  keypoints = KeypointMap(std::move(found), small.size);
  keypoints_to_plane = compose(small.forward.inverse(), plane.forward);
}

bool Form::has_enough_foreground() const {
  return keypoints.keypoints().size() >= fewest_keypoints && wording.size() >= fewest_cells &&
         !patches.empty();
}

Template::Template(const Image& page, std::span<const Rect> ignored, double share_that_may_differ)
    : sheet(outline::find_whole_sheet(page)),
      whole(page, sheet, ignored),
      most_different(share_that_may_differ) {
  if (!whole.has_enough_foreground())
    fail(ErrorKind::degenerate, "the template has too little content to align a page to");
  const ImagePtr filtered = with_colour_dropped(page);
  if (filtered && !without_colour.emplace(*filtered, sheet, ignored, &page).has_enough_foreground())
    without_colour.reset();
}

}  // namespace pixwarp::measure::align
