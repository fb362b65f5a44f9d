// The strategy of plain loads, pixel by pixel. It costs the same at any angle and scale.
#if defined(PIXWARP_WARP_LOADS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_LOADS_INL_H
#undef PIXWARP_WARP_LOADS_INL_H
#else
#define PIXWARP_WARP_LOADS_INL_H
#endif

#include "warp/simd/edges-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// How many words may hold a row of taps.
template <int Depth, int Taps>
inline constexpr int words_of_taps = ((Taps - 1) * Depth + 31) / 32 + 1;

// `offsets` are of the words that hold the first taps, in columns `x`.
template <int Depth, int Taps>
HWY_INLINE Square<Taps> load_square(const ImageView& source, const int32_t* offsets, Ints x) {
  constexpr int count = words_of_taps<Depth, Taps>;
  const Words skipped = And(BitCast(words, Mul(x, Set(ints, Depth))), Set(words, 31));
  Square<Taps> square;
  for (int row = 0; row < Taps; ++row) {
    Words held[count];
    for (int k = 0; k < count; ++k) held[k] = loaded<Word>(source.row(row) + k, offsets);
    // The first tap moves to the top of its word, and the rest follow it.
    for (int k = 0; Depth < 32 && Taps > 1 && k < count; ++k) {
      held[k] = Shl(held[k], skipped);
      if (k + 1 < count) held[k] = Or(held[k], Shr(ShiftRight<1>(held[k + 1]), Xor(skipped, Set(words, 31))));
    }
    for (int column = 0; column < Taps; ++column)
      square.at[row][column] = pixel_in<Depth>(held[column * Depth / 32], Taps == 1 ? x : Set(ints, column));
  }
  return square;
}

template <Blend Rule>
HWY_INLINE Words load_colours(const PairBlender<Rule>& blender, const ImageView& source,
                              const int32_t* offsets, Ints u, Ints v) {
  static constexpr BlockBytes by_channel({0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15});
  const auto pairs_from = [&](const Word* data) HWY_ATTR {
    return ColourPairs{BitCast(halves, shuffled(loaded<uint64_t>(data, offsets), by_channel)),
                       BitCast(halves, shuffled(loaded<uint64_t>(data, offsets + 2), by_channel))};
  };
  return blender.colours(pairs_from(source.data), pairs_from(source.data + source.stride), u, v);
}

// A block takes a row of one pixel's taps in one load, and blends its channels side by side.
HWY_INLINE Words load_cubic_colours(const ImageView& source, const int32_t* offsets, Ints u, Ints v) {
  constexpr uint8_t zero = 0x80;
  static constexpr BlockBytes even(
      {zero, zero, zero, zero, 1, zero, 9, zero, 2, zero, 10, zero, 3, zero, 11, zero});
  static constexpr BlockBytes odd(
      {zero, zero, zero, zero, 5, zero, 13, zero, 6, zero, 14, zero, 7, zero, 15, zero});
  const FourTaps across = cubic_weights_at(BitCast(words, u));
  const FourTaps down = cubic_weights_at(BitCast(words, v));
  const auto channels = [&]<int Lane>(std::integral_constant<int, Lane>) HWY_ATTR {
    const auto row_at = [&](int row) HWY_ATTR {
      const auto from = [&](int lane) HWY_ATTR { return source.row(row) + static_cast<Word>(offsets[lane]); };
      const Words taps = by_blocks(LoadDup128(words, from(Lane)), LoadDup128(words, from(Lane + lanes - 4)));
      return FourTaps{TableLookupBytesOr0(taps, BitCast(words, even.vector())),
                      TableLookupBytesOr0(taps, BitCast(words, odd.vector()))};
    };
    return cubic_level(row_at, across.of_lane<Lane>(), down.of_lane<Lane>());
  };
  const auto two_from = [&]<int Lane>(std::integral_constant<int, Lane> lane) HWY_ATTR {
    return BitCast(halves, packed(channels(lane), channels(std::integral_constant<int, Lane + 1>())));
  };
  return BitCast(
      words, packed(two_from(std::integral_constant<int, 0>()), two_from(std::integral_constant<int, 2>())));
}

