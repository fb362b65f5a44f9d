// A photograph at the size at which a page is looked for, and its edges.
#pragma once

#include "measure/confidence.h"
#include "measure/view/field.h"

namespace pixwarp::measure::outline {

// The logarithms of red, green and blue, so that a shadow takes the same from every colour.
struct Tone {
  static constexpr double unit = 1024;

  std::array<int16_t, 3> parts;
};

inline double lightness_of(Tone tone) {
  return (tone.parts[0] + tone.parts[1] + tone.parts[2]) / (3 * Tone::unit);
}

// Both are about the share by which the two differ: in all, and in colour alone.
double contrast_between(Tone a, Tone b);
double tint_between(Tone a, Tone b);

// The gradient, where it is steeper than on either side. Elsewhere it is 0.
struct Brink {
  int16_t x = 0;
  int16_t y = 0;

  bool exists() const { return x != 0 || y != 0; }
  Point gradient() const { return Point{1.0 * x, 1.0 * y} * (1 / (4 * Tone::unit)); }

  // Its contrast along a unit vector, if it is within 22 degrees of that, either way; otherwise 0.
  float contrast_facing(float right, float down) const {
    const auto [own_right, own_down] = std::pair<float, float>(x, y);
    const float along = own_right * right + own_down * down;
    const float aside = own_right * down - own_down * right;
    return std::abs(along) *
           (std::abs(aside) < 0.4F * std::abs(along) ? static_cast<float>(1 / (4 * Tone::unit)) : 0);
  }

  bool faces(Point normal) const {
    return contrast_facing(static_cast<float>(normal.x), static_cast<float>(normal.y)) > 0;
  }
};

struct Scene {
  Field<Tone> paper;  // without small print, as that is kept apart
  Levels print;
  Field<Brink> edges;        // which include the thin shadow that is all that shows of white on white
  Field<Brink> paper_edges;  // which print near the page's edge can't disturb

  // From an image at 8 or 32 bpp.
  explicit Scene(const Image& small);
};

}  // namespace pixwarp::measure::outline
