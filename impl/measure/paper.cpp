#include "measure/paper.h"

#include <algorithm>
#include <array>
#include <vector>

namespace pixwarp::measure {
namespace {

constexpr int samples_each_way = 64;
constexpr int paper_grain = 8;  // levels either way that are still the same paper

// A fax's pixels are at most about 4 times as tall as they are wide.
constexpr double most_elongated_pixel = 4.5;

// Within that many samples of a side.
std::vector<Word> outer_colours(const Planes& page, int depth) {
  constexpr int count = samples_each_way;
  const auto place = [](int i, int side) { return (2 * i + int64_t{1}) * side / (2 * count); };
  const auto is_central = [&](int i) { return i >= depth && i < count - depth; };
  std::vector<Word> colours;
  for (int y = 0; y < count; ++y) {
    for (int x = 0; x < count; ++x) {
      if (!is_central(x) || !is_central(y))
        colours.push_back(page.colour_at(place(x, page.size().width), place(y, page.size().height)));
    }
  }
  return colours;
}

}  // namespace

double pixel_aspect(Point resolution) {
  if (resolution.x <= 0 || resolution.y <= 0) return 1;
  const double aspect = resolution.x / resolution.y;
  return aspect >= 1 / most_elongated_pixel && aspect <= most_elongated_pixel ? aspect : 1;
}

bool is_credible_resolution(Point per_inch) {
  constexpr double least_credible = 100;
  return std::max(per_inch.x, per_inch.y) >= least_credible && std::min(per_inch.x, per_inch.y) > 0;
}

Point likely_resolution(std::optional<Point> known, double pixels_of_sheet) {
  return known.value_or(Point{1, 1} * std::sqrt(pixels_of_sheet / a4_square_inches));
}

Word paper_colour(const Planes& page) {
  std::vector<Word> colours = outer_colours(page, samples_each_way / 4);
  const auto tone_of = [](Word colour) { return static_cast<int>(luminance_of(colour)); };
  std::array<int, 256> nearby{};
  for (const Word colour : colours) {
    const int own = tone_of(colour);
    for (int tone = std::max(own - paper_grain, 0); tone <= std::min(own + paper_grain, 255); ++tone)
      nearby[tone] += 255 + own;
  }
  const auto commonest = std::ranges::max_element(nearby) - nearby.begin();
  std::erase_if(colours, [&](Word colour) { return std::abs(tone_of(colour) - commonest) > paper_grain; });
  const auto median = [&](int (*channel)(Word)) {
    const auto middle = colours.begin() + std::ssize(colours) / 2;
    std::ranges::nth_element(colours, middle, {}, channel);
    return static_cast<Word>(channel(*middle));
  };
  return rgba(median(red_of), median(green_of), median(blue_of), median(alpha_of));
}

Word rim_colour(const Planes& page) {
  std::vector<Word> colours = outer_colours(page, 1);
  const auto quartile = colours.begin() + std::ssize(colours) / 4;
  std::ranges::nth_element(colours, quartile, {},
                           [](Word colour) { return std::pair(luminance_of(colour), colour); });
  return *quartile;
}

}  // namespace pixwarp::measure
