// What a transform of the mesh family is: meshes, each with a matrix before and after it. So it is composed
// and inverted exactly.
#pragma once

#include "geometry/mesh.h"
#include "geometry/transform.h"

namespace pixwarp {

struct MeshChain {
  static constexpr size_t most_links = 64;

  struct Link {
    std::shared_ptr<const Mesh> mesh;
    bool is_inverted;  // so that it leads to the grid's coordinates
    Transform then;
  };

  Transform first;
  std::vector<Link> links;

  // Not finite beyond a horizon, or where a mesh has no such place.
  Point apply(Point p) const;
  std::optional<Point> preimage(Point p) const;

  // Roughly the side of the smallest cell, where it has landed.
  double finest_cell() const;
};

Transform transform_of(MeshChain chain);

// Of either kind, but not bilinear.
MeshChain chain_of(const Transform& transform);

MeshChain inverted(const MeshChain& chain);
MeshChain joined(MeshChain first, const MeshChain& second);

// The nodes say where evenly spaced points of the destination come from. They span that area of it.
Transform from_mesh(Mesh sources, const Bounds& area);

// The same from a function of the destination's points.
template <class SourceOf>
Transform sampled_mesh(const Bounds& area, int columns, int rows, const SourceOf& source_of) {
  std::vector<Point> nodes;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Point node = source_of(
          area.low + Point{area.sides().x * column / (columns - 1), area.sides().y * row / (rows - 1)});
      // So that the last bit of some CPU's logarithm moves no pixel.
      nodes.push_back(Point{std::round(node.x * 0x1p20), std::round(node.y * 0x1p20)} * 0x1p-20);
    }
  }
  return from_mesh(Mesh(std::move(nodes), columns), area);
}

}  // namespace pixwarp
