#include "measure/outline/likeness.h"

#include "geometry/perspective.h"
#include "measure/outline/interior.h"

namespace pixwarp::measure::outline {
namespace {

constexpr int rim_stations = 24;       // on each side
constexpr double station_spacing = 3;  // in pixels

// What a shape loses, of 1, for want of each sign. Want of paper costs less if it is lighter than its
// background.
constexpr double weight_of_paper = 0.8;
constexpr double allowance_for_cover = 0.35;
constexpr double weight_of_lightness = 0.2;
constexpr double weight_of_lit_rim = 0.4;
constexpr double weight_of_distinct_rim = 0.4;
constexpr double weight_of_ink = 0.3;
constexpr double weight_of_perspective = 0.5;
// Of the middle one of three steps inward: how many such a gradual rise is taken to have.
constexpr double gradual_steps = 2.5;

// Shares of the rim and of the inside, and how far the corners are from a camera's.
constexpr Ramp has_even_rim{0.4, 0.85};
constexpr Ramp has_lit_rim{0, 0.15};
constexpr Ramp has_some_ink{0, 0.03};
constexpr Ramp suits_a_camera{0.15, 0.01};
// By how much lighter the outside is, as a logarithm.
constexpr Ramp is_no_darker{0.1, 0};

// A factor that is 1 if a sign of a page is there in full, and less by `weight` if it is wanting.
double unless(double sign, double weight) { return 1 - weight * (1 - sign); }

// What is dark and not plain is a picture or a keyboard. What is light and not plain may be a cover.
double as_paper(double is_paper, double lighter) {
  return unless(is_paper, weight_of_paper - allowance_for_cover * lighter);
}

}  // namespace

// One side's stations that are in view, and the shares of them that show each sign.
struct Likeness::Rim {
  std::array<Station, rim_stations> stations{};
  size_t count = 0;
  double even = 0;  // like its neighbour along the side
  double lighter = 0;
  double distinct = 0;
  double margin = 0;  // unshaded, and of the paper's colour once that is known
  double lit = 1;     // as light as the paper

  void compare_with(Tone paper) {
    margin = lit = 0;
    for (const Station& station : std::span(stations).first(count)) {
      margin += could_be(paper, station.tone) * station.unshaded / static_cast<double>(count);
      lit += ramp(lightness_of(paper) - lightness_of(station.tone) - 2 * station.gradual, clear_edge_contrast,
                  flat_contrast) /
             static_cast<double>(count);
    }
  }
};

const Likeness::Station& Likeness::station_of(const Shape& shape, size_t side, double along) {
  const EdgePath& path = *shape.paths[side];
  by_candidate_.resize(std::max(by_candidate_.size(), shape.candidates[side] + 1));
  std::vector<Station>& stations = by_candidate_[shape.candidates[side]];
  // With one out of view at each end.
  if (stations.empty())
    stations.resize(
        static_cast<size_t>(static_cast<double>(path.stations.size()) * EdgePath::step / station_spacing) +
        3);
  const double index =
      std::clamp((along - path.first) / station_spacing + 1.5, 0.0, static_cast<double>(stations.size() - 1));
  Station& station = stations[static_cast<size_t>(index)];
  if (station.is_known) return station;
  const Point at = path.at(path.first + (std::floor(index) - 1) * station_spacing, 0);
  const Point inward = path.line.normal();
  const Tone own = scene_.paper.nearest(at + inward * clear_of_edge);
  const auto rise_to = [&](double steps) {
    return lightness_of(scene_.paper.nearest(at + inward * (steps * clear_of_edge))) - lightness_of(own);
  };
  // A browned edge gets lighter gradually, and a binding or a mat at a step.
  std::array rises{rise_to(2), rise_to(3) - rise_to(2), rise_to(4) - rise_to(3)};
  std::ranges::sort(rises);
  const double gradual = std::clamp(gradual_steps * rises[1], 0.0, std::max(rise_to(4), 0.0));
  return station = {
             .is_known = true,
             .is_in_view = index >= 1 && &station != &stations.back() && scene_.paper.holds(at + inward),
             .tone = own,
             .unshaded = static_cast<float>(ramp(rise_to(4) - gradual, clear_edge_contrast, flat_contrast)),
             .lighter = static_cast<float>(is_no_darker(rise_to(-1))),
             .distinct = shape.cuts[side]
                             ? 1
                             : static_cast<float>(ramp(step_across(scene_, at, inward), 0.01, flat_contrast)),
             .gradual = static_cast<float>(gradual)};
}

Likeness::Rim Likeness::rim_of(const Shape& shape, size_t side) {
  const Straight& line = shape.paths[side]->line;
  const double first = line.along(shape.corners[side]) + 2 * clear_of_edge;
  const double last = line.along(shape.corners[(side + 1) % 4]) - 2 * clear_of_edge;
  Rim rim;
  for (int i = 0; i < rim_stations; ++i) {
    const double along = first + (last - first) * (i + 0.5) / rim_stations;
    const Station& station = station_of(shape, side, along);
    if (!station.is_in_view) continue;
    rim.stations[rim.count++] = station;
    const Tone next = station_of(shape, side, std::min(along + 2 * station_spacing, last)).tone;
    rim.even += ramp(contrast_between(station.tone, next), 2 * flat_contrast, 0.02);
    rim.lighter += station.lighter;
    rim.distinct += station.distinct;
    rim.margin += station.unshaded;
  }
  for (double* sum : {&rim.even, &rim.lighter, &rim.distinct, &rim.margin})
    *sum /= std::max(static_cast<double>(rim.count), 1.0);
  return rim;
}

double Likeness::of(const Shape& shape, double needed) {
  std::array rims{rim_of(shape, 0), rim_of(shape, 1), rim_of(shape, 2), rim_of(shape, 3)};
  const auto mean = [&](double Rim::*sign) {
    return (rims[0].*sign + rims[1].*sign + rims[2].*sign + rims[3].*sign) / 4;
  };
  // One wrong side makes a wrong shape.
  const auto strict = [&](double Rim::*sign) {
    return (2 * mean(sign) + std::min({rims[0].*sign, rims[1].*sign, rims[2].*sign, rims[3].*sign})) / 3;
  };
  const auto by_rims = [&](double plainness) {
    const double is_paper = plainness * strict(&Rim::margin) * has_even_rim(mean(&Rim::even));
    return as_paper(is_paper, mean(&Rim::lighter)) * unless(mean(&Rim::lighter), weight_of_lightness) *
           unless(has_lit_rim(mean(&Rim::lit)), weight_of_lit_rim) *
           unless(strict(&Rim::distinct), weight_of_distinct_rim);
  };
  if (by_rims(1) < needed) return 0;
  const Interior inside = interior_of(scene_, shape.corners);
  for (Rim& rim : rims) rim.compare_with(inside.paper);
  const double likeness = by_rims(inside.plainness()) * unless(has_some_ink(inside.printed), weight_of_ink);
  if (likeness < needed) return 0;
  const Point view{1.0 * scene_.paper.width, 1.0 * scene_.paper.height};
  const double slant = shape.cut_count() > 0 ? 0 : perspective_of(shape.corners, {view}).slant;
  return likeness * unless(suits_a_camera(slant), weight_of_perspective);
}

}  // namespace pixwarp::measure::outline
