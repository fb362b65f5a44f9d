#include "measure/outline/edge_path.h"

namespace pixwarp::measure::outline {
namespace {

// In pixels, to either side of the line.
constexpr int widest_bow = 5;
constexpr int lanes = 2 * widest_bow + 1;

// An edge is worth up to 1 at a station, and half of that at this contrast.
constexpr float contrast_worth_half = 0.04F;
constexpr float worth_of_thin_edge = 0.5F;  // which may be a printed frame
constexpr float cost_of_turn = 1.5F;
constexpr float cost_of_bow = 0.04F;  // for each pixel from the line

// What an edge counts in the lanes beside its own.
constexpr float worth_of_next_lane = 0.8F;
// The cosine of the steepest piece that is followed.
constexpr double steepest_piece = 0.6;

using Lanes = std::array<float, lanes>;

// An edge counts in the lanes beside it too, as a line of pixels is never quite straight.
Lanes worth_across(const Scene& scene, Point at, Point normal) {
  // Gathered first, so that the arithmetic is on vectors.
  constexpr int count = 16;
  static_assert(count >= lanes + 2);
  std::array<std::array<EdgePixel, count>, 2> met{};
  const auto narrow = [](double value) { return static_cast<float>(value); };
  const float across = narrow(normal.x);
  const float down = narrow(normal.y);
  const Point start = at - normal * (widest_bow + 1) + Point{0.5, 0.5};
  std::array<int, count> places{};
  for (int i = 0; i < count; ++i) {
    const auto x = static_cast<int>(narrow(start.x) + across * static_cast<float>(i));
    const auto y = static_cast<int>(narrow(start.y) + down * static_cast<float>(i));
    places[i] = std::clamp(y, 0, scene.edges.height - 1) * scene.edges.width +
                std::clamp(x, 0, scene.edges.width - 1);
  }
  for (int i = 0; i < lanes + 2; ++i) {
    met[0][i] = scene.paper_edges.values[places[i]];
    met[1][i] = scene.edges.values[places[i]];
  }
  std::array<float, count> edges{};
  for (int i = 0; i < count; ++i) {
    const auto worth_of = [&](EdgePixel edge) {
      const float contrast = edge.contrast_facing(across, down);
      return contrast / (contrast + contrast_worth_half);
    };
    edges[i] = std::max(worth_of(met[0][i]), worth_of_thin_edge * worth_of(met[1][i]));
  }
  Lanes worth{};
  for (int i = 0; i < lanes; ++i)
    worth[i] = std::max(edges[i + 1], worth_of_next_lane * std::max(edges[i], edges[i + 2]));
  return worth;
}

// The border's piece at a place along its line. Beyond its ends, that is the line itself.
Straight piece_at(const Border& border, double along) {
  const auto after =
      std::ranges::upper_bound(border.bends, along, {}, [&](Point p) { return border.line.along(p); });
  if (after == border.bends.begin() || after == border.bends.end()) return border.line;
  const Straight piece = Straight::through(*(after - 1), *after);
  return dot(piece.direction, border.line.direction) > steepest_piece
             ? piece
             : Straight{*after, border.line.direction};
}

}  // namespace

EdgePath EdgePath::near(const Border& border, const Scene& scene) {
  const Straight& line = border.line;
  EdgePath path{line, 0, {}, !border.bends.empty()};
  std::vector<Lanes> worths;
  std::vector<Lanes> totals{Lanes{}};  // of the best path that ends in each lane
  const auto arriving = [](const Lanes& before, int from, int to) {
    return before[std::clamp(from, 0, lanes - 1)] - (from != to ? cost_of_turn : 0);
  };
  const int reach = scene.paper.width + scene.paper.height;
  for (int along = -reach; along < reach; along += step) {
    if (!scene.paper.holds(line.at(along))) continue;
    if (worths.empty()) path.first = along;
    const Straight piece = piece_at(border, along);
    const double bend = path.is_bent ? line.aside(piece.crossing({line.at(along), line.normal()})) : 0;
    path.stations.push_back({static_cast<int>(std::lround(bend))});
    Lanes total = worths.emplace_back(worth_across(scene, line.at(along, bend), piece.normal()));
    const Lanes& before = totals.back();
    for (int i = 0; i < lanes; ++i) {
      total[i] += std::max({arriving(before, i - 1, i), before[i], arriving(before, i + 1, i)}) -
                  cost_of_bow * static_cast<float>(std::abs(i - widest_bow));
    }
    totals.push_back(total);
  }
  auto lane = static_cast<int>(std::ranges::max_element(totals.back()) - totals.back().begin());
  for (size_t i = worths.size(); i-- > 0;) {
    path.stations[i] = {path.stations[i].aside + lane - widest_bow, lane - widest_bow, worths[i][lane] > 0};
    lane = std::ranges::max(std::array{lane, lane - 1, lane + 1}, {},
                            [&](int from) { return arriving(totals[i], from, lane); });
  }
  return path;
}

EdgePath EdgePath::along_frame(const Straight& side, const Scene& scene) {
  const int reach = scene.paper.width + scene.paper.height;
  return {side, -1.0 * reach, std::vector<Station>(2 * reach / step, {0, 0, true})};
}

EdgePath EdgePath::reversed() const {
  EdgePath back{{line.origin, line.direction * -1},
                -first - step * static_cast<double>(std::ssize(stations) - 1),
                {stations.rbegin(), stations.rend()},
                is_bent};
  for (Station& station : back.stations) station = {-station.aside, -station.stray, station.is_edge};
  return back;
}

int EdgePath::bulge() const {
  int most = 0;
  for (const Station& station : stations) most = std::max(most, std::abs(station.aside - station.stray));
  return most;
}

Point EdgePath::at(double along, double aside) const {
  const double index = std::clamp((along - first) / step + 0.5, 0.0, static_cast<double>(stations.size()));
  return line.at(
      along,
      aside +
          (stations.empty() ? 0 : stations[std::min(static_cast<size_t>(index), stations.size() - 1)].aside));
}

}  // namespace pixwarp::measure::outline
