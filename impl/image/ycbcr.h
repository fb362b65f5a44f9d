// JPEG's colours: a luma, and two chromas that may have half as many pixels either way.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "image/image.h"

namespace pixwarp {

// By JFIF's formulas, in 16 bits of fraction as libjpeg has them. The low byte is 0.
inline Word colour_of_ycbcr(int luma, int blue, int red) {
  constexpr auto fixed = [](double factor) { return static_cast<int>(factor * 65536 + 0.5); };
  const auto level = [&](int more) {
    return static_cast<Word>(std::clamp(luma + ((more + 32768) >> 16), 0, 255));
  };
  return rgba(level(fixed(1.402) * (red - 128)),
              level(-fixed(0.34414) * (blue - 128) - fixed(0.71414) * (red - 128)),
              level(fixed(1.772) * (blue - 128)), 0);
}

std::vector<Word> ycbcr_of(Word colour);

// libjpeg rounds an interpolated chroma's halves up and down by turns. To give its very pixels, even of a
// page that has been turned since, we keep the pattern.
struct ChromaRounding {
  std::array<std::array<uint8_t, 2>, 2> sixteenths{};  // added in even and odd rows, to even and odd columns

  static ChromaRounding of_libjpeg(Size chroma_step);

  // Of sides that are whole steps. The axes are swapped first.
  void reorient(bool transposes, bool flips_left_right, bool flips_top_bottom);
};

// At 32 bpp.
ImagePtr from_ycbcr(const Image& luma, const Image& blue, const Image& red, ChromaRounding rounding);

}  // namespace pixwarp
