// Summed along a slope, the edges of lines that have that slope pile up, and all others cancel. The skew is
// the slope at which the sums have the most energy: found roughly at half size, then finely.
#include "compose/skew.h"

#include <bit>
#include <cstring>
#include <numbers>
#include <span>

#include "compose/stroke_edges.h"
#include "warp/general.h"

namespace pixwarp {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double trusted_confidence = 3;
constexpr double smallest_correction = 0.1;

class Projector {
 public:
  // Columns are shifted to 1 / `phases` of a pixel, for a power of two. With whole pixels, slopes that need
  // no rounding would stand out.
  Projector(const EdgeMap& edges, int phases)
      : edges_(edges),
        phases_(phases),
        length_(edges.height() + size_t{2} * edges.width() + 2 * block),
        sums_(phases * length_) {}

  double energy(double degrees) {
    const double slope = std::tan(degrees * radians_per_degree);
    const double start = slope > 0 ? slope * edges_.width() : 0;
    std::fill(sums_.begin(), sums_.end(), 0);
    const auto shift_of = [&](int x) { return static_cast<size_t>((start - slope * x) * phases_ + 0.5); };
    for (int first = 0; first < edges_.width(); first += batch) {
      const int end = std::min(first + batch, edges_.width());
      const size_t low = std::min(shift_of(first), shift_of(end - 1)) / phases_;
      const size_t spread = std::max(shift_of(first), shift_of(end - 1)) / phases_ - low;
      for (size_t phase = 0; phase < phases_; ++phase) {
        std::array<const int16_t*, batch> columns;
        size_t count = 0;
        for (int x = first; x < end; ++x) {
          const size_t shift = shift_of(x);
          if ((shift & (phases_ - 1)) == phase)
            columns[count++] = edges_.column(x) - ((shift >> std::countr_zero(phases_)) - low);
        }
        if (count > 0)
          add_columns(&sums_[phase * length_ + low], {columns.data(), count}, edges_.height() + spread);
      }
    }
    return phases_ == 1 ? sum_of_squares(sums_) : sum_of_squares(smoothed_profile());
  }

 private:
  // The sum of a batch of columns fits 16 bits, which add twice as fast; and within 51 degrees their shifts,
  // and a last partial block, stay within the padding.
  static constexpr int batch = 48;
  static constexpr size_t block = 64;

  static void add_columns(int32_t* sums, std::span<const int16_t* const> columns, size_t length) {
    using Eight = int16_t __attribute__((vector_size(16)));
    for (size_t at = 0; at < length; at += block) {
      std::array<Eight, block / 8> totals{};
      for (const int16_t* column : columns) {
        for (size_t k = 0; k < totals.size(); ++k) {
          Eight values;
          std::memcpy(&values, column + at + 8 * k, sizeof values);
          totals[k] += values;
        }
      }
      const auto all = std::bit_cast<std::array<int16_t, block>>(totals);
      for (size_t i = 0; i < block; ++i) sums[at + i] += all[i];
    }
  }

  static double sum_of_squares(const std::vector<int32_t>& values) {
    int64_t total = 0;
    for (const int64_t value : values) total += value * value;
    return static_cast<double>(total);
  }

  // The phases interleaved, under a triangle two pixels wide.
  const std::vector<int32_t>& smoothed_profile() {
    profile_.resize(sums_.size());
    for (size_t i = 0; i < length_; ++i) {
      for (size_t phase = 0; phase < phases_; ++phase)
        profile_[i * phases_ + phase] = sums_[phase * length_ + i];
    }
    for (int pass = 0; pass < 2; ++pass) {
      for (size_t step = 1; step < phases_; step *= 2) {
        for (size_t i = 0; i + step < profile_.size(); ++i) profile_[i] += profile_[i + step];
      }
    }
    return profile_;
  }

  const EdgeMap& edges_;
  size_t phases_;
  size_t length_;

  std::vector<int32_t> sums_;
  std::vector<int32_t> profile_;
};

// Energies at evenly spaced angles.
struct Sweep {
  double first;
  double step;
  std::vector<double> energies;

  Sweep(Projector& projector, double centre, double spacing, int each_side)
      : first(centre - spacing * each_side), step(spacing) {
    for (int i = 0; i <= 2 * each_side; ++i) energies.push_back(projector.energy(angle(i)));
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
  Projector rough(small, 1);
  // The narrower the page, the broader the peak.
  const double rough_step = std::clamp(130.0 / small.width(), 0.4, 3.0);
  const Sweep sweep(rough, 0, rough_step,
                    static_cast<int>(std::clamp(range_in_degrees + 1, 8.0, 46.0) / rough_step));
  const int best = sweep.best_within(range_in_degrees + rough_step);
  if (sweep.energies[best] == 0) return {};

  Projector fine(edges, 4);
  const double closer = Sweep(fine, sweep.angle(best), rough_step * 0.375, 3).peak();
  const double slant = Sweep(fine, closer, rough_step / 10, 2).peak();

  const double confidence = std::abs(slant) <= range_in_degrees + 0.5 ? sweep.prominence(best) : 0;
  return {std::clamp(-slant, -range_in_degrees, range_in_degrees), confidence};
}

ImagePtr deskewed(const Image& page, Skew skew) {
  if (skew.confidence < trusted_confidence || std::abs(skew.degrees) < smallest_correction)
    return share(page);
  const Point centre{(page.width - 1) / 2.0, (page.height - 1) / 2.0};
  auto result =
      GeneralWarp(page, rotation(centre, skew.degrees * radians_per_degree), {}, page.size()).draw();
  result->x_resolution = page.x_resolution;
  result->y_resolution = page.y_resolution;
  return result;
}

}  // namespace pixwarp
