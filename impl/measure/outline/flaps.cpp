#include "measure/outline/flaps.h"

#include "measure/outline/interior.h"
#include "measure/outline/sides.h"

namespace pixwarp::measure::outline {
namespace {

// As shares of the fold's length: how far the two may differ at its ends, and the shortest flap.
constexpr double widest_misfit = 0.1;
constexpr double shortest_flap = 0.1;

constexpr double widest_crease = 6;        // in pixels
constexpr double least_foreground = 0.75;  // in cells of text
constexpr double least_plainness = 0.8;

constexpr double support_of_flank = 0.45;
constexpr double support_of_lone_flank = 0.8;

// The part of a shape that is beyond a side of a leaf, if it fits there.
std::optional<Quad> part_beyond(const Quad& shape, const Quad& leaf, size_t side) {
  const Straight fold = side_of(leaf, side);
  const double extent = length_of(leaf, side);
  const auto corner = [&](size_t step) { return shape[(side + step) % 4]; };
  if (std::max(fold.aside(corner(0)), fold.aside(corner(1))) > -shortest_flap * extent ||
      std::min(fold.aside(corner(2)), fold.aside(corner(3))) < -widest_crease)
    return std::nullopt;
  const Quad part = with_side(shape, (side + 2) % 4, {fold.origin, fold.direction * -1});
  const double misfit = std::max(length(part[(side + 3) % 4] - leaf[side]),
                                 length(part[(side + 2) % 4] - leaf[(side + 1) % 4]));
  return misfit < widest_misfit * extent && is_convex(part) ? std::optional(part) : std::nullopt;
}

// Both of the edges that meet the fold go on. One will do if it is clear, and the fold has no background
// beyond it.
bool has_edges(const Scene& scene, const Shapes& shapes, const Leaf& leaf, const Flap& flap,
               const Quad& part) {
  const auto support = [&](size_t step) {
    const size_t i = (flap.side + step) % 4;
    return flap.shape.cuts[i] ? 0 : shapes.support_between(flap.shape, i, part[i], part[(i + 1) % 4]);
  };
  const auto [weaker, stronger] = std::minmax({support(1), support(3)});
  return support(0) >= support_of_step &&
         (weaker >= support_of_flank || (stronger >= support_of_lone_flank &&
                                         !is_by_background(scene, leaf, flap.side, 2 * clear_of_edge)));
}

bool is_printed_paper(const Scene& scene, const Quad& part, Tone paper) {
  const Surround surround(part, -1.5 * TextMap::cell);
  const auto is_on_paper = [&](Point p) {
    return !surround.holds(p) && could_be(paper, scene.paper_near(p)) > 0;
  };
  return plainness_of(scene, part) > least_plainness &&
         could_be(paper, paper_within(scene, part)) >= like_paper &&
         scene.text.amount_where(is_on_paper) >= least_foreground;
}

}  // namespace

std::optional<Flap> find_flap(const Scene& scene, const Shapes& shapes, const Leaf& leaf) {
  const Tone paper = paper_within(scene, leaf.corners);
  for (const Shape& shape : shapes.best()) {
    const size_t first =
        side_along(shape.corners, side_of(leaf.corners, 0).direction - side_of(leaf.corners, 2).direction);
    for (size_t side = 0; side < 4; ++side) {
      if (leaf.sides[side] != Leaf::Side::edge) continue;
      const Flap flap{side, shape.turned(first)};
      const std::optional<Quad> part = part_beyond(flap.shape.corners, leaf.corners, side);
      if (part && has_edges(scene, shapes, leaf, flap, *part) && is_printed_paper(scene, *part, paper))
        return flap;
    }
  }
  return std::nullopt;
}

}  // namespace pixwarp::measure::outline
