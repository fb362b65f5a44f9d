#include "measure/align/drift.h"

#include "measure/align/patches.h"

namespace pixwarp::measure::align {
namespace {

// In pixels.
constexpr int drift_cell = 16;
constexpr int drift_reach = 5;  // in cells

// The variance that any stray has as a guide to its neighbours, and that of a place with none.
constexpr double variance_nearby = 0.1;
constexpr double variance_alone = 25;

struct Sum {
  Sureness sureness{1 / variance_alone, 0, 1 / variance_alone};
  Point pull;

  void add(const Sureness& own, Point offset, double weight) {
    sureness = {sureness.xx + weight * own.xx, sureness.xy + weight * own.xy, sureness.yy + weight * own.yy};
    pull = pull + Point{own.between({1, 0}, offset), own.between({0, 1}, offset)} * weight;
  }

  Point offset() const {
    const auto [xx, xy, yy] = sureness;
    const Point mean =
        Point{yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x} * (1 / (xx * yy - xy * xy));
    constexpr double furthest = patch_margin - 2;
    return {std::clamp(mean.x, -furthest, furthest), std::clamp(mean.y, -furthest, furthest)};
  }
};

}  // namespace

Drift::Drift(std::span<const Stray> strays, Size size)
    : offsets_({size.width / drift_cell + 2, size.height / drift_cell + 2}) {
  // The second time, without the strays that disagree with their neighbours.
  for (const bool is_first : {true, false}) {
    Field<Sum> sums(offsets_.size());
    for (const Stray& stray : strays) {
      const Sureness sureness = stray.sureness.doubted(variance_nearby);
      const Point miss = is_first ? Point{} : stray.offset - at(stray.place);
      const double trust = 1 / (1 + sureness.between(miss, miss) / 4);
      const Point middle = stray.place * (1.0 / drift_cell);
      const auto [column, row] =
          std::pair(static_cast<int>(middle.x + 0.5), static_cast<int>(middle.y + 0.5));
      for (int y = std::max(row - drift_reach, 0); y <= std::min(row + drift_reach, sums.height - 1); ++y) {
        for (int x = std::max(column - drift_reach, 0); x <= std::min(column + drift_reach, sums.width - 1);
             ++x) {
          const Point away = middle - Point{1.0 * x, 1.0 * y};
          const double nearness = 1 / (1 + dot(away, away) / 3);
          sums.at(x, y).add(sureness, stray.offset, trust * trust * nearness * nearness);
        }
      }
    }
    std::ranges::transform(sums.values, offsets_.values.begin(), [](const Sum& sum) { return sum.offset(); });
  }
}

Point Drift::at(Point place) const { return offsets_.nearest(place * (1.0 / drift_cell)); }

}  // namespace pixwarp::measure::align
