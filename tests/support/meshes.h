// Meshes from formulas, and the points and bytes of any transform.
#pragma once

#include <complex>

#include "support/pictures.h"

namespace testing {

using Place = std::complex<double>;

// Over a result of that size, from the function that gives each of its points' sources.
inline Mapping mesh_of(int width, int height, int columns, int rows,
                       const std::function<Place(double, double)>& source_of) {
  std::vector<double> nodes;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Place node = source_of((width - 1.0) * column / (columns - 1), (height - 1.0) * row / (rows - 1));
      nodes.insert(nodes.end(), {node.real(), node.imag()});
    }
  }
  return pixwarpTransformFromMesh(nodes.data(), columns * rows, columns, width, height);
}

// By pixwarpTransformMap or MapBack. Not a number if that fails.
inline Place through(const PIXWARP_TRANSFORM* transform, Place point,
                     decltype(pixwarpTransformMap) map = pixwarpTransformMap) {
  double x = 0;
  double y = 0;
  return map(transform, point.real(), point.imag(), &x, &y) == 0 ? Place(x, y) : Place(NAN, NAN);
}

inline Place back_through(const PIXWARP_TRANSFORM* transform, Place point) {
  return through(transform, point, pixwarpTransformMapBack);
}

inline std::vector<l_uint8> stored(const Mapping& transform) {
  return bytes_from([&](auto... out) { return pixwarpTransformToBytes(transform, out...); });
}

// An image of that size, in which each point of the source is where the function puts it.
inline Picture bent_by(PIX* source, int width, int height, l_uint32 ground,
                       const std::function<Place(double, double)>& place_of) {
  const Mapping forward =
      pixwarpTransformInvert(mesh_of(pixGetWidth(source), pixGetHeight(source), 49, 49, place_of));
  const Options options = pixwarpOptionsCreate();
  pixwarpOptionsSetFilter(options, PIXWARP_FILTER_LINEAR);
  pixwarpOptionsSetBorder(options, PIXWARP_BORDER_COLOR, ground);
  pixwarpOptionsSetCanvas(options, 0, 0, width, height);
  Picture bent = pixwarpWarp(nullptr, source, forward, options, nullptr, nullptr);
  pixSetResolution(bent, 0, 0);
  return bent;
}

}  // namespace testing
