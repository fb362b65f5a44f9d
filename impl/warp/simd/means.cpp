// Plain loops, which the compiler turns into vectors for each target.
#include "warp/simd/means.h"

#include <bit>

#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "warp/simd/means.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// The channels of a word, or its pixels.
template <int Depth>
constexpr int parts = Depth == 16 ? 2 : 4;

// A word's leftmost pixel is its last in memory. Sums across want them from left to right.
template <int Depth>
HWY_INLINE void swap_order(Word* row, int words) {
  for (int i = 0; Depth < 32 && i < words; ++i)
    row[i] = Depth == 8 ? __builtin_bswap32(row[i]) : std::rotl(row[i], 16);
}

// Sums down each column of samples. most_samples^2 * 255^2 just fits 32 bits.
template <int Depth, bool HasAlpha, class Sum>
HWY_INLINE void add_row(const Word* HWY_RESTRICT samples, int words, Sum* HWY_RESTRICT sums) {
  if constexpr (Depth == 16 || HasAlpha) {
    constexpr int bits = 32 / parts<Depth>;
    for (ptrdiff_t i = 0; i < words; ++i) {
      for (int k = 0; k < parts<Depth>; ++k) {
        const Word weight = HasAlpha && k > 0 ? samples[i] & alpha_bits : 1;
        sums[i * parts<Depth> + k] += (samples[i] >> (k * bits) & max_value(bits)) * weight;
      }
    }
  } else {
    const auto* HWY_RESTRICT levels = reinterpret_cast<const uint8_t*>(samples);
    for (ptrdiff_t i = 0; i < ptrdiff_t{4} * words; ++i) sums[i] += levels[i];
  }
}

template <int Channels, int KnownAcross, class Sum>
HWY_INLINE void add_columns(const Sum* HWY_RESTRICT sums, int across, int pixels,
                            uint32_t* HWY_RESTRICT totals) {
  if (KnownAcross != 0) across = KnownAcross;
  for (ptrdiff_t x = 0; x < pixels; ++x) {
    std::array<uint32_t, Channels> total{};
    for (int k = 0; k < across; ++k) {
      for (int c = 0; c < Channels; ++c) total[c] += sums[(x * across + k) * Channels + c];
    }
    for (int c = 0; c < Channels; ++c) totals[x * Channels + c] = total[c];
  }
}

template <int Depth, bool HasAlpha>
HWY_INLINE void divide(const uint32_t* HWY_RESTRICT totals, int count, int words, Word* HWY_RESTRICT row) {
  const auto rounded = [](uint32_t sum, uint32_t total) {
    return total != 0 ? (sum + total / 2) / total : 0;
  };
  if constexpr (HasAlpha) {
    for (int i = 0; i < words; ++i, totals += 4) {
      row[i] = rgba(rounded(totals[3], totals[0]), rounded(totals[2], totals[0]),
                    rounded(totals[1], totals[0]), rounded(totals[0], count));
    }
  } else if constexpr (Depth == 16) {
    for (int i = 0; i < words; ++i, totals += 2)
      row[i] = rounded(totals[1], count) << 16 | rounded(totals[0], count);
  } else {
    const float share = 1 / static_cast<float>(count);
    auto* HWY_RESTRICT levels = reinterpret_cast<uint8_t*>(row);
    for (ptrdiff_t i = 0; i < ptrdiff_t{4} * words; ++i)
      levels[i] = static_cast<uint8_t>(
          static_cast<int>(static_cast<float>(static_cast<int>(totals[i])) * share + 0.5F));
  }
}

template <int Depth, bool HasAlpha>
void average_as(const SampleRows& rows, Word* row) {
  using Sum = std::conditional_t<Depth == 16 || HasAlpha, uint32_t, uint16_t>;
  const int across = rows.grid.across;
  const int words = (rows.pixels * Depth + 31) / 32;
  const int pixels = words * (32 / Depth);
  alignas(64) std::array<Word, longest_run> samples;
  alignas(64) std::array<Sum, longest_run * Depth / 32 * parts<Depth>> sums;
  std::fill_n(sums.begin(), words * across * parts<Depth>, 0);
  for (int y = 0; y < rows.grid.down; ++y) {
    rows.kernel(rows.mapping, rows.sampler, {0, y, pixels * across}, samples.data());
    swap_order<Depth>(samples.data(), words * across);
    add_row<Depth, HasAlpha>(samples.data(), words * across, sums.data());
  }
  constexpr int channels = Depth == 32 ? 4 : 1;
  alignas(64) std::array<uint32_t, sums.size()> totals;
  switch (across) {
    case 2: add_columns<channels, 2>(sums.data(), across, pixels, totals.data()); break;
    case 3: add_columns<channels, 3>(sums.data(), across, pixels, totals.data()); break;
    case 4: add_columns<channels, 4>(sums.data(), across, pixels, totals.data()); break;
    default: add_columns<channels, 0>(sums.data(), across, pixels, totals.data());
  }
  divide<Depth, HasAlpha>(totals.data(), rows.grid.count(), words, row);
  swap_order<Depth>(row, words);
}

void average(const SampleRows& rows, Word* row) {
  switch (drawn_depth(rows.sampler.blend, rows.sampler.source.depth)) {
    case 8: return average_as<8, false>(rows, row);
    case 16: return average_as<16, false>(rows, row);
    default:
      return rows.sampler.has_alpha ? average_as<32, true>(rows, row) : average_as<32, false>(rows, row);
  }
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp::warp {

void draw_means(const SampleRows& rows, Word* row) {
  PIXWARP_DISPATCH_UP_TO(SimdTarget::avx2, average)(rows, row);
}

}  // namespace pixwarp::warp
#endif
