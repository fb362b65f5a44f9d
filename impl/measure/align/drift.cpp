#include "measure/align/drift.h"

#include "measure/align/patches.h"

namespace pixwarp::measure::align {
namespace {

// In pixels.
constexpr int drift_cell = 16;
constexpr int drift_reach = 5;  // in cells

// The variance that any residual has as a guide to its neighbours, and that of a place with none.
constexpr double variance_nearby = 0.1;
constexpr double variance_alone = 25;

// Squared: the miss, in deviations, at which an offset counts half, and the distance in cells at which it
// counts a quarter.
constexpr int halving_miss = 4;
constexpr int fading_distance = 3;

struct Sum {
  Precision precision{1 / variance_alone, 0, 1 / variance_alone};
  Point pull;

  void add(const Precision& own, Point offset, double weight) {
    precision = {precision.xx + weight * own.xx, precision.xy + weight * own.xy,
                 precision.yy + weight * own.yy};
    pull = pull + Point{own.between({1, 0}, offset), own.between({0, 1}, offset)} * weight;
  }

  Point offset() const {
    const auto [xx, xy, yy] = precision;
    const Point mean =
        Point{yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x} * (1 / (xx * yy - xy * xy));
    constexpr double furthest = patch_margin - 2;
    return {std::clamp(mean.x, -furthest, furthest), std::clamp(mean.y, -furthest, furthest)};
  }
};

}  // namespace

Drift::Drift(std::span<const Residual> residuals, Size size)
    : offsets_({size.width / drift_cell + 2, size.height / drift_cell + 2}) {
  // The second time, without the residuals that disagree with their neighbours.
  for (const bool is_first : {true, false}) {
    Field<Sum> sums(offsets_.size());
    for (const Residual& residual : residuals) {
      const Precision precision = residual.precision.doubted(variance_nearby);
      const Point miss = is_first ? Point{} : residual.offset - at(residual.place);
      const double trust = 1 / (1 + precision.between(miss, miss) / halving_miss);
      const Point middle = residual.place * (1.0 / drift_cell);
      const auto [column, row] =
          std::pair(static_cast<int>(middle.x + 0.5), static_cast<int>(middle.y + 0.5));
      for (int y = std::max(row - drift_reach, 0); y <= std::min(row + drift_reach, sums.height - 1); ++y) {
        for (int x = std::max(column - drift_reach, 0); x <= std::min(column + drift_reach, sums.width - 1);
             ++x) {
          const Point away = middle - Point{1.0 * x, 1.0 * y};
          const double nearness = 1 / (1 + dot(away, away) / fading_distance);
          sums.at(x, y).add(precision, residual.offset, trust * trust * nearness * nearness);
        }
      }
    }
    std::ranges::transform(sums.values, offsets_.values.begin(), [](const Sum& sum) { return sum.offset(); });
  }
}

Point Drift::at(Point place) const { return offsets_.nearest(place * (1.0 / drift_cell)); }

}  // namespace pixwarp::measure::align
