// Plain loops, which the compiler turns into vectors for each target.
#include "image/ycbcr.h"

#include <cmath>
#include <vector>

#include "image/bytes.h"
#include "runtime/parallel.h"
#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "image/ycbcr.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// One chroma, a row at a time, at the luma's size. A pixel takes three quarters from the nearer sample each
// way.
class Chroma {
 public:
  Chroma(const Image& plane, Size luma, ChromaRounding rounding)
      : plane_(plane),
        rounding_(rounding),
        is_narrow_(plane.width < luma.width),
        is_short_(plane.height < luma.height),
        near_(plane.width),
        far_(plane.width),
        columns_(plane.width + size_t{2}),
        levels_(size_t{2} * plane.width) {}

  HWY_INLINE const uint8_t* row(int y) {
    const int own = is_short_ ? y / 2 : y;
    row_to_bytes(plane_, own, near_.data());
    row_to_bytes(plane_, is_short_ ? std::clamp(own + y % 2 * 2 - 1, 0, plane_.height - 1) : own,
                 far_.data());
    const ptrdiff_t width = plane_.width;
    const uint8_t* HWY_RESTRICT near = near_.data();
    const uint8_t* HWY_RESTRICT far = far_.data();
    uint16_t* HWY_RESTRICT columns = &columns_[1];
    uint8_t* HWY_RESTRICT levels = levels_.data();
    for (ptrdiff_t x = 0; x < width; ++x) columns[x] = 3 * near[x] + far[x];
    const uint16_t left_bias = rounding_.sixteenths[y % 2][0];
    const uint16_t right_bias = rounding_.sixteenths[y % 2][1];
    if (!is_narrow_) {
      for (ptrdiff_t x = 0; x < width; ++x)
        levels[x] = static_cast<uint16_t>(4 * columns[x] + left_bias) >> 4;
      return levels;
    }
    columns[-1] = columns[0];
    columns[width] = columns[width - 1];
    for (ptrdiff_t x = 0; x < width; ++x) {
      levels[2 * x] = static_cast<uint16_t>(3 * columns[x] + columns[x - 1] + left_bias) >> 4;
      levels[2 * x + 1] = static_cast<uint16_t>(3 * columns[x] + columns[x + 1] + right_bias) >> 4;
    }
    return levels;
  }

 private:
  const Image& plane_;
  ChromaRounding rounding_;
  bool is_narrow_;
  bool is_short_;
  std::vector<uint8_t> near_;
  std::vector<uint8_t> far_;
  std::vector<uint16_t> columns_;
  std::vector<uint8_t> levels_;
};

void merge_rows(Image& result, const Image& luma, const Image& blue, const Image& red,
                ChromaRounding rounding, int first, int end) {
  Chroma blues(blue, luma.size(), rounding);
  Chroma reds(red, luma.size(), rounding);
  std::vector<uint8_t> lumas(luma.width);
  for (int y = first; y < end; ++y) {
    row_to_bytes(luma, y, lumas.data());
    const uint8_t* HWY_RESTRICT light = lumas.data();
    const uint8_t* HWY_RESTRICT bluer = blues.row(y);
    const uint8_t* HWY_RESTRICT redder = reds.row(y);
    Word* HWY_RESTRICT row = result.row(y);
    for (ptrdiff_t x = 0, width = luma.width; x < width; ++x)
      row[x] = colour_of_ycbcr(light[x], bluer[x], redder[x]);
  }
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp {

std::vector<Word> ycbcr_of(Word colour) {
  const double luma = 0.299 * red_of(colour) + 0.587 * green_of(colour) + 0.114 * blue_of(colour);
  const auto level = [](double exact) { return static_cast<Word>(std::min(std::lround(exact), 255L)); };
  return {level(luma), level(128 + (blue_of(colour) - luma) / 1.772),
          level(128 + (red_of(colour) - luma) / 1.402)};
}

ChromaRounding ChromaRounding::of_libjpeg(Size chroma_step) {
  if (chroma_step.width == 1) return {{{{4, 4}, {8, 8}}}};
  return chroma_step.height == 1 ? ChromaRounding{{{{4, 8}, {4, 8}}}} : ChromaRounding{{{{8, 7}, {8, 7}}}};
}

void ChromaRounding::reorient(bool transposes, bool flips_left_right, bool flips_top_bottom) {
  if (transposes) std::swap(sixteenths[0][1], sixteenths[1][0]);
  if (flips_top_bottom) std::swap(sixteenths[0], sixteenths[1]);
  for (auto& row : sixteenths) {
    if (flips_left_right) std::swap(row[0], row[1]);
  }
}

ImagePtr from_ycbcr(const Image& luma, const Image& blue, const Image& red, ChromaRounding rounding) {
  auto result = make_at_depth(luma, 32);
  for_each_band(luma.height, luma.width, [&](int first, int end) {
    PIXWARP_DISPATCH(merge_rows)(*result, luma, blue, red, rounding, first, end);
  });
  return result;
}

}  // namespace pixwarp
#endif
