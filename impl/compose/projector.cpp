#include "compose/projector.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <span>

namespace pixwarp {
namespace {

// The sum of a batch of columns fits 16 bits, which add twice as fast. Their shifts, and a last partial
// block, stay within the columns' padding.
constexpr int batch = 48;
constexpr size_t block = 64;

void add_columns(int32_t* sums, std::span<const int16_t* const> columns, size_t length) {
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

double sum_of_squares(const std::vector<int32_t>& values) {
  double total = 0;
  for (const double value : values) total += value * value;
  return total;
}

}  // namespace

double Projector::energy(double slope) {
  const int width = edges_.width();
  length_ = edges_.height() + static_cast<size_t>(std::abs(slope) * width) + block + 4;
  sums_.assign(phases_ * length_, 0);
  for (int x = 0; x < width; x += batch)
    add_batch(x, std::min(x + batch, width), slope > 0 ? slope * width : 0, slope);
  if (phases_ == 1) return sum_of_squares(sums_);

  // The phases interleaved, under a triangle two pixels wide.
  profile_.resize(sums_.size());
  for (size_t phase = 0; phase < phases_; ++phase) {
    for (size_t i = 0; i < length_; ++i) profile_[i * phases_ + phase] = sums_[phase * length_ + i];
  }
  for (int pass = 0; pass < 2; ++pass) {
    for (size_t step = 1; step < phases_; step *= 2) {
      for (size_t i = 0; i + step < profile_.size(); ++i) profile_[i] += profile_[i + step];
    }
  }
  return sum_of_squares(profile_);
}

void Projector::add_batch(int first, int end, double start, double slope) {
  std::array<size_t, batch> shifts;
  for (int x = first; x < end; ++x)
    shifts[x - first] = static_cast<int64_t>((start - slope * x) * static_cast<int>(phases_) + 0.5);
  const int phase_bits = std::countr_zero(phases_);
  const auto [low, high] = std::minmax({shifts[0] >> phase_bits, shifts[end - first - 1] >> phase_bits});
  for (size_t phase = 0; phase < phases_; ++phase) {
    std::array<const int16_t*, batch> columns;
    size_t count = 0;
    for (int x = first; x < end; ++x) {
      const size_t shift = shifts[x - first];
      if ((shift & (phases_ - 1)) == phase)
        columns[count++] = edges_.column(x) - ((shift >> phase_bits) - low);
    }
    if (count > 0)
      add_columns(&sums_[phase * length_ + low], {columns.data(), count}, edges_.height() + high - low);
  }
}

}  // namespace pixwarp
