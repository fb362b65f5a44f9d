#include "raster/bands.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "runtime/error.h"

namespace pixwarp::raster {
namespace {

// Leptonica's rule for where the shift steps, given the rows (or columns) per pixel of shift.
class BandRule {
 public:
  explicit BandRule(double period) : period_(period), still_(std::trunc(period / 2)) {}

  // The offset from the line at which the band with this shift ends.
  double end_of(double shift) const {
    if (shift == 0) return still_;
    if (shift == -1) return -still_;
    return std::trunc(period_ * (shift + 0.5) + 0.5);
  }

  // A shift no greater than that at the offset, and close to it.
  double shift_below(double offset) const { return std::floor((offset - 2) / period_) - 2; }

 private:
  double period_;
  double still_;
};

}  // namespace

float shear_tangent(float radians) {
  require_finite(radians, "the angle");
  constexpr auto right_angle = static_cast<float>(std::numbers::pi / 2);
  constexpr float steepest = right_angle - 0.04F;
  if (std::abs(radians) > right_angle)
    radians = static_cast<float>(std::remainder(radians, std::numbers::pi));
  return static_cast<float>(std::tan(static_cast<double>(std::clamp(radians, -steepest, steepest))));
}

std::vector<Band> shear_bands(int count, int line, float tangent, int reach) {
  if (std::abs(tangent) < 1e-12F) return {{0, count, 0}};
  const BandRule rule(static_cast<float>(std::abs(1.0 / tangent)));
  std::vector<Band> bands;
  bands.reserve(static_cast<size_t>(std::min(1.0, std::abs(double{tangent})) * count) + 3);
  int first = 0;
  for (auto shift = static_cast<int64_t>(rule.shift_below(-static_cast<double>(line))); first < count;
       ++shift) {
    const double end = std::min<double>(rule.end_of(static_cast<double>(shift)) + line, count);
    if (end <= first) continue;
    const auto cut = static_cast<int>(std::clamp<int64_t>(shift, -reach, reach));
    const int signed_cut = tangent > 0 ? cut : -cut;
    if (bands.empty() || bands.back().shift != signed_cut) bands.push_back({first, first, signed_cut});
    first = bands.back().end = static_cast<int>(end);
  }
  return bands;
}

std::vector<Band> nearest_bands(int count, double line, double tangent) {
  std::vector<Band> bands;
  for (int i = 0; i < count; ++i) {
    const auto shift = static_cast<int>(std::lround(tangent * (i - line)));
    if (bands.empty() || bands.back().shift != shift) bands.push_back({i, i, shift});
    ++bands.back().end;
  }
  return bands;
}

}  // namespace pixwarp::raster
