#include "measure/slanted_sums.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>

#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "measure/slanted_sums.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// Adds the columns to the sums, on to the end of a block.
void add_columns(int32_t* sums, std::span<const int16_t* const> columns, size_t length) {
  constexpr hwy::HWY_NAMESPACE::ScalableTag<int16_t> halves;
  constexpr size_t lanes = HWY_LANES(int16_t);
  for (size_t at = 0; at < length; at += SlantedSums::block) {
    decltype(Zero(halves)) totals[SlantedSums::block / lanes];
    for (auto& total : totals) total = Zero(halves);
    for (const int16_t* column : columns) {
      for (size_t k = 0; k < std::size(totals); ++k)
        totals[k] = Add(totals[k], LoadU(halves, column + at + k * lanes));
    }
    std::array<int16_t, SlantedSums::block> all;
    for (size_t k = 0; k < std::size(totals); ++k) StoreU(totals[k], halves, &all[k * lanes]);
    for (size_t i = 0; i < all.size(); ++i) sums[at + i] += all[i];
  }
}

double sum_of_squares(const std::vector<int32_t>& values) {
  uint64_t total = 0;
  for (const int64_t value : values) total += value * value;
  return static_cast<double>(total);
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp {

double SlantedSums::energy(double slope) {
  const int width = edges_.width();
  length_ = edges_.height() + static_cast<size_t>(std::abs(slope) * width) + block + 4;
  sums_.assign(phases_ * length_, 0);
  for (int x = 0; x < width; x += batch)
    add_batch(x, std::min(x + batch, width), slope > 0 ? slope * width : 0, slope);
  if (phases_ == 1) return PIXWARP_DISPATCH(sum_of_squares)(sums_);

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
  return PIXWARP_DISPATCH(sum_of_squares)(profile_);
}

void SlantedSums::add_batch(int first, int end, double start, double slope) {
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
    if (count > 0) PIXWARP_DISPATCH(add_columns)
    (&sums_[phase * length_ + low], {columns.data(), count}, edges_.height() + high - low);
  }
}

}  // namespace pixwarp
#endif
