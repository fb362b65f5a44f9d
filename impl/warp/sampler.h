// A sampler gives a pixel for each source position.
// reference.cpp defines each rule; blend-inl.h has the vector forms.
#pragma once

#include <array>

#include "image/image.h"
#include "warp/exact_mapping.h"

namespace pixwarp {

// How the pixels around a position make one value.
enum class Blend {
  nearest,       // any depth
  sixteenths,    // Leptonica's interpolation; 8, 16 and 32 bpp
  sixty_thirds,  // Leptonica's LI shears, along one axis; 8 and 32 bpp
  fine_linear,   // in 16-bit lanes; 8 bpp, and 32 bpp without alpha
  fine_cubic,    // Catmull-Rom, likewise
  linear,        // in floats; 16 bpp, and 32 bpp weighted by alpha
  cubic,         // Catmull-Rom, likewise
  smooth,        // a light blur, then linear; 1 bpp, giving the ink's coverage from 0 to 255
};

enum class Edge {
  clip,        // the fill outside the source; inside it, missing neighbours repeat the edge
  clip_early,  // the fill wherever a neighbour is missing
  blend_fill,  // the source lies on an endless field of the fill
  repeat,      // the edge goes on for ever
};

struct Sampler {
  ImageView source;
  Blend blend = Blend::nearest;
  Edge edge = Edge::clip;
  Word fill = 0;
  bool has_alpha = false;  // without it, a blended 32 bpp pixel has a zero low byte
  bool rounded = false;    // for sixteenths: round the sum rather than truncate it
};

constexpr int fraction_bits(Blend blend) {
  switch (blend) {
    case Blend::nearest: return 0;
    case Blend::sixteenths: return 4;
    case Blend::sixty_thirds: return 6;
    default: return fine_bits;
  }
}

// The side of the square of pixels that a rule reads.
constexpr int taps_of(Blend blend) {
  if (blend == Blend::nearest) return 1;
  return blend == Blend::fine_cubic || blend == Blend::cubic || blend == Blend::smooth ? 4 : 2;
}

constexpr int drawn_depth(Blend blend, int source_depth) { return blend == Blend::smooth ? 8 : source_depth; }

// What a pixel far outside the source becomes.
constexpr Word blended_fill(const Sampler& sampler) {
  if (sampler.edge != Edge::blend_fill || sampler.blend == Blend::nearest) return sampler.fill;
  if (sampler.blend == Blend::smooth) return 255 * sampler.fill;
  if (sampler.source.depth < 32) return sampler.fill;
  if (!sampler.has_alpha) return sampler.fill & colour_bits;
  return alpha_of(sampler.fill) == 0 ? 0 : sampler.fill;
}

// For the float rules: each tap's weight as a cubic in the fraction, highest power first.
using WeightPolynomials = std::array<std::array<float, 4>, 4>;

constexpr WeightPolynomials weight_polynomials(Blend blend) {
  if (blend == Blend::cubic) {
    return {{{-0.5F, 1, -0.5F, 0}, {1.5F, -2.5F, 0, 1}, {-1.5F, 2, 0.5F, 0}, {0.5F, -0.5F, 0, 0}}};
  }
  if (blend == Blend::smooth) {
    constexpr float side = 0.125F;  // of the blur [side, middle, side]
    constexpr float middle = 1 - 2 * side;
    return {
        {{0, 0, -side, side}, {0, 0, side - middle, middle}, {0, 0, middle - side, side}, {0, 0, side, 0}}};
  }
  return {{{0, 0, -1, 1}, {0, 0, 1, 0}}};
}

// For fine_cubic: the same coefficients in 8192ths.
constexpr int16_t cubic_coefficient(int tap, int k) {
  return static_cast<int16_t>(8192 * weight_polynomials(Blend::cubic)[tap][k]);
}

}  // namespace pixwarp
