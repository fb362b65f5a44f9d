#include "jobs/geometry.h"

#include "runtime/error.h"
#include "warp/general.h"

namespace pixwarp::jobs {
namespace {

Point centre_of(Size size) { return {(size.width - 1) / 2.0, (size.height - 1) / 2.0}; }

bool only_shifts(const Transform& warp, Size size, Point offset) {
  constexpr double rounding = 1e-9;
  if (warp.chain) return false;
  return std::ranges::all_of(corners_between({}, {1.0 * size.width, 1.0 * size.height}), [&](Point corner) {
    return length(warp.apply(corner) - corner - offset) < rounding;
  });
}

bool is_bilinear(const Geometry& geometry) {
  return geometry.warp && geometry.warp->family == Family::bilinear;
}

void add_stages(std::vector<Geometry>& stages, const Geometry& geometry) {
  if (geometry.stages.empty()) stages.push_back(geometry);
  stages.insert(stages.end(), geometry.stages.begin(), geometry.stages.end());
}

}  // namespace

Transform between_centres(Size from, const Transform& about_origin, Size to) {
  return compose(compose(translation(centre_of(from) * -1), about_origin), translation(centre_of(to)));
}

Transform Geometry::transform() const {
  if (quarter_turns == 0) return warp.value_or(Transform{});
  Transform turn;
  for (int i = 0; i < quarter_turns; ++i)
    turn = compose(turn, from_matrix(std::array{0.0, -1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0}));
  return compose(between_centres(page, turn, turned_size()), warp.value_or(Transform{}));
}

bool Geometry::transposes() const {
  const Transform forward = transform();
  const Point along =
      forward.apply(centre_of(page) + Point{0.01 * page.width, 0}) - forward.apply(centre_of(page));
  return std::abs(along.y) > std::abs(along.x);
}

bool Geometry::resamples() const {
  if (!warp) return false;
  const Point offset = warp->apply({});
  return !only_shifts(*warp, turned_size(), {std::round(offset.x), std::round(offset.y)});
}

bool Geometry::has_idle_warp() const { return warp && size == turned_size() && only_shifts(*warp, size, {}); }

Point Geometry::density_after(Point per_unit) const {
  for (const Geometry& stage : stages) per_unit = stage.density_after(per_unit);
  if (!stages.empty()) return per_unit;
  if (quarter_turns % 2 == 1) std::swap(per_unit.x, per_unit.y);
  if (!warp || density == Density::kept) return per_unit;
  per_unit = warp::resolution_through(*warp, turned_size(), per_unit);
  // That keeps the area on paper.
  return density == Density::squared ? Point{1, 1} * std::sqrt(per_unit.x * per_unit.y) : per_unit;
}

Geometry compose(const Geometry& first, const Geometry& second) {
  if (is_bilinear(second))
    fail(ErrorKind::unsupported, "a bilinear warp can't follow a step that moves the page");
  // The turns all come first, which leaves the warp close to the identity, where it is quickest.
  Geometry both{first.page, is_bilinear(first) ? 0 : (first.quarter_turns + second.quarter_turns) % 4};
  if (first.warp || second.warp) {
    const Transform whole = compose(first.transform(), second.transform());
    both.warp = compose(both.transform().inverse(), whole);
    both.size = second.result_size();
  }
  both.resolution = first.resolution ? second.resolution_after(*first.resolution) : second.resolution;
  both.was_resolution_asked = first.was_resolution_asked || second.was_resolution_asked;
  add_stages(both.stages, first);
  add_stages(both.stages, second);
  return both;
}

}  // namespace pixwarp::jobs
