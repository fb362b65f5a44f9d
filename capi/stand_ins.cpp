#include "stand_ins.h"

#include <algorithm>
#include <utility>

#include "runtime/error.h"

namespace pixwarp::capi {
namespace {

thread_local StandIns* innermost = nullptr;

// At 24 bpp a row is plain bytes of red, green and blue, whatever the order of a word's.
void unpack_row(Word* to, const Word* from, int width) {
  const auto* bytes = reinterpret_cast<const uint8_t*>(from);
  for (int x = 0; x < width; ++x, bytes += 3) to[x] = rgba(bytes[0], bytes[1], bytes[2], 0);
}

// The rows may overlap if `to` starts no later.
void pack_row(Word* to, const Word* from, int width) {
  auto* bytes = reinterpret_cast<uint8_t*>(to);
  for (int x = 0; x < width; ++x) {
    const Word colour = from[x];
    for (const int level : {red_of(colour), green_of(colour), blue_of(colour)}) *bytes++ = level;
  }
}

ImagePtr regular_copy(const Image& original) {
  auto copy = original.depth == 24 ? make_at_depth(original, 32) : make_like(original);
  for (int y = 0; y < copy->height; ++y) {
    if (original.depth == 24) {
      unpack_row(copy->row(y), original.row(y), copy->width);
    } else {
      std::copy_n(original.row(y), copy->stride, copy->row(y));
    }
  }
  return copy;
}

// What lies beyond the width stays, since the caller may widen the image again.
void copy_rows_back(Image& original, const Image& regular) {
  const int last = regular.stride - 1;
  for (int y = 0; y < regular.height; ++y) {
    Word* to = original.row(y);
    const Word* from = regular.row(y);
    if (original.depth == 24) {
      pack_row(to, from, regular.width);
    } else {
      std::copy_n(from, last, to);
      to[last] = select_bits(last_word_mask(regular.row_bits()), from[last], to[last]);
    }
  }
}

}  // namespace

StandIns::StandIns() noexcept : outer_(std::exchange(innermost, this)) {}
StandIns::~StandIns() { innermost = outer_; }

StandIns& StandIns::current() {
  if (innermost == nullptr) fail(ErrorKind::internal, "an accessor asked for a regular image");
  return *innermost;
}

Image& StandIns::of(Image& original, bool changes) {
  auto entry = std::ranges::find(entries_, &original, &Entry::original);
  if (entry == entries_.end()) entry = entries_.insert(entry, {&original, regular_copy(original), false});
  entry->changes |= changes;
  return *entry->regular;
}

bool StandIns::has(const Image& original) const {
  return std::ranges::find(entries_, &original, &Entry::original) != entries_.end();
}

void StandIns::copy_back() noexcept {
  for (const auto& [original, regular, changes] : entries_) {
    if (!changes) continue;
    const bool fits = original->depth == 24 ? regular->depth == 32 && !regular->has_alpha()
                                            : regular->depth == original->depth;
    swap_descriptions(*original, *regular);
    if (fits && regular->size() == original->size()) {
      copy_rows_back(*original, *regular);
    } else {
      swap_rasters(*original, *regular);
    }
  }
}

void StandIns::match_depth(Image& result) const noexcept {
  const auto is_packed = [](const Entry& entry) { return entry.original->depth == 24; };
  if (std::ranges::none_of(entries_, is_packed) || result.depth != 32 || result.has_alpha()) return;
  const ptrdiff_t stride = (ptrdiff_t{3} * result.width + 3) / 4;
  for (int y = 0; y < result.height; ++y) pack_row(result.data + y * stride, result.row(y), result.width);
  result.depth = 24;
  result.stride = static_cast<int>(stride);
}

}  // namespace pixwarp::capi
