#include "measure/outline/directed_edge.h"

namespace pixwarp::measure::outline {
namespace {

// A step of this contrast is halfway between a thin line and a certain edge.
constexpr double telling_contrast = 0.04;
constexpr double support_of_thin_line = 0.35;
constexpr double support_of_cut = 0.6;

// For each pixel by which an edge strays from its line, so that the straighter reading wins.
constexpr double cost_of_straying_aside = 0.015;
constexpr double cost_of_bending = 0.05;

// In pixels: the stretch beyond a corner in which a side should have ended.
constexpr double overrun_from = 3;
constexpr double overrun_to = 15;

double evidence_at(const Scene& scene, Point at, Point inward) {
  const double step = step_across(scene, at, inward);
  return support_of_thin_line + (1 - support_of_thin_line) * step / (step + telling_contrast);
}

}  // namespace

DirectedEdge::DirectedEdge(const Scene& scene, EdgePath path, bool is_cut)
    : path_(std::move(path)), is_cut_(is_cut) {
  double along = path_.first;
  for (const EdgePath::Station& station : path_.stations) {
    double evidence = is_cut ? support_of_cut : 0;
    if (!is_cut && station.is_edge)
      evidence =
          evidence_at(scene, line().at(along, station.aside), line().normal()) *
          (1 - cost_of_straying_aside * std::abs(station.stray) - (path_.is_bent ? cost_of_bending : 0));
    sums_.push_back(sums_.back() + EdgePath::step * evidence);
    along += EdgePath::step;
  }
}

DirectedEdge::Mark DirectedEdge::mark_at(double along) const {
  const auto index = static_cast<ptrdiff_t>(std::clamp((along - path_.first) / EdgePath::step + 1, 0.0,
                                                       static_cast<double>(std::ssize(sums_) - 1)));
  return {along, static_cast<double>(index * EdgePath::step), sums_[index]};
}

double DirectedEdge::overrun(double corner, int way) const {
  const auto [from, to] = std::minmax({corner + way * overrun_from, corner + way * overrun_to});
  return is_cut_ ? 0 : support(mark_at(from), mark_at(to));
}

double DirectedEdge::lead_in(double corner, int way) const {
  const auto [from, to] = std::minmax({corner, corner + way * overrun_to});
  return support(mark_at(from), mark_at(to), 1);
}

double step_across(const Scene& scene, Point at, Point inward) {
  const auto tone_at = [&](double steps) {
    return scene.paper.nearest(at + inward * (steps * clear_of_edge));
  };
  const Tone inside = tone_at(1);
  const Tone outside = tone_at(-1);
  // The last is for a light line, such as a joint between tiles, after which the background comes back.
  const double step =
      std::min({contrast_between(inside, outside), contrast_between(inside, tone_at(-2)),
                contrast_between(inside, tone_at(-3)), 2 * contrast_between(outside, tone_at(3))});
  if (step < flat_contrast / 2) return step;
  // Paper that is browned or shaded towards its edge gets darker on both sides of any line in it.
  const auto rise = [&](double from) {
    return lightness_of(tone_at(from + 1)) - lightness_of(tone_at(from));
  };
  return std::max(step - 2 * std::max(std::min(rise(1), rise(-2)), 0.0), 0.0);
}

}  // namespace pixwarp::measure::outline
