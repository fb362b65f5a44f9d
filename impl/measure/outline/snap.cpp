#include "measure/outline/snap.h"

#include "image/convert.h"
#include "measure/view/field.h"

namespace pixwarp {
namespace {

constexpr int snap_stations = 48;
constexpr int snap_steps = 12;  // across the side, each way

// At each station and step. They are staggered across the step, so that their mean sees between pixels.
constexpr int snap_samples = 8;
constexpr int snap_stagger = 3;

constexpr int snap_rounds = 6;

using Slopes = std::array<double, 2 * snap_steps + 1>;

bool is_within(const Image& image, Point p) {
  return p.x >= 0 && p.y >= 0 && p.x <= image.width - 1 && p.y <= image.height - 1;
}

// How much of red, green and blue a stretch takes from white.
std::array<int, 3> darkness_along(const Image& image, Point middle, Point along, Point across) {
  std::array<int, 3> sums{};
  const auto share = [](int sample) { return (sample % snap_samples + 0.5) / snap_samples - 0.5; };
  const auto pixel = [](double place, int count) {
    return static_cast<int>(std::clamp(place + 0.5, 0.0, count - 1.0));
  };
  for (int i = 0; i < snap_samples; ++i) {
    const Point p = middle + along * share(i) + across * share(i * snap_stagger);
    const Word colour = colour_of(image, image.at(pixel(p.x, image.width), pixel(p.y, image.height)));
    const std::array levels{red_of(colour), green_of(colour), blue_of(colour)};
    for (size_t c = 0; c < 3; ++c) sums[c] += (255 - levels[c]) * alpha_of(colour);
  }
  return sums;
}

// How fast the colour changes at each step across an edge. Further from where it is expected counts less.
Slopes slopes_across(const Image& image, Point middle, Point along, Point across) {
  std::array<std::array<int, 3>, 2 * snap_steps + 3> tones{};
  for (int i = 0; i < std::ssize(tones); ++i)
    tones[i] = darkness_along(image, middle + across * (i - snap_steps - 1), along, across);
  Slopes slopes{};
  for (int i = 0; i < std::ssize(slopes); ++i) {
    const double off = 1.0 * (i - snap_steps) / snap_steps;
    for (size_t c = 0; c < 3; ++c) slopes[i] += std::abs(tones[i][c] - tones[i + 2][c]) * (1 - off * off / 2);
  }
  return slopes;
}

// In steps from the middle: the centre of the upper half of the highest peak, unless that is at an end.
std::optional<double> steepest_of(const Slopes& slopes) {
  const auto peak = std::ranges::max_element(slopes) - slopes.begin();
  if (peak == 0 || peak == std::ssize(slopes) - 1) return std::nullopt;
  const double half = slopes[peak] / 2;
  auto i = peak;
  while (i > 0 && slopes[i - 1] > half) --i;
  double weight = 0;
  double moment = 0;
  for (; i < std::ssize(slopes) && slopes[i] > half; ++i) {
    weight += slopes[i] - half;
    moment += (slopes[i] - half) * static_cast<double>(i - snap_steps);
  }
  return moment / weight;
}

// Points far from the line, such as a finger's, count for ever less.
Straight through_most(const std::vector<Point>& points, Straight line) {
  std::vector<double> misses(points.size());
  for (int round = 0; round < snap_rounds; ++round) {
    std::ranges::transform(points, misses.begin(), [&](Point p) { return std::abs(line.aside(p)); });
    const double usual = std::max(1.5 * quantile(misses, 0.5), 0.1);
    StraightFit fit;
    for (size_t i = 0; i < points.size(); ++i) {
      const double weight = 1 / (1 + misses[i] * misses[i] / (usual * usual));
      fit.add(points[i], weight * weight);
    }
    line = fit.line();
  }
  return line;
}

}  // namespace

Straight snapped(const Image& image, Point from, Point to, double reach) {
  const Straight side = Straight::through(from, to);
  const Point along = (to - from) * (1.0 / (snap_stations + 2));
  const Point across = side.normal() * std::max(reach / snap_steps, 0.5);
  std::vector<Point> found;
  for (int station = 0; station < snap_stations; ++station) {
    const Point middle = from + along * (station + 1.5);
    if (!is_within(image, middle)) continue;
    if (const auto steps = steepest_of(slopes_across(image, middle, along, across)))
      found.push_back(middle + across * *steps);
  }
  return found.size() >= snap_stations / 6 ? through_most(found, side) : side;
}

}  // namespace pixwarp
