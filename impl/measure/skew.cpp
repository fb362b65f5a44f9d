// The skew is the slope at which the page's edges pile up most: found roughly at half size, then finely.
#include "measure/skew.h"

#include <algorithm>
#include <cmath>

#include "measure/slanted_sums.h"

namespace pixwarp {
namespace {

// Energies at evenly spaced angles.
struct Sweep {
  double first;
  double step;
  std::vector<double> energies;

  Sweep(SlantedSums& sums, double centre, double spacing, int each_side)
      : first(centre - spacing * each_side), step(spacing) {
    for (int i = 0; i <= 2 * each_side; ++i)
      energies.push_back(sums.energy(std::tan(angle(i) * radians_per_degree)));
  }

  double angle(double index) const { return first + step * index; }

  int best_within(double range) const {
    int best = static_cast<int>(energies.size() / 2);
    for (int i = 0; i < static_cast<int>(energies.size()); ++i) {
      if (std::abs(angle(i)) <= range && energies[i] > energies[best]) best = i;
    }
    return best;
  }

  // The top of the parabola through the best angle and its neighbours.
  double peak() const {
    const size_t best = best_within(90);
    if (best == 0 || best + 1 == energies.size()) return angle(static_cast<double>(best));
    const double bend = energies[best - 1] - 2 * energies[best] + energies[best + 1];
    return angle(static_cast<double>(best) +
                 (bend < 0 ? (energies[best - 1] - energies[best + 1]) / (2 * bend) : 0));
  }

  // How far the peak stands above the angles around it. Lines give a narrow peak; a picture's grain, a broad
  // one.
  double prominence(int best) const {
    std::vector<double> around;
    for (int i = 0; i < static_cast<int>(energies.size()); ++i) {
      const double distance = std::abs(angle(i) - angle(best));
      if (distance >= 3 && distance <= 12) around.push_back(energies[i]);
    }
    const auto middle = around.begin() + static_cast<ptrdiff_t>(around.size() / 2);
    std::nth_element(around.begin(), middle, around.end());
    return energies[best] / (*middle + 1e4);  // the constant keeps faint noise on a blank page from counting
  }
};

}  // namespace

Skew find_skew(const Image& page, double range_in_degrees) {
  const EdgeMap edges = find_stroke_edges(page);
  if (std::min(edges.width(), edges.height()) < 4) return {};
  const EdgeMap small = int64_t{edges.width()} * edges.height() > 150'000 ? halved(edges) : edges;
  SlantedSums rough(small, 1);
  // The narrower the page, the broader the peak.
  const double rough_step = std::clamp(130.0 / small.width(), 0.4, 3.0);
  const Sweep sweep(rough, 0, rough_step,
                    static_cast<int>(std::clamp(range_in_degrees + 1, 8.0, 46.0) / rough_step));
  const int best = sweep.best_within(range_in_degrees + rough_step);
  if (sweep.energies[best] == 0) return {};

  SlantedSums fine(edges, 4);
  const double closer = Sweep(fine, sweep.angle(best), rough_step * 0.375, 3).peak();
  const double slant = Sweep(fine, closer, rough_step / 10, 2).peak();

  const double confidence = std::abs(slant) <= range_in_degrees + 0.5 ? sweep.prominence(best) : 0;
  return {std::clamp(-slant, -range_in_degrees, range_in_degrees), confidence};
}

}  // namespace pixwarp
