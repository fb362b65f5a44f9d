#include "support/photos.h"

#include <cmath>
#include <numbers>

namespace testing {

Corners outer_corners(PIX* pix) {
  const double right = pixGetWidth(pix) - 0.5;
  const double bottom = pixGetHeight(pix) - 0.5;
  return {-0.5, -0.5, right, -0.5, right, bottom, -0.5, bottom};
}

Corners seen_by_camera(int width, int height, double proportion, std::array<double, 3> degrees, double share,
                       double millimetres) {
  const double focal = millimetres / 43.3 * std::hypot(width, height);
  Corners corners{};
  for (size_t i = 0; i < 4; ++i) {
    const double half = share * height / 2;
    std::array place{(i == 1 || i == 2 ? half : -half) * proportion, i >= 2 ? half : -half, 0.0};
    for (const size_t axis : {2, 0, 1}) {
      const double radians = degrees[axis] * std::numbers::pi / 180;
      double& first = place[(axis + 1) % 3];
      double& second = place[(axis + 2) % 3];
      std::tie(first, second) = std::pair(first * std::cos(radians) - second * std::sin(radians),
                                          first * std::sin(radians) + second * std::cos(radians));
    }
    corners[2 * i] = (width - 1) / 2.0 + place[0] * focal / (focal + place[2]);
    corners[2 * i + 1] = (height - 1) / 2.0 + place[1] * focal / (focal + place[2]);
  }
  return corners;
}

Picture laid_on(PIX* ground, PIX* sheet, const Corners& corners) {
  const Mapping forward =
      pixwarpTransformFromPoints(PIXWARP_PROJECTIVE, outer_corners(sheet).data(), corners.data(), 4);
  const Options options = pixwarpOptionsCreate();
  pixwarpOptionsSetBorder(options, PIXWARP_BORDER_KEEP, 0);
  Picture result = pixConvertTo32(ground);
  pixwarpWarp(result, Picture(pixConvertTo32(sheet)), forward, options, nullptr, nullptr);
  return result;
}

std::optional<Corners> corners_of(const PIXWARP_CORRECTION* correction) {
  const Points found = correction != nullptr ? pixwarpCorrectionGetCorners(correction) : nullptr;
  if (found == nullptr) return std::nullopt;
  Corners corners{};
  for (size_t i = 0; i < 4; ++i) {
    l_float32 x = 0;
    l_float32 y = 0;
    ptaGetPt(found, static_cast<int>(i), &x, &y);
    corners[2 * i] = x;
    corners[2 * i + 1] = y;
  }
  return corners;
}

double corner_error(const PIXWARP_CORRECTION* correction, const Corners& corners) {
  const std::optional<Corners> found = corners_of(correction);
  if (!found) return HUGE_VAL;
  double worst = 0;
  for (size_t i = 0; i < corners.size(); i += 2)
    worst = std::max(worst, std::hypot((*found)[i] - corners[i], (*found)[i + 1] - corners[i + 1]));
  return worst;
}

}  // namespace testing
