#include "measure/outline/sheet.h"

#include "geometry/perspective.h"
#include "measure/paper.h"
#include "measure/survey.h"

namespace pixwarp::measure::outline {
namespace {

// A page that covers more of the image fills it.
constexpr double fullest_page = 0.95;

// The sine of the most by which a tilt can leave lines of text off square to the sides, 20 degrees.
constexpr double most_shear = 0.34;

// For their fan to be known: how many lines, and their standard deviation as a share of the page.
constexpr size_t fewest_lines = 5;
constexpr double least_spread = 0.15;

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

// The fan of the page's lines of text, in square pixels, if they run from one of this side's flanks to the
// other.
TextDirection text_along(const Image& photograph, const Quad& corners, size_t side) {
  const Survey seen = survey(photograph);
  const Point across = side_of(corners, (side + 3) % 4).normal() - side_of(corners, (side + 1) % 4).normal();
  const Straight axis = Straight::through({}, across);
  const Surround background(corners, 0);
  std::vector<Sample> slopes;  // against the distance from the axis
  for (const TextLine& line : seen.lines) {
    const Point middle = line.band.at(0, 0) * (1.0 * photograph.width / seen.marks.ink->width);
    const Point direction = Frame(line.heading.degrees).along;
    if (!background.holds(middle) && std::abs(axis.aside(direction)) < most_shear)
      slopes.push_back(
          {{axis.aside(middle), axis.aside(direction) / axis.along(direction)}, line.heading.support});
  }
  const Trend trend(slopes);
  const double height = length_of(corners, (side + 1) % 4);
  if (slopes.size() < fewest_lines ||
      trend.leverage < trend.weight * height * height * least_spread * least_spread)
    return {};
  return [=](Point p) {
    return axis.at(1, std::clamp(-trend.miss({axis.aside(p), 0}), -most_shear, most_shear));
  };
}

}  // namespace

bool fills(const Outline& outline, Size image) {
  return share_covered(outline.corners, image) > fullest_page;
}

Sheet sheet_of(const Outline& outline, const Image& photograph, double focal_length,
               std::optional<Bounds> view) {
  const Quad frame = frame_of(photograph.width, photograph.height);
  const Bounds seen = view.value_or(Bounds{frame[0], frame[2]});
  const double aspect = pixel_aspect(photograph);
  const Point shift{frame[0].x - seen.low.x, (frame[0].y - seen.low.y) * aspect};
  const Camera camera{{seen.sides().x, aspect * seen.sides().y}, focal_length};
  const Quad square = mapped(scaling(1, aspect), outline.corners);
  Quad in_view = mapped(translation(shift), square);
  if (outline.cut_count() == 0) return {outline.corners, perspective_of(in_view, camera).proportion};
  const size_t first_cut = outline.is_cut[0] ? 0 : 1;
  TextDirection text;
  if (outline.is_cut[first_cut] && outline.is_cut[first_cut + 2])
    text = text_along(photograph, square, first_cut);
  in_view = squared_off(in_view, outline.is_cut, camera,
                        text ? TextDirection([&](Point p) { return text(p - shift); }) : text);
  return {mapped(compose(translation(shift * -1), scaling(1, 1 / aspect)), in_view),
          perspective_of(in_view, camera).proportion};
}

std::optional<Sheet> find_whole_sheet(const Image& photograph) {
  const Outline outline = find_page(Planes(share(photograph)));
  if (outline.cut_count() > 0 || fills(outline, photograph.size())) return std::nullopt;
  return sheet_of(outline, photograph, 0);
}

}  // namespace pixwarp::measure::outline
