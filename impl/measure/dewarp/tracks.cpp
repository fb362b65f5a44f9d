#include "measure/dewarp/tracks.h"

#include <optional>

namespace pixwarp::measure::dewarp {
namespace {

// A track's slope is that over this many steps.
constexpr size_t remembered_steps = 4;

// How far its slope may change from step to step, and where two are joined.
constexpr double sharpest_turn = 0.1;
constexpr double sharpest_kink = 0.6;

// In widest gaps. A crease's shadow hides a stretch of an edge.
constexpr double widest_gap_at_kink = 3;

// The nearest of the points that the track may go on to.
std::optional<size_t> next_on(const std::vector<size_t>& track, const std::vector<Point>& points,
                              const std::vector<uint8_t>& taken, const TrackRules& rules) {
  const Point last = points[track.back()];
  const Point course = last - points[track[track.size() - 1 - std::min(track.size() - 1, remembered_steps)]];
  const double slope = course.x > 0 ? course.y / course.x : 0;
  const double doubt = course.x > 0 ? sharpest_turn + rules.tolerance / (2 * course.x) : rules.steepest;
  std::optional<size_t> best;
  double least = HUGE_VAL;
  for (size_t i = track.back() + 1; i < points.size(); ++i) {
    const Point step = points[i] - last;
    if (step.x > std::min(rules.widest_gap, least)) break;
    const double miss = std::abs(step.y - slope * step.x);
    const double cost = step.x + 2 * miss;
    if (miss > rules.tolerance + std::min(doubt * step.x, course.x > 0 ? rules.tolerance : HUGE_VAL) ||
        step.x < rules.tolerance || taken[i] != 0 || cost >= least)
      continue;
    best = i;
    least = cost;
  }
  return best;
}

double slope_between(Point from, Point to) { return (to.y - from.y) / (to.x - from.x); }

// Whether the lines that the one ends on and the other starts on cross between them.
bool meet(const std::vector<Point>& first, const std::vector<Point>& second, const TrackRules& rules) {
  const Point gap = second.front() - first.back();
  if (gap.x <= 0 || gap.x > rules.widest_gap * widest_gap_at_kink) return false;
  const double before = slope_between(first[first.size() - 1 - remembered_steps], first.back());
  const double after = slope_between(second.front(), second[remembered_steps]);
  return std::abs(after - before) < sharpest_kink &&
         gap.y > std::min(before, after) * gap.x - rules.tolerance &&
         gap.y < std::max(before, after) * gap.x + rules.tolerance;
}

}  // namespace

std::vector<std::vector<Point>> joined_at_kinks(std::vector<std::vector<Point>> tracks,
                                                const TrackRules& rules) {
  std::ranges::stable_sort(tracks, {}, [](const std::vector<Point>& track) { return track.front().x; });
  std::vector<std::vector<Point>> joined;
  for (std::vector<Point>& track : tracks) {
    const auto before = std::ranges::find_if(
        joined, [&](const std::vector<Point>& other) { return meet(other, track, rules); });
    if (before == joined.end()) {
      joined.push_back(std::move(track));
    } else {
      before->insert(before->end(), track.begin(), track.end());
    }
  }
  return joined;
}

std::vector<std::vector<Point>> link_tracks(std::vector<Point> points, const TrackRules& rules) {
  std::ranges::stable_sort(points, {}, &Point::x);
  std::vector<uint8_t> taken(points.size());
  std::vector<std::vector<Point>> tracks;
  std::vector<size_t> track;
  for (size_t seed = 0; seed < points.size(); ++seed) {
    if (taken[seed] != 0) continue;
    track = {seed};
    while (const auto next = next_on(track, points, taken, rules)) track.push_back(*next);
    if (track.size() < rules.fewest_points) continue;
    tracks.emplace_back();
    for (const size_t member : track) {
      taken[member] = 1;
      tracks.back().push_back(points[member]);
    }
  }
  return tracks;
}

}  // namespace pixwarp::measure::dewarp
