#include "measure/align/form.h"

#include "geometry/solve.h"
#include "measure/paper.h"
#include "measure/view/print.h"
#include "runtime/error.h"

namespace pixwarp::measure::align {
namespace {

// 115 dpi for A4, at which small print still has a shape. Hundreds of patches make up for the rest.
constexpr double plane_side = 1130;

// Of a view's width to its height, or the other way.
constexpr double longest_view = 25;

constexpr size_t most_form_spots = 2600;

constexpr size_t fewest_spots = 20;
constexpr size_t fewest_cells = 20;
constexpr double smallest_side = 100;

Levels print_of(const Levels& levels) { return print_on(levels, without_print(levels, widest_print)); }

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

Levels View::print_in(GrayViews& views) const { return print_of(views.through(forward, size)); }

Form::Form(const Image& page)
    : size(page.size()),
      resolution{1.0 * page.x_resolution, 1.0 * page.y_resolution},
      aspect(pixel_aspect(page)) {
  // What a photographed form lies on is no part of it.
  const std::optional<outline::Sheet> outline = outline::find_whole_sheet(page);
  is_photograph = outline.has_value();
  const double side = std::sqrt(area_of(outline ? outline->corners : frame_of(page.width, page.height)));
  GrayViews views(page);
  plane = View::of(page, outline, std::clamp(side, smallest_side, plane_side));
  const Print print = softened(print_of(views.finely_through(plane.forward, plane.size)));
  patches = patches_of(print);
  wording = Wording(print);
  const View small = View::of(page, outline, std::clamp(side, smallest_side, spots_side));
  spots = SpotMap(find_spots(small.print_in(views), most_form_spots), small.size);
  spots_to_plane = compose(small.forward.inverse(), plane.forward);
  if (spots.spots().size() < fewest_spots || wording.size() < fewest_cells)
    fail(ErrorKind::degenerate, "the template has too little print to align a page to");
}

}  // namespace pixwarp::measure::align
