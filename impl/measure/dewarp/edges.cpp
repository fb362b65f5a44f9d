#include "measure/dewarp/edges.h"

#include <numeric>

#include "measure/dewarp/tracks.h"
#include "measure/view/reduce.h"

namespace pixwarp::measure::dewarp {
namespace {

// Edges are found at half the view's size, in strips this wide.
constexpr int strip_width = 6;

// Over two pixels, in levels and as a share of the level: the faintest edge.
constexpr int faintest_step = 3;
constexpr double faintest_share = 0.025;

// Of a strip's mean step. A letter or a speck leaves some columns with less.
constexpr double least_evenness = 0.35;

// In the view's pixels. A track leaps the crossing of two rules.
constexpr TrackRules edge_rules{7 * strip_width, 1.6, 0.7, 9};
constexpr double edge_error = 0.7;

// The longest edges are kept, at every other strip, up to this many points each way.
constexpr size_t most_edge_points = 700;

// In heights of the text: how far it reaches to each side of a point of its baseline, up and down.
constexpr double text_beside = 1.2;
constexpr double text_above = 1.15;
constexpr double text_below = 0.1;

// In cells of four pixels.
Levels text_mask(Size view, const Evidence& text) {
  Levels mask({view.width / 4 + 1, view.height / 4 + 1});
  for (const Curve& curve : text.curves) {
    for (const Point foot : curve.points) {
      const Point low = (foot - Point{text_beside, text_above} * curve.height) * 0.25;
      const Point high = (foot + Point{text_beside, text_below} * curve.height) * 0.25;
      const auto cell = [](double place, int count) {
        return static_cast<int>(std::clamp(place + 0.5, 0.0, count - 1.0));
      };
      for (int y = cell(low.y, mask.height); curve.height > 0 && y <= cell(high.y, mask.height); ++y)
        std::fill(&mask.at(cell(low.x, mask.width), y), &mask.at(cell(high.x, mask.width), y) + 1, 1);
    }
  }
  return mask;
}

Levels on_its_side(const Levels& levels) {
  Levels result({levels.height, levels.width});
  for (int y = 0; y < levels.height; ++y) {
    for (int x = 0; x < levels.width; ++x) result.at(y, x) = levels.at(x, y);
  }
  return result;
}

// Where edges cross the strips: those that get lighter going down, and those that get darker.
std::array<std::vector<Point>, 2> crossings_in(const Levels& half) {
  std::array<std::vector<Point>, 2> crossings;
  std::vector<int> sums(half.height);
  for (int left = 0; left + strip_width <= half.width; left += strip_width) {
    for (int y = 0; y < half.height; ++y)
      sums[y] = std::accumulate(&half.at(left, y), &half.at(left, y) + strip_width, 0);
    for (int y = 2; y < half.height - 2; ++y) {
      const int sign = sums[y + 1] > sums[y - 1] ? 1 : -1;
      const auto step_at = [&](int row) { return sign * (sums[row + 1] - sums[row - 1]); };
      const int step = step_at(y);
      if (step < strip_width * faintest_step + faintest_share * sums[y] || step <= step_at(y - 1) ||
          step < step_at(y + 1))
        continue;
      int least = INT32_MAX;
      for (int x = left; x < left + strip_width; ++x) {
        const auto own = [&](int row) { return sign * (half.at(x, row + 1) - half.at(x, row - 1)); };
        least = std::min(least, std::max({own(y - 1), own(y), own(y + 1)}));
      }
      if (least * strip_width < least_evenness * step) continue;
      const Point at{left + (strip_width - 1) / 2.0, y + peak_offset(step_at(y - 1), step, step_at(y + 1))};
      crossings[sign > 0 ? 0 : 1].push_back(at * 2 + Point{0.5, 0.5});
    }
  }
  return crossings;
}

std::vector<Curve> edges_along(Axis axis, const Levels& half, const Levels& text,
                               const CurveFilter& is_on_paper) {
  const auto in_view = [&](Point p) { return axis == Axis::horizontal ? p : transposed(p); };
  const auto edge_of = [&](const std::vector<Point>& track) {
    Curve edge{Curve::Kind::edge, axis, {}, edge_error};
    for (size_t i = 1; i < track.size(); i += 2)
      edge.points.push_back(in_view((track[i - 1] + track[i]) * 0.5));
    return edge;
  };
  std::vector<std::vector<Point>> tracks;
  for (std::vector<Point>& points : crossings_in(axis == Axis::horizontal ? half : on_its_side(half))) {
    std::erase_if(points, [&](Point p) { return text.nearest(in_view(p) * 0.25) != 0; });
    for (std::vector<Point>& track : link_tracks(std::move(points), edge_rules)) {
      const bool is_unbroken =
          3.0 * strip_width * static_cast<double>(track.size()) > track.back().x - track[0].x;
      if (is_unbroken && is_on_paper(edge_of(track))) tracks.push_back(std::move(track));
    }
  }
  std::vector<Curve> edges;
  std::ranges::transform(joined_at_kinks(std::move(tracks), edge_rules), std::back_inserter(edges), edge_of);
  std::ranges::stable_sort(edges, std::greater(), [](const Curve& edge) { return edge.points.size(); });
  size_t count = 0;
  for (size_t points = 0; count < edges.size() && points < most_edge_points; ++count)
    points += edges[count].points.size();
  edges.resize(count);
  return edges;
}

}  // namespace

std::vector<Curve> trace_edges(const Levels& view, const Evidence& text, const CurveFilter& is_on_paper) {
  const Levels half = halved_by_tent(view);
  const Levels mask = text_mask(view.size(), text);
  std::vector<Curve> edges = edges_along(Axis::horizontal, half, mask, is_on_paper);
  std::ranges::move(edges_along(Axis::vertical, half, mask, is_on_paper), std::back_inserter(edges));
  return edges;
}

}  // namespace pixwarp::measure::dewarp
