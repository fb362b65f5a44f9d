#include "image/lab.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace pixwarp {
namespace {

// From X, Y and Z, as shares of the white's, to linear sRGB by Bradford's adaptation. Each row sums to 1.
constexpr std::array<std::array<float, 3>, 3> to_linear_rgb = {{
    {3.02173F, -1.61687F, -0.40486F},
    {-0.94375F, 1.91614F, 0.02761F},
    {0.06937F, -0.22899F, 1.15962F},
}};

// Fine enough that the darkest levels, where sRGB's curve is steepest, each have a step of their own.
constexpr int linear_steps = 1 << 13;

uint8_t srgb_level(float linear) {
  static const auto levels = [] {
    std::array<uint8_t, linear_steps + 1> all{};
    for (int step = 0; step <= linear_steps; ++step) {
      const double light = 1.0 * step / linear_steps;
      all[step] =
          std::lround(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055));
    }
    return all;
  }();
  return levels[static_cast<int>(std::clamp(linear, 0.0F, 1.0F) * linear_steps + 0.5F)];
}

// The inverse of Lab's cube root, which is straight near black.
float share_of_white(float root) {
  constexpr float knee = 6.0F / 29;
  return root > knee ? root * root * root : 3 * knee * knee * (root - 4.0F / 29);
}

}  // namespace

Word colour_from_lab(float lightness, float a, float b) {
  const float root = (lightness + 16) / 116;
  const std::array shares = {share_of_white(root + a / 500), share_of_white(root),
                             share_of_white(root - b / 200)};
  const auto level = [&](const std::array<float, 3>& row) {
    return srgb_level(row[0] * shares[0] + row[1] * shares[1] + row[2] * shares[2]);
  };
  return rgba(level(to_linear_rgb[0]), level(to_linear_rgb[1]), level(to_linear_rgb[2]), 0);
}

}  // namespace pixwarp
