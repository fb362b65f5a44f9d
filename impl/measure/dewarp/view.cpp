#include "measure/dewarp/view.h"

#include "geometry/perspective.h"
#include "measure/text/chains.h"

namespace pixwarp::measure::dewarp {
namespace {

// In millimetres on 35 mm film.
constexpr double lens_of_a_phone = 27;

// In inches, from a flatbed's glass to its lens. Nothing on a page shows it.
constexpr double optical_path = 14;

// In heights, on average. Wider glyphs are whole words, which are nearest to those of other lines.
constexpr double widest_letter = 1.7;

// In sides of the view.
constexpr double shortest_lens = 0.3;
constexpr int longest_lens = 20;
// The shapes that cameras give, and the share by which rounding may change them.
constexpr std::array frame_proportions{1.0, 4.0 / 3, 1.5, 16.0 / 9};
constexpr double frame_slack = 0.003;

// A file may claim anything.
double within_reason(double focal_length) {
  return std::clamp(focal_length, shortest_lens * view_side, longest_lens * view_side);
}

// As a camera gives it, rather than cropped.
bool is_whole_frame(Point sides) {
  const double proportion = std::max(sides.x / sides.y, sides.y / sides.x);
  return std::ranges::any_of(frame_proportions,
                             [&](double usual) { return std::abs(proportion / usual - 1) < frame_slack; });
}

// A table's columns may pass for lines, but its digits are nearer to each other than to those below.
bool is_text_sideways(const Survey& survey) {
  std::vector<const Blob*> letters;
  Point sides;
  for (const TextLine& line : survey.lines) {
    for (const Glyph& glyph : line.glyphs) {
      letters.push_back(glyph.blob);
      sides = sides + Point{glyph.width(), glyph.height()};
    }
  }
  const auto degrees = sides.x < widest_letter * sides.y ? likeliest_direction(letters, {}) : std::nullopt;
  return degrees ? std::abs(*degrees) > 45 : survey.runs_down_the_page();
}

}  // namespace

View::View(const Survey& survey, const Capture& capture)
    : capture_(capture),
      scale_(view_side / std::sqrt(capture.pixel_aspect * capture.size.width * capture.size.height)),
      is_sideways_(is_text_sideways(survey)),
      degrees_(std::remainder(survey.text.heading.degrees, 90) + (is_sideways_ ? 90 : 0)) {
  const Point lens = (capture.field_of_view.low + capture.field_of_view.high) * 0.5;
  from_page_ = compose(compose(translation(lens * -1), scaling(scale_, scale_ * capture.pixel_aspect)),
                       rotation({}, -degrees_ * radians_per_degree));
  const Bounds all = mapped_bounds(from_page_, {}, {capture.size.width - 1.0, capture.size.height - 1.0});
  size_ = {static_cast<int>(all.sides().x) + 1, static_cast<int>(all.sides().y) + 1};
  lens_place_ = all.low * -1;
}

Lens View::likely_lens() const {
  if (!capture_.resolution || capture_.focal_length > 0) return camera();
  return {.focal_length = within_reason(optical_path * capture_.resolution->x * scale_),
          .is_known = true,
          .is_scanners = true};
}

Lens View::camera() const {
  const Point sides = capture_.field_of_view.sides();
  const double per_millimetre = length({sides.x, sides.y * capture_.pixel_aspect}) * scale_ / film_diagonal;
  if (capture_.focal_length > 0)
    return {.focal_length = within_reason(capture_.focal_length * per_millimetre), .is_known = true};
  return {.focal_length = within_reason(lens_of_a_phone * per_millimetre),
          .is_off_centre = !is_whole_frame(sides)};
}

}  // namespace pixwarp::measure::dewarp
