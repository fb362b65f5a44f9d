// A photograph at the size at which a page is looked for, and its edges.
#pragma once

#include "measure/confidence.h"
#include "measure/outline/text_map.h"

namespace pixwarp::measure::outline {

// The logarithms of red, green and blue, so that a shadow takes the same from every colour.
struct Tone {
  static constexpr double unit = 1024;

  std::array<int16_t, 3> parts;
};

inline double lightness_of(Tone tone) {
  return (tone.parts[0] + tone.parts[1] + tone.parts[2]) * (1 / (3 * Tone::unit));
}

// Of a gray from 0 to 255.
double lightness_of_level(int level);

// 0xRRGGBBAA.
Word colour_of(Tone tone);

// Both are about the share by which the two differ: in all, and in colour alone.
inline double contrast_between(Tone a, Tone b) {
  const auto apart = [&](int c) { return std::abs(a.parts[c] - b.parts[c]); };
  return std::max({apart(0), apart(1), apart(2)}) * (1 / Tone::unit);
}

double tint_between(Tone a, Tone b);

// Paper is flat to within the first of these logarithms, a clear edge has the second, and a shadow takes up
// to the third.
inline constexpr double flat_contrast = 0.03;
inline constexpr double clear_edge_contrast = 0.2;
inline constexpr double deepest_shadow = 0.7;

// From 0 to 1: whether a tone could be the paper's, in some light.
double could_be(Tone paper, Tone tone);
inline constexpr double like_paper = 0.3;  // enough to go by

// The gradient, where it is steeper than on either side. Elsewhere it is 0.
struct EdgePixel {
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
  TextMap text;
  double lightness_of_paper = 0;  // under most of the text
  Tone tone_of_paper{};           // under the mark of text that is nearest to that, if there is any
  Field<Tone> tones;
  Field<Tone> paper;  // without small text, as that is kept apart
  Levels foreground;
  Field<EdgePixel> edges;        // which include the thin shadow that is all that shows of white on white
  Field<EdgePixel> paper_edges;  // which ink near the page's edge can't disturb

  // From an image at 8 or 32 bpp that has `zoom` pixels each way for each of the scene's.
  Scene(const Image& fine, int zoom);

  // Smooth paper shows against stone or cloth of its own tone once all that is grainy is made darker. Nothing
  // if too little is.
  std::optional<Scene> with_grain_darkened() const;

  // The lightest in the text map's cell, and so that of the paper even under bold text.
  Tone paper_near(Point p) const { return paper_of_cells_.nearest(TextMap::in_cells(p)); }

  // Of the negative, so of light text on dark. It is made when it is first needed.
  const TextMap& light_text() const;

  // Of green, at the text map's finer size.
  int level_at(Point p) const { return fine_green_.nearest(text.in_fine(p)); }

 private:
  Scene(const Image& fine, Levels green, int zoom);
  void look_at(const std::array<Levels, 3>& channels);

  Levels fine_green_;
  mutable std::optional<TextMap> light_text_;
  std::array<Levels, 3> channels_;
  Field<Tone> paper_of_cells_;
};

}  // namespace pixwarp::measure::outline
