// Pixels within rows. A row is whole 32-bit words, with the leftmost pixel most significant.
#pragma once

#include <cstdint>
#include <type_traits>

namespace pixwarp {

using Word = uint32_t;

inline constexpr Word all_ones = 0xffffffff;
inline constexpr Word alpha_bits = 0xff;
inline constexpr Word colour_bits = 0xffffff00;

constexpr bool is_depth(int depth) { return depth >= 1 && depth <= 32 && (depth & (depth - 1)) == 0; }
constexpr Word max_value(int depth) { return all_ones >> (32 - depth); }

// A word in which every pixel has this value.
constexpr Word replicate(Word value, int depth) { return value * (all_ones / max_value(depth)); }

// The bits of a row's last word that hold pixels rather than padding.
constexpr Word last_word_mask(int64_t row_bits) { return all_ones << (-row_bits & 31); }

constexpr Word select_bits(Word mask, Word chosen, Word other) { return (chosen & mask) | (other & ~mask); }

inline Word get_pixel(const Word* row, int64_t x, int depth) {
  const int64_t bit = x * depth;
  return (row[bit >> 5] >> (32 - depth - (bit & 31))) & max_value(depth);
}

inline void set_pixel(Word* row, int64_t x, int depth, Word value) {
  const int64_t bit = x * depth;
  const int64_t shift = 32 - depth - (bit & 31);
  row[bit >> 5] = select_bits(max_value(depth) << shift, value << shift, row[bit >> 5]);
}

// Writes a whole row, padding included, from value_at(x).
template <int Depth, class ValueAt>
void generate_row(Word* row, int width, const ValueAt& value_at) {
  constexpr int per_word = 32 / Depth;
  const auto word_of = [&](int first, int count) {
    Word word = 0;
    for (int i = 0; i < count; ++i) word |= static_cast<Word>(value_at(first + i)) << (32 - Depth * (i + 1));
    return word;
  };
  const int whole = width / per_word;
  for (int i = 0; i < whole; ++i) row[i] = word_of(i * per_word, per_word);
  if (width % per_word != 0) row[whole] = word_of(whole * per_word, width % per_word);
}

// Calls body with the depth as a compile-time constant.
template <class Body>
decltype(auto) with_depth(int depth, const Body& body) {
  switch (depth) {
    case 1: return body(std::integral_constant<int, 1>{});
    case 2: return body(std::integral_constant<int, 2>{});
    case 4: return body(std::integral_constant<int, 4>{});
    case 8: return body(std::integral_constant<int, 8>{});
    case 16: return body(std::integral_constant<int, 16>{});
    default: return body(std::integral_constant<int, 32>{});
  }
}

constexpr Word rgba(Word red, Word green, Word blue, Word alpha) {
  return red << 24 | green << 16 | blue << 8 | alpha;
}
constexpr int red_of(Word colour) { return static_cast<int>(colour >> 24); }
constexpr int green_of(Word colour) { return static_cast<int>(colour >> 16 & 255); }
constexpr int blue_of(Word colour) { return static_cast<int>(colour >> 8 & 255); }
constexpr int alpha_of(Word colour) { return static_cast<int>(colour & 255); }
constexpr int brightness_of(Word colour) { return red_of(colour) + green_of(colour) + blue_of(colour); }
constexpr Word gray_colour(Word level) { return rgba(level, level, level, 255); }

// Leptonica's weights.
inline Word luminance_of(Word colour) {
  const float sum = 0.3F * static_cast<float>(red_of(colour)) + 0.5F * static_cast<float>(green_of(colour)) +
                    0.2F * static_cast<float>(blue_of(colour));
  return static_cast<Word>(static_cast<int>(sum + 0.5F));
}

}  // namespace pixwarp