template <Blend Rule>
HWY_INLINE Words load_grays(const PairBlender<Rule>& blender, const ImageView& source, const int32_t* offsets,
                            Ints u, Ints v) {
  // Of two words, the bytes of a pixel and the next. A word's leftmost pixel is its last byte.
  const Words column = And(BitCast(words, first_tap<Rule>(u)), Set(words, 3));
  const Words first_pair = OddEven(Set(words, 0x80800908), Set(words, 0x80800100));
  const Words index = Xor(Add(Or(column, ShiftLeft<8>(column)), first_pair), Set(words, 0x0303));
  const auto pairs_from = [&](const Word* data) HWY_ATTR {
    const hn::ScalableTag<uint64_t> two_lanes;
    const auto pairs = [&](int lane) HWY_ATTR {
      return BitCast(two_lanes, TableLookupBytesOr0(loaded<uint64_t>(data, offsets + lane), index));
    };
    return BitCast(halves, OddEven(pairs(2), pairs(0)));
  };
  return BitCast(words, blender.levels(pairs_from(source.data), pairs_from(source.data + source.stride),
                                       blender.weights_at(BitCast(halves, u), BitCast(halves, v))));
}

// Goes on while all taps lie in the source, and returns where it stopped.
template <int Depth, Blend Rule>
HWY_NOINLINE HWY_FLATTEN int load_while_inside(const Stretch& stretch, ptrdiff_t ahead) {
  constexpr int taps = taps_of(Rule);
  const ImageView source = stretch.sampler.source;
  const Positions& at = stretch.at;
  const auto last_word = static_cast<int>(source.stride) - words_of_taps<Depth, taps>;
  const int last_x = std::min(source.width - taps, (last_word + 1) * (32 / Depth) - 1);
  alignas(64) std::array<int32_t, longest_run> offsets;
  ptrdiff_t stop = stretch.first;
  for (const ptrdiff_t end = stretch.end; stop < end; stop += lanes) {
    const Ints x = first_tap<Rule>(Load(ints, &at.u[stop]));
    const Ints y = first_tap<Rule>(Load(ints, &at.v[stop]));
    const Ints room = Or(Sub(Set(ints, last_x), x), Sub(Set(ints, source.height - taps), y));
    if (HWY_UNLIKELY(any_negative(Or(Or(x, y), room)))) break;
    Store(Add(Mul(y, Set(ints, static_cast<int32_t>(source.stride))), ShiftRight<word_shift<Depth>>(x)), ints,
          &offsets[stop]);
  }

  const Blender<Depth, Rule> blend(stretch.sampler);
  Word* HWY_RESTRICT row = stretch.row;
  for (ptrdiff_t i = stretch.first; i < stop; i += lanes) {
    prefetch(source.data, ahead + offsets[i]);
    // Most results are as wide as their source, and then this is where the next run goes.
    if (Depth == 32) prefetch(row, source.stride + i);
    const Ints u = Load(ints, &at.u[i]);
    const Ints v = Load(ints, &at.v[i]);
    if constexpr (Depth == 32 && blends_pairs(Rule, Depth)) {
      StoreU(load_colours(blend.pairs(), source, &offsets[i], u, v), words, row + i);
    } else if constexpr (Depth == 32 && Rule == Blend::fine_cubic) {
      StoreU(load_cubic_colours(source, &offsets[i], u, v), words, row + i);
    } else if constexpr (Depth == 8 && blends_pairs(Rule, Depth)) {
      store_pixels<8>(load_grays(blend.pairs(), source, &offsets[i], u, v), row, static_cast<int>(i));
    } else {
      const Square<taps> square = load_square<Depth, taps>(source, &offsets[i], first_tap<Rule>(u));
      store_pixels<drawn_depth(Rule, Depth)>(blend(as_neighbours<Depth, Rule>(square), u, v), row,
                                             static_cast<int>(i));
    }
  }
  return static_cast<int>(stop);
}

template <int Depth, Blend Rule>
void by_loads(const Stretch& stretch) {
  const ptrdiff_t ahead = words_ahead(stretch.sampler, stretch.slope(fraction_bits(Rule)), lanes) +
                          (taps_of(Rule) - 1) * stretch.sampler.source.stride;
  for (int i = stretch.first; (i = load_while_inside<Depth, Rule>(stretch.from(i), ahead)) < stretch.end;) {
    const int edge = i;
    i = fill_while_outside<Depth, Rule>(stretch.from(edge));
    if (i > edge) continue;
    i += lanes;
    by_gathers<Depth, Rule>(stretch.from(edge).up_to(i));
  }
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
