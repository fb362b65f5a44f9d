// The window strategies for gray and smooth pages, on vectors of one or two blocks.
#if defined(PIXWARP_WARP_BLOCK_WINDOW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_BLOCK_WINDOW_INL_H
#undef PIXWARP_WARP_BLOCK_WINDOW_INL_H
#else
#define PIXWARP_WARP_BLOCK_WINDOW_INL_H
#endif

#include "warp/simd/blocks-inl.h"
#include "warp/simd/strategy-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

inline constexpr int blocks = lanes / 4;

// Where windows of some size may start, so that they hold only pixels of the source.
template <int Depth>
class Corners {
 public:
  HWY_INLINE Corners(const ImageView& source, int row_words, int rows)
      : words_(std::max((source.width >> word_shift<Depth>)-row_words + 1, 0)),
        rows_(std::max(source.height - rows + 1, 0)) {}

  HWY_INLINE bool include(int word, int row) const {
    return static_cast<Word>(word) < words_ && static_cast<Word>(row) < rows_;
  }

 private:
  Word words_;
  Word rows_;
};

// One pixel of every window, whose position places it.
class Lead {
 public:
  HWY_INLINE Lead(const int32_t* positions, int pixel) : first_(positions + pixel), again_(first_) {
    asm("" : "+r"(again_));  // or a vector would be filled from a register, which is slower than from memory
  }

  HWY_INLINE int at(ptrdiff_t window) const { return first_[window]; }
  HWY_INLINE Ints spread(ptrdiff_t window) const { return Set(ints, again_[window]); }

 private:
  const int32_t* first_;
  const int32_t* again_;
};

// For any angle: each block draws eight pixels from a window of its own. A wide one holds them when they are
// up to three apart.
template <int Depth, Blend Rule, bool IsWide = false>
class BlockWindow {
  using Blocks = BlockSampler<Depth, Rule, 0, IsWide>;

 public:
  static constexpr int group = 2 * lanes;
  static constexpr Capacity capacity{
      .pixels = 8, .columns = Blocks::columns - 32 / Depth, .rows = 12, .narrowest = 48};

  static HWY_INLINE int draw_while_fitting(const Stretch& stretch, Fit fit) {
    switch (fit.tables) {
      case 1:
      case 2: return draw<2>(stretch, fit);
      case 3: return draw<3>(stretch, fit);
      case 4: return draw<4>(stretch, fit);
      case 5: return draw<5>(stretch, fit);
      default: return draw<0>(stretch, fit);
    }
  }

 private:
  static constexpr int bits = Blocks::bits;
  static constexpr int before = (Blocks::taps - 1) / 2;
  static constexpr int row_words = IsWide ? 8 : Depth == 8 ? 4 : 2;

  template <int KnownTables>
  static HWY_NOINLINE HWY_FLATTEN int draw(const Stretch& stretch, Fit fit) {
    const int tables = KnownTables != 0 ? KnownTables : fit.tables;
    const ImageView source = stretch.sampler.source;
    const Positions& at = stretch.at;
    const BlockSampler<Depth, Rule, KnownTables, IsWide> sample(stretch.sampler, tables);
    const Corners<Depth> corners(source, row_words, tables + Blocks::taps - 1);
    const Lead leftmost(at.u.data(), fit.slope.across < 0 ? 7 : 0);
    const Lead highest(at.v.data(), fit.slope.down < 0 ? 7 : 0);
    const ptrdiff_t ahead = words_ahead(stretch.sampler, fit.slope, 2 * group) + row_words - 1;
    auto* HWY_RESTRICT row = reinterpret_cast<uint8_t*>(stretch.row);
    ptrdiff_t i = stretch.first;
    for (const ptrdiff_t end = stretch.end; i < end; i += group) {
      std::array<const Word*, blocks> origins;
      for (ptrdiff_t k = 0; k < blocks; ++k) {
        const int word = ((leftmost.at(i + 8 * k) >> bits) - before) >> word_shift<Depth>;
        const int top = (highest.at(i + 8 * k) >> bits) - before;
        if (HWY_UNLIKELY(!corners.include(word, top))) return static_cast<int>(i);
        origins[k] = source.row(top) + word;
      }
      prefetch(origins[0], ahead);
      const Halves u = within<32 / Depth, before>(at.u.data(), leftmost, i);
      const Halves v = within<1, 0>(at.v.data(), highest, i);
      if (HWY_UNLIKELY(!sample.holds(u, v))) break;
      const auto load = [&](ptrdiff_t offset) HWY_ATTR {
        return by_blocks(repeated(origins.front() + offset), repeated(origins.back() + offset));
      };
      store_levels(sample.levels(load, u, v), row + i);
    }
    return static_cast<int>(i);
  }

