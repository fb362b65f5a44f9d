// What the strategies share. Each turns positions into pixels, under a precondition that it checks.
#if defined(PIXWARP_WARP_STRATEGY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_STRATEGY_INL_H
#undef PIXWARP_WARP_STRATEGY_INL_H
#else
#define PIXWARP_WARP_STRATEGY_INL_H
#endif

#include "warp/simd/kernels.h"
#include "warp/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

struct Positions {
  alignas(64) std::array<int32_t, longest_run> u;
  alignas(64) std::array<int32_t, longest_run> v;
};

// How far the source position moves for each pixel, in pixels.
struct Slope {
  float across, down;
};

// The pixels from `first` to `end` of a run, and the row that the run goes to.
struct Stretch {
  const Sampler& sampler;
  const Positions& at;
  Word* row;
  int first;
  int end;

  Stretch from(int pixel) const { return {sampler, at, row, pixel, end}; }
  Stretch up_to(int pixel) const { return {sampler, at, row, first, pixel}; }

  HWY_INLINE Slope slope(int fraction_bits) const {
    const float scale = 1 / static_cast<float>((end - 1 - first) << fraction_bits);
    const auto along = [&](const int32_t* all) {
      return static_cast<float>(int64_t{all[end - 1]} - all[first]) * scale;
    };
    return {along(at.u.data()), along(at.v.data())};
  }
};

// What a kind of window holds.
struct Capacity {
  int pixels;          // that are drawn from one window
  int advance = 0;     // columns a pixel, which come with the window's shape
  int columns;         // how far the pixels may spread beyond that
  int rows;            // the most that are worth loading
  int table_rows = 1;  // that are loaded at once
  int narrowest = 0;   // source that is not mostly edge to it
};

// How a kind of window meets a stretch. It has no tables if it doesn't suit it.
struct Fit {
  Slope slope;
  int tables;
};

// The one rule for choosing a window.
HWY_INLINE Fit fit_of(Capacity capacity, Slope slope) {
  const auto steps = static_cast<float>(capacity.pixels - 1);
  const float spread = std::abs(slope.across - static_cast<float>(capacity.advance)) * steps;
  const float rise = std::ceil(std::abs(slope.down) * steps);
  const bool suits =
      spread <= static_cast<float>(capacity.columns) && rise < static_cast<float>(capacity.rows);
  return {slope, suits ? static_cast<int>(rise) / capacity.table_rows + 1 : 0};
}

// Later runs need the rows below, and no hardware prefetcher follows a slanted path to them. With a hint for
// every `pixels`, this is how far ahead each must point, in words.
HWY_INLINE ptrdiff_t words_ahead(const Sampler& sampler, Slope slope, int pixels) {
  const float rows = std::abs(slope.down) * static_cast<float>(pixels) + 4 * std::abs(slope.across) + 2;
  return static_cast<ptrdiff_t>(std::copysign(std::min(rows, 64.0F), slope.across)) * sampler.source.stride;
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
