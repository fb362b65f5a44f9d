#include "jobs/deskew.h"

#include "warp/general.h"

namespace pixwarp {
namespace {

constexpr double trusted_confidence = 3;
constexpr double smallest_correction = 0.1;

}  // namespace

ImagePtr deskewed(const Image& page, Skew skew) {
  if (skew.confidence < trusted_confidence || std::abs(skew.degrees) < smallest_correction)
    return share(page);
  const Point centre{(page.width - 1) / 2.0, (page.height - 1) / 2.0};
  auto result =
      GeneralWarp(page, rotation(centre, skew.degrees * radians_per_degree), {}, page.size()).draw();
  result->x_resolution = page.x_resolution;
  result->y_resolution = page.y_resolution;
  return result;
}

}  // namespace pixwarp