  // From corners that are multiples of `Grain` pixels.
  template <int Grain, int Before>
  static HWY_INLINE Halves within(const int32_t* positions, const Lead& lead, ptrdiff_t first) {
    constexpr int centre = Grain == 32 ? 31 << bits : 0;  // only so do the bits' columns fit a signed half
    const auto corner = [&](ptrdiff_t window) HWY_ATTR {
      const Ints least = Sub(lead.spread(window), Set(ints, Before << bits));
      return Add(And(least, Set(ints, -(Grain << bits))), Set(ints, (Before << bits) + centre));
    };
    return narrowed(positions + first, 8, corner(first), corner(first + group - 8), centre);
  }

  static HWY_INLINE Words repeated(const Word* window_row) {
    if constexpr (Depth == 8) return LoadDup128(words, window_row);
    return spread<uint64_t>(window_row);
  }

  static HWY_INLINE void store_levels(Halves levels, uint8_t* to) {
    static constexpr BlockBytes as_words({6, 4, 2, 0, 14, 12, 10, 8});
    const hn::Rebind<uint8_t, decltype(halves)> narrow;
    StoreU(low_halves_of_blocks(BitCast(bytes, shuffled(levels, as_words))), narrow, to);
  }
};

// For gray pages at a scanner's angles and a scale near 1. The blocks' windows lie side by side, so one
// corner places those of two vectors, and one load fills a row of each.
template <Blend Rule>
class StripWindow {
  using Blocks = BlockSampler<8, Rule>;

 public:
  static constexpr int group = 4 * lanes;
  static constexpr Capacity capacity{
      .pixels = group, .advance = 1, .columns = 3, .rows = 4, .narrowest = 256};

  static HWY_INLINE int draw_while_fitting(const Stretch& stretch, Fit fit) {
    if (fit.tables <= 2) return draw<2>(stretch, fit.slope);
    return fit.tables == 3 ? draw<3>(stretch, fit.slope) : draw<capacity.rows>(stretch, fit.slope);
  }

 private:
  static constexpr int bits = Blocks::bits;
  static constexpr int row_words = lanes + 2;

  template <int Tables>
  static HWY_NOINLINE HWY_FLATTEN int draw(const Stretch& stretch, Slope slope) {
    const ImageView source = stretch.sampler.source;
    const Positions& at = stretch.at;
    const BlockSampler<8, Rule, Tables> sample(stretch.sampler, Tables);
    const Corners<8> corners(source, row_words, Tables + Blocks::taps - 1);
    const int lag = slope.across < 1 ? group - 1 : 0;  // the pixel that falls furthest behind its column
    const Lead lagging(at.u.data(), lag);
    const Lead highest(at.v.data(), slope.down < 0 ? group - 1 : 0);
    const ptrdiff_t ahead = words_ahead(stretch.sampler, slope, group) + row_words - 1;
    Word* HWY_RESTRICT row = stretch.row;
    ptrdiff_t i = stretch.first;
    for (const ptrdiff_t end = stretch.end; i < end; i += group) {
      const auto word = static_cast<int>(((int64_t{lagging.at(i)} >> bits) - lag) >> 2);
      const int top = highest.at(i) >> bits;
      if (HWY_UNLIKELY(!corners.include(word, top))) break;
      const Word* origin = source.row(top) + word;
      prefetch(origin, ahead);
      const Ints left = And(Sub(lagging.spread(i), Set(ints, lag << bits)), Set(ints, -(4 << bits)));
      const Ints second_left = Add(left, Set(ints, (blocks - 1) * 16 << bits));
      const Ints upper = And(highest.spread(i), Set(ints, -(1 << bits)));
      // Vector k has the pixels from 8 * k on, and in a second block those 16 later.
      Halves u[2];
      Halves v[2];
      for (int k = 0; k < 2; ++k) {
        u[k] = narrowed(&at.u[i + ptrdiff_t{8} * k], 16, left, second_left, -(8 * k << bits));
        v[k] = narrowed(&at.v[i + ptrdiff_t{8} * k], 16, upper, upper, 0);
      }
      if (HWY_UNLIKELY(!sample.holds(Max(u[0], u[1]), Max(v[0], v[1])))) break;
      const auto levels = [&](ptrdiff_t k) HWY_ATTR {
        return sample.levels([&](ptrdiff_t offset) HWY_ATTR { return LoadU(words, origin + 2 * k + offset); },
                             u[k], v[k]);
      };
      StoreU(bytes_reversed(BitCast(words, packed(levels(0), levels(1)))), words, row + (i >> 2));
    }
    return static_cast<int>(i);
  }
};

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
