// Leptonica can make images that no kernel takes: 24 bpp, and rows that are longer than their width needs.
// For the length of a call, each has a regular image standing in for it.
#pragma once

#include <vector>

#include "image/image.h"

namespace pixwarp::capi {

inline bool is_regular(const Image& image) {
  return image.depth != 24 && image.stride == (image.row_bits() + 31) / 32;
}

// Those of the innermost call on this thread.
class StandIns : NoCopy {
 public:
  StandIns() noexcept;
  ~StandIns();

  static StandIns& current();

  // One that `changes` is copied back when the call succeeds.
  Image& of(Image& original, bool changes);
  bool has(const Image& original) const;

  void copy_back() noexcept;

  // Packs an RGB result to 24 bpp if an argument was.
  void match_depth(Image& result) const noexcept;

 private:
  struct Entry {
    Image* original;
    ImagePtr regular;
    bool changes;
  };

  StandIns* outer_;
  std::vector<Entry> entries_;
};

}  // namespace pixwarp::capi
