#include "geometry/mesh_chain.h"

#include "runtime/error.h"

namespace pixwarp {
namespace {

constexpr Point no_point{NAN, NAN};

Point in_view(const Transform& matrix, Point p) { return matrix.weight(p) > 0 ? matrix.apply(p) : no_point; }

Point through(const Mesh& mesh, bool is_inverted, Point p) {
  return is_inverted ? mesh.place_of(p).value_or(no_point) : mesh.at(p);
}

Point middle_of(const Mesh& mesh, bool is_in_grid) {
  return is_in_grid ? mesh.last_node() * 0.5 : mesh.at(mesh.last_node() * 0.5);
}

// A matrix and its negative are the same map. The side in view is the one that the mesh lies on.
void face(Transform& matrix, double weight_of_mesh) {
  if (weight_of_mesh >= 0) return;
  for (double& entry : matrix.m) entry = -entry;
}

Point onward_from(std::span<const MeshChain::Link> links, Point p) {
  for (const auto& [mesh, is_inverted, then] : links) p = in_view(then, through(*mesh, is_inverted, p));
  return p;
}

}  // namespace

Point MeshChain::apply(Point p) const { return onward_from(links, in_view(first, p)); }

std::optional<Point> MeshChain::preimage(Point p) const {
  for (auto link = links.rbegin(); link != links.rend(); ++link)
    p = through(*link->mesh, !link->is_inverted, in_view(link->then.inverse(), p));
  p = in_view(first.inverse(), p);
  return is_finite(p) ? std::optional(p) : std::nullopt;
}

double MeshChain::finest_cell() const {
  double finest = HUGE_VAL;
  for (size_t i = 0; i < links.size(); ++i) {
    const Link& link = links[i];
    const auto landed = [&](Point step) {
      const Point place = middle_of(*link.mesh, true) + step;
      return onward_from(std::span(links).subspan(i + 1),
                         in_view(link.then, link.is_inverted ? place : link.mesh->at(place)));
    };
    for (const Point half : {Point{0.5, 0}, Point{0, 0.5}})
      finest = std::min(finest, length(landed(half) - landed(half * -1)));
  }
  return finest;
}

Transform transform_of(MeshChain chain) {
  if (chain.links.size() > MeshChain::most_links)
    fail(ErrorKind::limit, "a transform holds at most ", MeshChain::most_links, " meshes");
  const MeshChain::Link& front = chain.links.front();
  face(chain.first, chain.first.inverse().weight(middle_of(*front.mesh, !front.is_inverted)));
  for (MeshChain::Link& link : chain.links) {
    if (link.then.is_singular()) fail(ErrorKind::degenerate, "the matrix after a mesh is singular");
    face(link.then, link.then.weight(middle_of(*link.mesh, link.is_inverted)));
  }
  Transform transform;
  transform.family = Family::mesh;
  transform.chain = std::make_shared<const MeshChain>(std::move(chain));
  return transform;
}

MeshChain chain_of(const Transform& transform) {
  if (transform.family == Family::bilinear)
    fail(ErrorKind::unsupported, "a mesh and a bilinear transform can't be composed");
  return transform.chain ? *transform.chain : MeshChain{transform, {}};
}

MeshChain inverted(const MeshChain& chain) {
  MeshChain back{chain.links.back().then.inverse(), {}};
  for (size_t i = chain.links.size(); i-- > 0;) {
    const Transform& before = i > 0 ? chain.links[i - 1].then : chain.first;
    back.links.push_back({chain.links[i].mesh, !chain.links[i].is_inverted, before.inverse()});
  }
  return back;
}

MeshChain joined(MeshChain first, const MeshChain& second) {
  Transform& last = first.links.empty() ? first.first : first.links.back().then;
  last = compose(last, second.first);
  first.links.insert(first.links.end(), second.links.begin(), second.links.end());
  return first;
}

Transform from_mesh(Mesh sources, const Bounds& area) {
  const Point cells = sources.last_node();
  const Transform onto_area =
      compose(scaling(area.sides().x / cells.x, area.sides().y / cells.y), translation(area.low));
  return transform_of({{}, {{std::make_shared<const Mesh>(std::move(sources)), true, onto_area}}});
}

}  // namespace pixwarp
