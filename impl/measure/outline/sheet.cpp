#include "measure/outline/sheet.h"

#include "geometry/perspective.h"
#include "measure/paper.h"
#include "measure/skew.h"

namespace pixwarp::measure::outline {
namespace {

// A page that covers more of the image fills it.
constexpr double fullest_page = 0.95;

// The sine of the most by which a tilt can leave lines of text off square to the sides, 20 degrees.
constexpr double most_shear = 0.34;

double share_covered(const Quad& quad, Size image) {
  constexpr int steps = 40;
  const Surround surround(quad, 0);
  double count = 0;
  for (int row = 0; row < steps; ++row) {
    for (int column = 0; column < steps; ++column) {
      if (!surround.holds({(column + 0.5) * image.width / steps, (row + 0.5) * image.height / steps}))
        ++count;
    }
  }
  return count / (steps * steps);
}

// A line of the text through the middle of the page, in square pixels, if one runs about as that side does.
std::optional<Straight> text_along(const Image& photograph, const Quad& corners, size_t side) {
  const Skew skew = find_skew(survey(photograph));
  const Point across = side_of(corners, (side + 3) % 4).normal() - side_of(corners, (side + 1) % 4).normal();
  for (const double turn : {0, 90}) {
    const Point direction = Frame(turn - skew.degrees).along;
    if (skew.confidence >= trusted_confidence &&
        std::abs(cross(direction, across)) < most_shear * length(across))
      return Straight{(corners[0] + corners[1] + corners[2] + corners[3]) * 0.25, direction};
  }
  return std::nullopt;
}

}  // namespace

bool fills(const Outline& outline, Size image) {
  return share_covered(outline.corners, image) > fullest_page;
}

Sheet sheet_of(const Outline& outline, const Image& photograph, double focal_length) {
  const double aspect = pixel_aspect(photograph);
  const Camera camera{{1.0 * photograph.width, aspect * photograph.height}, focal_length};
  Quad square = mapped(scaling(1, aspect), outline.corners);
  if (outline.cut_count() == 0) return {outline.corners, perspective_of(square, camera).proportion};
  const size_t first_cut = outline.is_cut[0] ? 0 : 1;
  const bool has_no_ends = outline.is_cut[first_cut] && outline.is_cut[first_cut + 2];
  square = squared_off(square, outline.is_cut, camera,
                       has_no_ends ? text_along(photograph, square, first_cut) : std::nullopt);
  return {mapped(scaling(1, 1 / aspect), square), perspective_of(square, camera).proportion};
}

std::optional<Sheet> find_whole_sheet(const Image& photograph) {
  const Outline outline = find_page(photograph);
  if (outline.cut_count() > 0 || fills(outline, photograph.size())) return std::nullopt;
  return sheet_of(outline, photograph, 0);
}

}  // namespace pixwarp::measure::outline
