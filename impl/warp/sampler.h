// A sampler gives a pixel for each source position.
// reference.cpp defines each rule; blend-inl.h has the vector forms.
#pragma once

#include "image/image.h"
#include "warp/exact_mapping.h"

namespace pixwarp::warp {

// How the pixels around a position make one value.
enum class Blend {
  nearest,       // any depth
  sixteenths,    // Leptonica's interpolation; 8, 16 and 32 bpp
  sixty_thirds,  // Leptonica's LI shears, along one axis; 8 and 32 bpp
  fine_linear,   // in 16-bit lanes; 8 bpp, and 32 bpp without alpha
  fine_cubic,    // Catmull-Rom, likewise
  linear,        // in floats; 16 bpp, and 32 bpp weighted by alpha
  cubic,         // Catmull-Rom, likewise
  lanczos,       // with three lobes, in floats; 8, 16 and 32 bpp
  smooth,        // a blur of [1 6 1] / 8, then fine_linear; 1 bpp, giving the ink's coverage from 0 to 255
};

enum class Edge {
  clip,        // the fill outside the source; inside it, missing neighbours repeat the edge
  clip_early,  // the fill wherever a neighbour is missing
  blend_fill,  // the source lies on an endless field of the fill
  repeat,      // the edge goes on for ever
};

constexpr bool clips(Edge edge) { return edge == Edge::clip || edge == Edge::clip_early; }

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
  if (blend == Blend::lanczos) return 6;
  return blend == Blend::fine_cubic || blend == Blend::cubic || blend == Blend::smooth ? 4 : 2;
}

inline constexpr int most_taps = taps_of(Blend::lanczos);

// Whether a rule mixes two pairs of neighbouring bytes, one above the other.
constexpr bool blends_pairs(Blend blend, int depth) {
  return depth != 16 && (blend == Blend::sixteenths || blend == Blend::sixty_thirds ||
                         blend == Blend::fine_linear || blend == Blend::smooth);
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

}  // namespace pixwarp::warp
