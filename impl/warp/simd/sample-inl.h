// Turns a run's positions into pixels: through windows while they fit, and by gathers where they don't.
#if defined(PIXWARP_WARP_SAMPLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_SAMPLE_INL_H
#undef PIXWARP_WARP_SAMPLE_INL_H
#else
#define PIXWARP_WARP_SAMPLE_INL_H
#endif

#include "warp/simd/bit_window-inl.h"
#include "warp/simd/blend-inl.h"
#include "warp/simd/gray_window-inl.h"
#include "warp/simd/locate-inl.h"
#include "warp/simd/store-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// Draws the pixels from `first` on, up to `end` at most, and returns where it stopped.
using Strategy = int (*)(const Sampler& sampler, const Positions& at, int first, int end, Word* row);

// Draws one vector, and goes on while the vectors lie outside the source.
template <int Depth, Blend Rule>
HWY_NOINLINE int by_gathers(const Sampler& shared, const Positions& at, int first, int end,
                            Word* HWY_RESTRICT row) {
  constexpr int taps = taps_of(Rule);
  const Sampler sampler = shared;
  const Blender<Depth, Rule> blend(sampler);
  const bool clips = sampler.edge == Edge::clip || sampler.edge == Edge::clip_early;
  const int before = clips ? 0 : taps;
  const int after = sampler.edge == Edge::clip_early ? -1 : before;
  const Words fill = Set(words, blended_fill(sampler));
  for (int i = first; i < end; i += lanes) {
    const Ints u = Load(ints, &at.u[i]);
    const Ints v = Load(ints, &at.v[i]);
    const Ints x = ShiftRight<fraction_bits(Rule)>(u);
    const Ints y = ShiftRight<fraction_bits(Rule)>(v);
    const auto on_axis = [&](Ints value, int size) HWY_ATTR {
      return is_below(Add(value, Set(ints, before)), Set(ints, size + before + after));
    };
    const Lanes near = And(on_axis(x, sampler.source.width), on_axis(y, sampler.source.height));
    if (sampler.edge != Edge::repeat && AllFalse(ints, near)) {
      store_pixels<drawn_depth(Rule, Depth)>(fill, row, i);
      continue;
    }
    const Ints offset = Set(ints, (taps - 1) / 2);
    const Square<taps> square =
        gather<Depth, taps>(sampler, Sub(x, offset), Sub(y, offset), Eq(u, Set(ints, nowhere)));
    const Words blended = blend(as_neighbours<Depth>(square), u, v);
    store_pixels<drawn_depth(Rule, Depth)>(clips ? choose(near, blended, fill) : blended, row, i);
    return i + lanes;
  }
  return end;
}

// Fetches a vector's neighbours through a word or byte window, and blends them.
template <int Depth, Blend Rule, class Rows = Window<Depth, taps_of(Rule)>>
class BlendedWindow {
 public:
  static constexpr int depth = Depth;
  static constexpr int taps = taps_of(Rule);
  static constexpr int bits = fraction_bits(Rule);
  static constexpr int group = lanes;
  static constexpr int row_words = Rows::row_words;
  static constexpr int table_rows = Rows::table_rows;

  HWY_INLINE BlendedWindow(const Sampler& sampler, int tables)
      : blend_(sampler),
        stride_(sampler.source.stride),
        tables_(tables),
        columns_(std::max(std::min(Rows::width, sampler.source.width) - taps + 1, 0)) {}

  HWY_INLINE bool draw(const Placement& window, const int32_t* us, const int32_t* vs, Word* row,
                       int first) const {
    const Ints u = Load(ints, us);
    const Ints v = Load(ints, vs);
    const Ints x = Sub(ShiftRight<bits>(u), Set(ints, window.x));
    const Ints y = Sub(ShiftRight<bits>(v), Set(ints, window.y));
    const Lanes held = And(is_below(x, Set(ints, columns_)), is_below(y, Set(ints, tables_ * table_rows)));
    if (HWY_UNLIKELY(!AllTrue(ints, held))) return false;
    store_pixels<drawn_depth(Rule, Depth)>(blend_(Rows::fetch(window.origin, stride_, tables_, x, y), u, v),
                                           row, first);
    return true;
  }

 private:
  Blender<Depth, Rule> blend_;
  ptrdiff_t stride_;
  int tables_;
  int columns_;
};

