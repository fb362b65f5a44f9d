#include "image/colormap.h"

#include <algorithm>

#include "runtime/error.h"

namespace pixwarp {
namespace {

template <class Measure>
Word first_least(const Colormap& colormap, const Measure& measure) {
  Word best = 0;
  for (int i = 1; i < colormap.count; ++i) {
    if (measure(colormap.colour(i)) < measure(colormap.colour(best))) best = i;
  }
  return best;
}

}  // namespace

Word Colormap::colour(Word index) const {
  if (index >= static_cast<Word>(count)) return gray_colour(0);
  const Entry& entry = entries[index];
  return rgba(entry.red, entry.green, entry.blue, entry.alpha);
}

void Colormap::add(Word colour) {
  require(count < capacity, "the colormap is full: it holds ", capacity, " colours");
  const auto byte = [](int channel) { return static_cast<uint8_t>(channel); };
  entries[count++] = {byte(blue_of(colour)), byte(green_of(colour)), byte(red_of(colour)),
                      byte(alpha_of(colour))};
}

std::optional<Word> Colormap::find(Word wanted) const {
  for (int i = 0; i < count; ++i) {
    if (colour(i) == wanted) return i;
  }
  return std::nullopt;
}

Word Colormap::nearest(Word wanted) const {
  return first_least(*this, [&](Word colour) {
    const auto squared = [&](int (*channel)(Word)) {
      return (channel(colour) - channel(wanted)) * (channel(colour) - channel(wanted));
    };
    return squared(red_of) + squared(green_of) + squared(blue_of);
  });
}

Word Colormap::darkest() const { return first_least(*this, brightness_of); }

Word Colormap::lightest() const {
  return first_least(*this, [](Word colour) { return -brightness_of(colour); });
}

bool Colormap::is_opaque() const {
  return std::all_of(entries, entries + count, [](Entry entry) { return entry.alpha == 255; });
}

bool Colormap::is_gray() const {
  return std::all_of(entries, entries + count,
                     [](Entry entry) { return entry.red == entry.green && entry.red == entry.blue; });
}

bool Colormap::is_black_and_white() const {
  return count == 2 && find(gray_colour(0)) && find(gray_colour(255));
}

Owned<Colormap> make_colormap(int depth) {
  require(is_depth(depth) && depth <= 8, "the colormap's depth is ", depth, "; expected 1, 2, 4 or 8");
  auto colormap = make_owned<Colormap>();
  colormap->depth = depth;
  colormap->capacity = 1 << depth;
  colormap->entries = allocate<Colormap::Entry>(colormap->capacity, Contents::zeroed).release();
  return colormap;
}

Owned<Colormap> copy_colormap(const Colormap& source, int depth) {
  auto colormap = make_colormap(depth);
  colormap->count = std::min(source.count, colormap->capacity);
  std::copy_n(source.entries, colormap->count, colormap->entries);
  return colormap;
}

}  // namespace pixwarp
