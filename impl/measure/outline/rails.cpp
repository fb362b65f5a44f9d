#include "measure/outline/rails.h"

namespace pixwarp {
namespace {

// A step of this contrast is halfway between a thin line and a certain edge.
constexpr double telling_contrast = 0.04;
constexpr double support_of_thin_line = 0.35;
constexpr double support_of_cut = 0.6;

constexpr int rail_step = 2;

// In pixels: the stretch beyond a corner in which a side should have ended.
constexpr double overrun_from = 3;
constexpr double overrun_to = 15;

double evidence_at(const Scene& scene, Point at, Point inward) {
  const auto is_edge = [&](double aside) {
    const Point p = at + inward * aside;
    return scene.paper_edges.nearest(p).faces(inward) || scene.edges.nearest(p).faces(inward);
  };
  if (!is_edge(0) && !is_edge(1) && !is_edge(-1)) return 0;
  const double step = step_across(scene, at, inward);
  return support_of_thin_line + (1 - support_of_thin_line) * step / (step + telling_contrast);
}

}  // namespace

Rail::Rail(const Scene& scene, Straight line, bool is_cut) : line_(line), is_cut_(is_cut) {
  const int reach = scene.paper.width + scene.paper.height;
  for (int along = -reach; along < reach; along += rail_step) {
    const Point at = line.at(along);
    if (!is_cut && !scene.paper.holds(at)) continue;
    if (sums_.size() == 1) first_ = along - rail_step;
    sums_.push_back(sums_.back() +
                    rail_step * (is_cut ? support_of_cut : evidence_at(scene, at, line.normal())));
  }
}

Rail::Mark Rail::mark_at(double along) const {
  const auto index = static_cast<ptrdiff_t>(
      std::clamp((along - first_) / rail_step, 0.0, static_cast<double>(std::ssize(sums_) - 1)));
  return {along, static_cast<double>(index * rail_step), sums_[index]};
}

double Rail::overrun(double from, double to) const {
  const auto between = [&](double a, double b) { return is_cut_ ? 0 : support(mark_at(a), mark_at(b)); };
  return (between(from - overrun_to, from - overrun_from) + between(to + overrun_from, to + overrun_to)) / 2;
}

double step_across(const Scene& scene, Point at, Point inward) {
  const auto tone_at = [&](double steps) {
    return scene.paper.nearest(at + inward * (steps * clear_of_edge));
  };
  const Tone inside = tone_at(1);
  const Tone outside = tone_at(-1);
  // The last is for a light line, such as a joint between tiles, after which the ground comes back.
  return std::min({contrast_between(inside, outside), contrast_between(inside, tone_at(-2)),
                   contrast_between(inside, tone_at(-3)), 2 * contrast_between(outside, tone_at(3))});
}

}  // namespace pixwarp