// Goes on while windows of `tables` tables fit. A group's first and last pixels propose its window, and all
// its lanes check that they lie in it.
template <class Kind>
HWY_NOINLINE int while_windows_fit(const Sampler& sampler, const Positions& at, int first, int end,
                                   Word* HWY_RESTRICT row, int tables) {
  constexpr int before = (Kind::taps - 1) / 2;
  const ImageView source = sampler.source;
  const Kind kind(sampler, tables);
  const int rows = tables * Kind::table_rows + Kind::taps - 1;
  const int last_word = std::max((source.width >> word_shift<Kind::depth>)-Kind::row_words, 0);
  // A window wider than the source reads on into later rows, which must be there.
  const int last_top =
      source.height - rows -
      (source.stride < Kind::row_words ? (Kind::row_words - 1) / static_cast<int>(source.stride) : 0);
  // Later runs need the rows below, and no hardware prefetcher follows a slanted path to them.
  const ptrdiff_t ahead = ((rows + 1) * source.stride + Kind::row_words - 1) * ptrdiff_t{sizeof(Word)};
  for (int i = first; i < end; i += Kind::group) {
    const auto least = [](const int32_t* all) {
      return (std::min(all[0], all[Kind::group - 1]) >> Kind::bits) - before;
    };
    const int word = std::min(least(&at.u[i]) >> word_shift<Kind::depth>, last_word);
    const int top = std::min(least(&at.v[i]), last_top);
    if (HWY_UNLIKELY((word | top) < 0)) return i;
    const Placement window{source.row(top) + word, (word << word_shift<Kind::depth>)+before, top + before};
    prefetch(window.origin, ahead);
    // A steep vector of colours crosses many cache lines.
    for (int k = 0; Kind::depth == 32 && tables > 3 && k < lanes; k += 8) {
      prefetch(source.data, (((at.v[i + k] >> Kind::bits) + ptrdiff_t{rows} + 4) * source.stride +
                             (at.u[i + k] >> Kind::bits)) *
                                ptrdiff_t{sizeof(Word)});
    }
    if (HWY_UNLIKELY(!kind.draw(window, &at.u[i], &at.v[i], row, i))) return i;
  }
  return end;
}

// Draws all the pixels: by this kind of window where it fits, and otherwise by the fallback.
template <class Kind, Strategy Fallback>
int by_windows(const Sampler& sampler, const Positions& at, int first, int end, Word* row) {
  // The number of tables only grows along a run, which keeps the inner loop's branches predictable.
  int tables = 1;
  for (int i = first; (i = while_windows_fit<Kind>(sampler, at, i, end, row, tables)) < end;) {
    const int64_t rise = std::abs(int64_t{at.v[i] >> Kind::bits} - (at.v[i + Kind::group - 1] >> Kind::bits));
    const int64_t needed = rise / Kind::table_rows + 1;
    const int64_t span = std::abs(int64_t{at.u[i] >> Kind::bits} - (at.u[i + Kind::group - 1] >> Kind::bits));
    const bool is_too_wide = span >= Kind::row_words * 32 / Kind::depth && span < sampler.source.width;
    const bool beats_fallback = rise < Kind::group + 4;
    if (is_too_wide) {  // a strong reduction, which the rest of the run will be too
      while (i < end) i = Fallback(sampler, at, i, end, row);
    } else if (needed > tables && beats_fallback &&
               needed * Kind::table_rows + Kind::taps <= sampler.source.height) {
      tables = static_cast<int>(needed);
    } else {
      i = Fallback(sampler, at, i, Kind::group == lanes ? end : i + Kind::group, row);
    }
  }
  return end;
}

template <int Depth, Blend Rule>
HWY_INLINE void sample(const Sampler& sampler, const Positions& at, int count, Word* row) {
  constexpr Strategy by_vectors = by_windows<BlendedWindow<Depth, Rule>, by_gathers<Depth, Rule>>;
  if constexpr (Depth == 1 && Rule == Blend::nearest) {
    by_windows<BitWindow, by_vectors>(sampler, at, 0, count, row);
  } else if constexpr (Depth == 32 && lanes > 4 &&
                       (Rule == Blend::nearest || Rule == Blend::sixteenths || Rule == Blend::fine_linear)) {
    // A steep or enlarged run spans few columns, and rows of one vector halve its loads.
    using Narrow = BlendedWindow<32, Rule, WordWindow<32, taps_of(Rule), lanes>>;
    const int64_t span = std::abs(int64_t{at.u[0]} - at.u[lanes - 1]) >> fraction_bits(Rule);
    (span + 1 + taps_of(Rule) <= lanes ? by_windows<Narrow, by_gathers<32, Rule>> : by_vectors)(
        sampler, at, 0, count, row);
  } else if constexpr (Depth == 8 && Rule == Blend::fine_linear && HWY_TARGET != HWY_AVX3) {
    const int whole = GrayWindow::suits(sampler, at, count) ? count & -GrayWindow::group : 0;
    by_windows<GrayWindow, by_vectors>(sampler, at, 0, whole, row);
    by_vectors(sampler, at, whole, count, row);
  } else {
    by_vectors(sampler, at, 0, count, row);
  }
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
