#include "image/bytes.h"

#include <bit>
#include <cstring>

#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "image/bytes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Files have a word's first pixel in its first byte; we have it in the highest.
static_assert(std::endian::native == std::endian::little);

// Copies `count` words, which take `From` bytes each and then `To`, with their bytes reversed. It may read
// and write the first byte of one more.
template <size_t From, size_t To>
void copy_swapped(const uint8_t* HWY_RESTRICT from, uint8_t* HWY_RESTRICT to, size_t count) {
  size_t i = 0;
#if HWY_TARGET != HWY_SCALAR
  constexpr hn::Full128<uint8_t> block;
  alignas(16) static constexpr auto order = [] {
    std::array<uint8_t, 16> all{};
    for (size_t k = 0; k < all.size(); ++k)
      all[k] = 3 - k % To < From ? k / To % 4 * From + 3 - k % To : 0x80;
    return all;
  }();
  for (; From != To && i + 6 <= count; i += 4)
    StoreU(TableLookupBytesOr0(LoadU(block, from + i * From), Load(block, order.data())), block, to + i * To);
#endif
  for (; i < count; ++i) {
    Word word = 0;
    std::memcpy(&word, from + i * From, sizeof word);
    word = __builtin_bswap32(word) & (From == 3 ? colour_bits : all_ones);
    std::memcpy(to + i * To, &word, sizeof word);
  }
}

void swap_words(const void* from, size_t from_step, void* to, size_t to_step, size_t count) {
  const auto copy = from_step == 3 ? copy_swapped<3, 4>
                    : to_step == 3 ? copy_swapped<4, 3>
                                   : copy_swapped<4, 4>;
  copy(static_cast<const uint8_t*>(from), static_cast<uint8_t*>(to), count);
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp {
namespace {

// How many bytes of each word are stored.
size_t bytes_per_word(const Image& image) { return image.depth == 32 && !image.has_alpha() ? 3 : 4; }

}  // namespace

size_t bytes_per_row(const Image& image) {
  return image.depth == 32 ? bytes_per_word(image) * image.width : (image.row_bits() + 7) / 8;
}

void row_to_bytes(const Image& image, int y, uint8_t* bytes) {
  const Word* row = image.row(y);
  const size_t step = bytes_per_word(image);
  const size_t last = image.stride - 1;
  PIXWARP_DISPATCH_UP_TO(SimdTarget::avx2, swap_words)(row, sizeof(Word), bytes, step, last);
  const Word word = __builtin_bswap32(row[last] & last_word_mask(image.row_bits()));
  std::memcpy(bytes + last * step, &word, bytes_per_row(image) - last * step);
}

void row_from_bytes(Image& image, int y, const uint8_t* bytes) {
  Word* row = image.row(y);
  const size_t step = bytes_per_word(image);
  const size_t last = image.stride - 1;
  PIXWARP_DISPATCH_UP_TO(SimdTarget::avx2, swap_words)(bytes, step, row, sizeof(Word), last);
  Word word = 0;
  std::memcpy(&word, bytes + last * step, bytes_per_row(image) - last * step);
  row[last] = __builtin_bswap32(word) & last_word_mask(image.row_bits());
}

}  // namespace pixwarp
#endif
