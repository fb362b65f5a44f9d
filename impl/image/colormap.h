#pragma once

#include <optional>

#include "image/pixel.h"
#include "runtime/memory.h"

namespace pixwarp {

// Has the layout of Leptonica's PixColormap.
struct Colormap : NoCopy {
  struct Entry {
    uint8_t blue, green, red, alpha;
  };

  Entry* entries = nullptr;
  int depth = 0;
  int capacity = 0;
  int count = 0;

  ~Colormap() { std::free(entries); }

  // 0xRRGGBBAA. A pixel may hold an index that has no entry: that is opaque black.
  Word colour(Word index) const;
  void add(Word colour);
  std::optional<Word> find(Word colour) const;
  Word nearest(Word colour) const;
  Word darkest() const;
  Word lightest() const;

  bool is_opaque() const;
  bool is_gray() const;
  bool is_black_and_white() const;
};

Owned<Colormap> make_colormap(int depth);

// The same colours, for an image of `depth`.
Owned<Colormap> copy_colormap(const Colormap& source, int depth);

}  // namespace pixwarp
