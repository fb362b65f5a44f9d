#include "measure/outline/valleys.h"

namespace pixwarp::measure::outline {
namespace {

// The best line through each column at the middle row.
std::vector<Valley> valleys_in(const Levels& evidence, int most_drift) {
  std::vector<Valley> best(evidence.width);
  std::vector<uint16_t> sums;
  for (int drift = -most_drift; drift <= most_drift; drift += 2) {
    sums.assign(evidence.width, 0);
    for (int station = 0; station < evidence.height; ++station) {
      const int shift =
          (drift * (2 * station + 1 - valley_stations) + (2 * most_drift + 1) * valley_stations) /
              (2 * valley_stations) -
          most_drift;
      const uint8_t* __restrict row = evidence.row(station);
      uint16_t* __restrict sum = sums.data();
      const int end = evidence.width - std::max(shift, 0);
      for (int i = std::max(-shift, 0); i < end; ++i) sum[i] += row[i + shift];
    }
    for (int i = 0; i < evidence.width; ++i) {
      if (sums[i] > best[i].worth) best[i] = {sums[i], drift, i};
    }
  }
  return best;
}

}  // namespace

std::vector<Valley> best_valleys(const Levels& evidence, int most_drift, int count, int apart) {
  std::vector<Valley> all = valleys_in(evidence, most_drift);
  std::vector<Valley> found;
  while (std::ssize(found) < count) {
    const auto best = std::ranges::max_element(all, {}, &Valley::worth);
    if (best == all.end() || best->worth == 0) break;
    found.push_back(*best);
    std::fill(best - std::min<ptrdiff_t>(best - all.begin(), apart),
              best + std::min<ptrdiff_t>(all.end() - best, apart), Valley{});
  }
  return found;
}

}  // namespace pixwarp::measure::outline
