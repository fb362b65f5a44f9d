#include "support/random.h"

#include <array>
#include <bit>
#include <cfloat>
#include <climits>
#include <cmath>

namespace testing {

std::vector<Kind> kinds_in(unsigned set) {
  std::vector<Kind> kinds;
  for (; set != 0; set &= set - 1) kinds.push_back(static_cast<Kind>(set & -set));
  return kinds;
}

uint32_t Random::bits() {
  if (script_.size() >= 2) {
    const uint32_t value = script_[0] | script_[1] << 8;
    script_ = script_.subspan(2);
    return value * 0x10001;
  }
  script_ = {};
  uint64_t mixed = state_ += 0x9e3779b97f4a7c15;  // SplitMix64
  mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
  mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
  return static_cast<uint32_t>(mixed >> 32);
}

int Random::integer(int low, int high) {
  if (manner_ == Manner::odd && below(4) == 0)
    return one_of({low - 1, high + 1, 0, -1, 2 * high + 3, low - 9});
  if (manner_ == Manner::wild && below(5) == 0)
    return one_of(
        {INT_MIN, INT_MIN + 1, INT_MAX, INT_MAX - 1, -1, 0, 1, 33, 1 << 20, -(1 << 20), 1 << 30, 70000});
  return low + below(high - low + 1);
}

float Random::real(double low, double high) {
  if (manner_ == Manner::odd && below(4) == 0)
    return static_cast<float>(one_of({0.0, 1.0, -high, 1.5 * high, 0.0005, low / 4}));
  if (manner_ == Manner::wild && below(7) == 0) {
    return one_of<float>({NAN,        INFINITY,   -INFINITY, FLT_MAX, -FLT_MAX, FLT_MIN, 1e-40F, 1e-10F,
                          0,          -0.0F,      1,         -1,      0.5F,     -0.5F,   -1.5F,  0.49999997F,
                          1.5707964F, 3.1415927F, 1e6F,      0x1p31F, -0x1p27F, 0.01F,   37});
  }
  return static_cast<float>(low + (high - low) * (bits() / 0x1p32));
}

Picture Random::image(Kind kind, int width, int height) {
  static constexpr std::array depths = {1, 2, 4, 8, 16, 32, 32, 1, 2, 4, 8, 4};
  const int depth = depths[std::countr_zero(unsigned{kind})];
  Random noise(bits());
  Picture picture = pixCreate(width, height, depth);
  const bool is_mapped = (kind & mapped) != 0;
  // Half of the colormaps have room to spare, and a third are gray.
  const int index_bits = depth > 1 && noise.below(2) == 0 ? depth - 1 : depth;
  const l_uint32 mask =
      is_mapped ? 0xffffffffU / ((1U << depth) - 1) * ((1U << index_bits) - 1) : 0xffffffffU;
  for (l_uint32& word : std::span(pixGetData(picture), size_t{1} * pixGetWpl(picture) * height))
    word = noise.bits() & mask;
  if (kind == rgba) pixSetSpp(picture, 4);
  pixSetResolution(picture, 300, 300);
  if (!is_mapped) return picture;
  PIXCMAP* colormap = pixcmapCreate(depth);
  const bool gray = noise.below(3) == 0;
  for (int i = 0; i < 1 << index_bits; ++i) {
    // No two entries tie for lightest or darkest.
    const int level = (i * 37 + 11) % 256;
    const int tint = gray ? 0 : noise.below(std::min(level, 255 - level) + 1);
    pixcmapAddRGBA(colormap, level + tint, level, level - tint,
                   kind == mapped_alpha ? noise.below(255) : 255);
  }
  pixSetColormap(picture, colormap);
  return picture;
}

Picture Random::image(Kind kind, int longest_side) {
  const auto side = [&] { return 1 + below(below(4) == 0 ? 5 : longest_side); };
  const int width = side();
  return image(kind, width, side());
}

}  // namespace testing
