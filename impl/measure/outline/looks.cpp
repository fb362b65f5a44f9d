#include "measure/outline/looks.h"

#include <tuple>

#include "geometry/perspective.h"

namespace pixwarp::measure::outline {
namespace {

constexpr int rim_stations = 24;    // on each side
constexpr int inner_stations = 14;  // each way

constexpr int faintest_print = 14;

// All contrasts here are logarithms. Paper is flat to within the first, and a shadow takes up to the second.
constexpr double flat_contrast = 0.03;
constexpr double deepest_shadow = 0.7;

// A shadow may change the colour by this share of its depth.
constexpr double tint_of_shadow = 0.12;

constexpr double clear_edge_contrast = 0.2;

// A factor that is 1 if a sign of a page is there in full, and less by `weight` if it is wanting.
double unless(double sign, double weight) { return 1 - weight * (1 - sign); }

bool is_flat(const Scene& scene, Point p) {
  return contrast_between(scene.paper.nearest(p + Point{2, 1}), scene.paper.nearest(p - Point{2, 1})) <
         flat_contrast;
}

// From 0 to 1: whether a tone could be the paper's, in some light.
double could_be(Tone paper, Tone tone) {
  const double shade = lightness_of(paper) - lightness_of(tone);
  return ramp(tint_between(tone, paper) - tint_of_shadow * std::abs(shade), 0.1, flat_contrast) *
         ramp(shade, 2 * deepest_shadow, deepest_shadow);
}

// The fields after the first are shares.
struct Inside {
  Tone paper{};
  double printed = 0;
  double flat = 0;
  double bare = 0;  // as light as paper in a shadow, or lighter
};

// The usual colour of the lighter half.
Tone paper_among(std::vector<Tone> tones) {
  // The order is total, so that every library picks the same ones.
  const auto is_lighter = [](Tone a, Tone b) {
    const auto key = [](Tone tone) {
      return std::tuple(tone.parts[0] + tone.parts[1] + tone.parts[2], tone.parts[0], tone.parts[1]);
    };
    return key(a) > key(b);
  };
  std::nth_element(tones.begin(), tones.begin() + std::ssize(tones) / 2, tones.end(), is_lighter);
  tones.resize(tones.size() / 2);
  std::nth_element(tones.begin(), tones.begin() + std::ssize(tones) / 4, tones.end(), is_lighter);
  Tone paper = tones[tones.size() / 4];
  for (const int c : {0, 2}) {
    std::vector<int> tints(tones.size());
    std::ranges::transform(tones, tints.begin(), [&](Tone tone) { return tone.parts[c] - tone.parts[1]; });
    paper.parts[c] = static_cast<int16_t>(paper.parts[1] + quantile(tints, 0.5));
  }
  return paper;
}

Inside inside_of(const Scene& scene, const Quad& quad) {
  constexpr double share = 1.0 / (inner_stations * inner_stations);
  Inside inside;
  std::vector<Tone> tones;
  for (int row = 1; row <= inner_stations; ++row) {
    for (int column = 1; column <= inner_stations; ++column) {
      // The rows slant, so that they can't all fall between lines of text.
      const double across = column / (inner_stations + 1.0);
      const Point top = quad[0] + (quad[1] - quad[0]) * across;
      const Point bottom = quad[3] + (quad[2] - quad[3]) * across;
      const Point p = top + (bottom - top) * ((row + across - 0.5) / (inner_stations + 1));
      tones.push_back(scene.paper.nearest(p));
      if (scene.print.nearest(p) >= faintest_print) inside.printed += share;
      if (is_flat(scene, p)) inside.flat += share;
    }
  }
  inside.paper = paper_among(tones);
  for (const Tone tone : tones)
    inside.bare += lightness_of(inside.paper) - lightness_of(tone) < deepest_shadow ? share : 0;
  return inside;
}

// Shares of one side.
struct Rim {
  double margin = 0;    // has the paper's colour, with nothing lighter further in
  double even = 0;      // is like its neighbours along the side
  double lighter = 0;   // is no darker than what is outside
  double distinct = 0;  // differs from what is outside
  double lit = 0;       // is as light as the paper
};

Rim rim_of(const Scene& scene, const Shape& shape, size_t index, Tone paper) {
  const Course& side = *shape.courses[index];
  const double first = side.line.along(shape.corners[index]) + 2 * clear_of_edge;
  const double last = side.line.along(shape.corners[(index + 1) % 4]) - 2 * clear_of_edge;
  const auto tone_at = [&](double along, double aside) { return scene.paper.nearest(side.at(along, aside)); };
  Rim sum;
  double count = 0;
  for (int station = 0; station < rim_stations; ++station) {
    const double along = first + (last - first) * (station + 0.5) / rim_stations;
    if (!scene.paper.holds(side.at(along, 1))) continue;
    const Tone own = tone_at(along, clear_of_edge);
    const auto darker_than = [&](Tone other) { return lightness_of(other) - lightness_of(own); };
    ++count;
    sum.margin += could_be(paper, own) *
                  ramp(darker_than(tone_at(along, 4 * clear_of_edge)), clear_edge_contrast, flat_contrast);
    sum.even += ramp(contrast_between(own, tone_at(std::min(along + 6, last), clear_of_edge)),
                     2 * flat_contrast, 0.02);
    sum.lighter += ramp(darker_than(tone_at(along, -clear_of_edge)), 0.1, 0);
    sum.distinct += shape.cuts[index] ? 1
                                      : ramp(step_across(scene, side.at(along, 0), side.line.normal()), 0.01,
                                             flat_contrast);
    sum.lit += ramp(darker_than(paper), clear_edge_contrast, flat_contrast);
  }
  count = std::max(count, 1.0);
  return {sum.margin / count, sum.even / count, sum.lighter / count, sum.distinct / count, sum.lit / count};
}

template <class WorthAt>
double print_counted(const Scene& scene, const WorthAt& worth_at) {
  double count = 0;
  for (int y = 0; y < scene.print.height; ++y) {
    for (int x = 0; x < scene.print.width; ++x) {
      if (scene.print.at(x, y) >= 2 * faintest_print) count += worth_at(Point{1.0 * x, 1.0 * y});
    }
  }
  return count;
}

}  // namespace

double likeness_to_page(const Scene& scene, const Shape& shape, double needed) {
  const Inside inside = inside_of(scene, shape.corners);
  const double is_plain = ramp(inside.flat, 0.15, 0.55) * ramp(inside.bare, 0.3, 0.7);
  // What is dark and not plain is a picture or a keyboard. What is light and not plain may be a cover.
  const auto as_paper = [](double is_paper, double lighter) {
    return unless(is_paper, 0.8 - 0.35 * lighter);
  };
  if (as_paper(is_plain, 1) < needed) return 0;
  std::array<Rim, 4> rims;
  for (size_t i = 0; i < 4; ++i) rims[i] = rim_of(scene, shape, i, inside.paper);
  const auto mean = [&](double Rim::*sign) {
    return (rims[0].*sign + rims[1].*sign + rims[2].*sign + rims[3].*sign) / 4;
  };
  // One wrong side makes a wrong shape.
  const auto strict = [&](double Rim::*sign) {
    return (2 * mean(sign) + std::ranges::min(rims, {}, sign).*sign) / 3;
  };
  const double is_paper = is_plain * strict(&Rim::margin) * ramp(mean(&Rim::even), 0.4, 0.85);
  const double slant =
      perspective_of(shape.corners, {1.0 * scene.paper.width, 1.0 * scene.paper.height}).slant;
  return as_paper(is_paper, mean(&Rim::lighter)) * unless(mean(&Rim::lighter), 0.2) *
         unless(ramp(mean(&Rim::lit), 0, 0.15), 0.4) * unless(strict(&Rim::distinct), 0.4) *
         unless(ramp(inside.printed, 0, 0.03), 0.3) * unless(ramp(slant, 0.15, 0.01), 0.5);
}

double print_between(const Scene& scene, const Shape& outer, const Shape& inner) {
  const Surround beyond(outer.corners, -2 * clear_of_edge);
  const Surround around(inner.corners, 2 * clear_of_edge);
  return print_counted(scene, [&](Point p) { return !beyond.holds(p) && around.holds(p) ? 1 : 0; }) /
         area_of(outer.corners);
}

double print_outside(const Scene& scene, const Shape& shape) {
  const Tone paper = inside_of(scene, shape.corners).paper;
  const Surround outside(shape.corners, 2 * clear_of_edge);
  return print_counted(
             scene,
             [&](Point p) {
               return outside.holds(p) && is_flat(scene, p) ? could_be(paper, scene.paper.nearest(p)) : 0;
             }) /
         static_cast<double>(scene.print.values.size());
}

}  // namespace pixwarp::measure::outline
