// Summed along a slope, the edges of lines that have that slope pile up, and all others cancel. The skew is
// the slope at which the sums have the most energy: found roughly at half size, then finely.
#include "compose/skew.h"

#include <numbers>

#include "compose/stroke_edges.h"
#include "warp/general.h"

namespace pixwarp {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double trusted_confidence = 3;
constexpr double smallest_correction = 0.1;

class Projector {
 public:
  // Columns are shifted to 1 / `phases` of a pixel. With whole pixels, slopes that need no rounding would
  // stand out.
  Projector(const EdgeMap& edges, int phases)
      : edges_(edges),
        phases_(phases),
        length_(edges.height + size_t{2} * edges.width + 8),
        recent_(phases * length_),
        sums_(phases * length_) {}

  double energy(double degrees) {
    const double slope = std::tan(degrees * radians_per_degree);
    const double start = slope > 0 ? slope * edges_.width : 0;
    std::fill(sums_.begin(), sums_.end(), 0);
    // Sums of this many columns fit 16 bits, which add twice as fast.
    constexpr int batch = 60;
    for (int first = 0; first < edges_.width; first += batch) {
      const int end = std::min(first + batch, edges_.width);
      const auto shift_of = [&](int x) { return static_cast<size_t>((start - slope * x) * phases_ + 0.5); };
      for (int x = first; x < end; ++x)
        add(&recent_[shift_of(x) % phases_ * length_ + shift_of(x) / phases_], edges_.column(x),
            edges_.height);
      const auto [low, high] = std::minmax({shift_of(first) / phases_, shift_of(end - 1) / phases_});
      for (size_t at = low; at < sums_.size(); at += length_) {
        add(&sums_[at], &recent_[at], high - low + edges_.height);
        std::fill_n(&recent_[at], high - low + edges_.height, 0);
      }
    }
    return phases_ == 1 ? sum_of_squares(sums_) : sum_of_squares(smoothed_profile());
  }

 private:
  template <class Sum>
  static void add(Sum* __restrict sums, const int16_t* __restrict values, size_t count) {
    for (size_t i = 0; i < count; ++i) sums[i] = static_cast<Sum>(sums[i] + values[i]);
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
  std::vector<int16_t> recent_;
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
  if (std::min(edges.width, edges.height) < 4) return {};
  const bool large = int64_t{edges.width} * edges.height > 300'000;
  const EdgeMap half = large ? halved(edges) : EdgeMap{};
  Projector rough(large ? half : edges, 1);
  constexpr double rough_step = 0.4;
  const Sweep sweep(rough, 0, rough_step,
                    static_cast<int>(std::clamp(range_in_degrees + 1, 8.0, 46.0) / rough_step));
  const int best = sweep.best_within(range_in_degrees + rough_step);
  if (sweep.energies[best] == 0) return {};

  Projector fine(edges, 4);
  const double closer = Sweep(fine, sweep.angle(best), 0.15, 4).peak();
  const double slant = Sweep(fine, closer, 0.04, 3).peak();
  // Scaled so that 3 parts the pages from the pictures.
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
