#include "measure/outline/sides.h"

#include "measure/outline/directed_edge.h"

namespace pixwarp::measure::outline {
namespace {

constexpr int rules_of_a_table = 3;
constexpr double near_frame = 14;         // in pixels
constexpr double like_background = 0.08;  // as a logarithm
constexpr int reach_of_margin = 18;       // in pixels
constexpr double faint_edge_contrast = clear_edge_contrast / 2;

// Whether what is at a distance outside most of the side could be its paper, a little darker or any lighter.
bool has_paper_beyond(const Scene& scene, const Leaf& leaf, size_t side, double distance) {
  const std::vector<Point> inside = stations_along(leaf.corners, side, clear_of_edge);
  const std::vector<Point> outside = stations_along(leaf.corners, side, -distance);
  size_t alike = 0;
  for (size_t i = 0; i < inside.size(); ++i) {
    const auto [own, other] = std::pair(scene.paper_near(inside[i]), scene.paper_near(outside[i]));
    alike += scene.paper.holds(outside[i]) && could_be(own, other) > 0.5 &&
                     lightness_of(own) - lightness_of(other) < deepest_shadow / 2
                 ? 1
                 : 0;
  }
  return leaf.sides[side] == Leaf::Side::edge && 4 * alike > 3 * inside.size();
}

// Whether the paper differs on the two sides of a point, along a unit vector.
bool has_step(const Scene& scene, Point at, Point across) {
  const Point clear = across * (2 * clear_of_edge);
  return contrast_between(scene.paper.nearest(at + clear), scene.paper.nearest(at - clear)) >
         faint_edge_contrast;
}

// Whether the paper has no step for some way from a point, along a unit vector and against it.
bool is_unbroken(const Scene& scene, Point at, Point outward) {
  for (int step = -reach_of_margin / 2; step < reach_of_margin; step += 2) {
    const auto [near, far] = std::pair(at + outward * step, at + outward * (step + 4));
    if (!scene.paper.holds(far) ||
        contrast_between(scene.paper.nearest(near), scene.paper.nearest(far)) > flat_contrast)
      return false;
  }
  return true;
}

}  // namespace

bool is_by_background(const Scene& scene, const Leaf& leaf, size_t side, double distance) {
  const auto outside = [&](size_t index) {
    std::vector<double> lightness;
    for (const Point p : stations_along(leaf.corners, index, -distance))
      lightness.push_back(lightness_of(scene.paper.nearest(p)));
    return quantile(std::move(lightness), 0.5);
  };
  return std::ranges::any_of(std::array{(side + 1) % 4, (side + 2) % 4, (side + 3) % 4}, [&](size_t other) {
    return leaf.sides[other] == Leaf::Side::edge &&
           std::abs(outside(other) - outside(side)) < like_background;
  });
}

int edges_going_on(const Scene& scene, const Leaf& leaf, size_t side, double distance) {
  if (!has_paper_beyond(scene, leaf, side, distance)) return 0;
  const Straight line = side_of(leaf.corners, side);
  const Straight level{line.at(0, -distance), line.direction};
  const double slack = clear_of_edge + distance / 4;
  const auto runs_on = [&](size_t index) {
    const Straight flank = side_of(leaf.corners, index % 4);
    const auto tone_at = [&](double depth) {
      return scene.paper.nearest(flank.crossing(level) + flank.normal() * depth);
    };
    return leaf.sides[index % 4] == Leaf::Side::edge &&
                   contrast_between(tone_at(slack), tone_at(-slack)) > faint_edge_contrast &&
                   contrast_between(tone_at(slack), tone_at(2 * slack)) < faint_edge_contrast
               ? 1
               : 0;
  };
  return runs_on(side + 1) + runs_on(side + 3);
}

bool is_edge_of_picture(const Scene& scene, const Leaf& leaf, size_t side) {
  const Point inward = side_of(leaf.corners, side).normal();
  const std::vector<Point> stations = stations_along(leaf.corners, side, 0);
  const auto steps = std::ranges::count_if(stations, [&](Point p) { return has_step(scene, p, inward); });
  if (3 * steps < std::ssize(stations)) return false;
  const auto goes_on = [&](size_t flank, std::span<const Point> end) {
    const Point along = side_of(leaf.corners, flank).direction;
    const Point outward = dot(along, inward) < 0 ? along : along * -1;
    return std::ranges::any_of(end, [&](Point p) { return is_unbroken(scene, p, outward); });
  };
  // On a background of the paper's tone, it may be the page's edge with something dark under it.
  const auto stands_out = [&](size_t flank) {
    const Straight edge = side_of(leaf.corners, flank);
    const Point at = edge.crossing({stations[0] - inward * (reach_of_margin / 2.0), {inward.y, -inward.x}});
    return leaf.sides[flank] != Leaf::Side::edge || has_step(scene, at, edge.normal());
  };
  const auto [before, after] = std::pair((side + 3) % 4, (side + 1) % 4);
  return goes_on(before, std::span(stations).first(3)) && goes_on(after, std::span(stations).last(3)) &&
         (stands_out(before) || stands_out(after));
}

bool cuts_through_foreground(const Scene& scene, const Leaf& leaf, size_t side) {
  const auto [line, extent] = std::pair(side_of(leaf.corners, side), length_of(leaf.corners, side));
  return scene.text.is_crossed_by(line, extent) || scene.text.rules_across(line, extent) >= rules_of_a_table;
}

bool has_background_within(const Scene& scene, const Leaf& leaf, size_t side) {
  // The first and the last station are outside.
  constexpr int last = 8;
  constexpr double outside = 2 * clear_of_edge;
  const Straight line = side_of(leaf.corners, side);
  const double spacing = (length_of(leaf.corners, side) + 2 * outside) / last;
  const auto deepest = static_cast<int>(length_of(leaf.corners, (side + 1) % 4) / 4);
  const auto tone_at = [&](int station, double depth) {
    return scene.paper.nearest(line.at(spacing * station - outside, depth));
  };
  for (int depth = 8; depth < deepest; depth += 2) {
    int unlike = 0;
    for (int station = 1; station <= last; ++station) {
      const Tone tone = tone_at(station, depth);
      const bool is_paper =
          station < last && contrast_between(tone, tone_at(station, deepest)) < faint_edge_contrast;
      unlike += is_paper || contrast_between(tone, tone_at(0, depth)) > 2 * flat_contrast ? 1 : 0;
    }
    if (unlike <= 1 &&
        contrast_between(tone_at(last / 2, depth), tone_at(last / 2, clear_of_edge)) > faint_edge_contrast)
      return true;
  }
  return false;
}

bool has_paper_running_out(const Scene& scene, const Leaf& leaf, size_t side) {
  const std::vector<Point> inside = stations_along(leaf.corners, side, TextMap::cell);
  const std::vector<Point> outside = stations_along(leaf.corners, side, -near_frame);
  size_t alike = 0;
  for (size_t i = 0; i < inside.size(); ++i) {
    if (scene.paper.holds(outside[i])) return false;
    if (!scene.paper.holds((inside[i] * 3 + outside[i]) * 0.25)) continue;  // a corner is out of view
    alike +=
        contrast_between(scene.paper_near(inside[i]), scene.paper.nearest(outside[i])) < 2 * flat_contrast
            ? 1
            : 0;
  }
  return 2 * alike > inside.size();
}

}  // namespace pixwarp::measure::outline
