#include "measure/outline/snap.h"

#include "geometry/linear_system.h"
#include "measure/view/field.h"

namespace pixwarp::measure::outline {
namespace {

constexpr int snap_stations = 48;
constexpr int snap_steps = 12;  // across the side, each way

// At each station and step. They are staggered across the step, so that their mean sees between pixels.
constexpr int snap_samples = 8;
constexpr int snap_stagger = 3;

constexpr int snap_rounds = 8;

// An edge bows if a parabola misses it by less than this share of what a line does.
constexpr double miss_of_bow = 0.6;

// The share of an edge that is judged for straightness. The rest may be a finger's or a torn corner's.
constexpr double most_of_an_edge = 0.85;

using Slopes = std::array<double, 2 * snap_steps + 1>;

// How much of red, green and blue a stretch takes from white.
std::array<int, 3> darkness_along(const Planes& image, Point middle, Point along, Point across) {
  std::array<int, 3> sums{};
  const auto share = [](int sample) { return (sample % snap_samples + 0.5) / snap_samples - 0.5; };
  const auto pixel = [](double place, int count) {
    return static_cast<int>(std::clamp(place + 0.5, 0.0, count - 1.0));
  };
  for (int i = 0; i < snap_samples; ++i) {
    const Point p = middle + along * share(i) + across * share(i * snap_stagger);
    const Word colour = image.colour_at(pixel(p.x, image.size().width), pixel(p.y, image.size().height));
    const std::array levels{red_of(colour), green_of(colour), blue_of(colour)};
    for (size_t c = 0; c < 3; ++c) sums[c] += (255 - levels[c]) * alpha_of(colour);
  }
  return sums;
}

// How fast the colour changes at each step across an edge. Further from where it is expected counts less.
Slopes slopes_across(const Planes& image, Point middle, Point along, Point across) {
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

// A polynomial in x, from -1 to 1.
struct Curve {
  std::array<double, 3> terms{};
  double miss = 0;  // the median

  double at(double x) const { return terms[0] + (terms[1] + terms[2] * x) * x; }
};

// Points far from it, such as a finger's, count for ever less.
Curve through_most(const std::vector<Point>& points, size_t term_count) {
  Curve curve;
  std::vector<double> misses(points.size());
  for (int round = 0; round < snap_rounds; ++round) {
    std::ranges::transform(points, misses.begin(), [&](Point p) { return std::abs(p.y - curve.at(p.x)); });
    curve.miss = std::max(quantile(misses, 0.5), 0.1);
    const size_t columns = term_count + 1;
    std::vector<double> system(term_count * columns);
    for (size_t i = 0; i < points.size(); ++i) {
      const double trust = 1 / (1 + misses[i] * misses[i] / (4 * curve.miss * curve.miss));
      std::array row{1.0, points[i].x, points[i].x * points[i].x, 0.0};
      row[term_count] = points[i].y;
      for (size_t cell = 0; cell < system.size(); ++cell)
        system[cell] += trust * trust * row[cell / columns] * row[cell % columns];
    }
    if (!solve_in_place(system, term_count, 1e-9)) break;
    for (size_t i = 0; i < term_count; ++i) curve.terms[i] = system[i * columns + term_count];
  }
  return curve;
}

}  // namespace

TracedSide snapped(const Planes& image, Point from, Point to, const std::function<Point(double)>& place,
                   double reach) {
  const Straight side = Straight::through(from, to);
  const Point along = (to - from) * (1.0 / (snap_stations + 2));
  const Point across = side.normal() * std::max(reach / snap_steps, 0.5);
  std::vector<Point> found;  // how far along from the middle, and how far aside
  for (int station = 0; station < snap_stations; ++station) {
    const double share = (station + 1.5) / (snap_stations + 2);
    const Point middle = place(share);
    if (!is_within(middle, image.size().width, image.size().height)) continue;
    if (const auto steps = steepest_of(slopes_across(image, middle, along, across)))
      found.push_back({2 * share - 1, side.aside(middle + across * *steps)});
  }
  if (found.size() < snap_stations / 6) return {side};
  const Curve line = through_most(found, 2);
  const Curve bow = through_most(found, 3);
  const bool is_mostly_seen = found.size() > snap_stations * 2 / 3;
  const Curve& edge = bow.miss < miss_of_bow * line.miss && is_mostly_seen ? bow : line;
  std::vector<double> misses(found.size());
  std::ranges::transform(found, misses.begin(), [&](Point p) { return std::abs(p.y - line.at(p.x)); });
  return {Straight::through(from + side.normal() * edge.at(-1), to + side.normal() * edge.at(1)),
          is_mostly_seen ? quantile(misses, most_of_an_edge) : HUGE_VAL};
}

}  // namespace pixwarp::measure::outline
