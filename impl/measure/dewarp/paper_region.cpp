#include "measure/dewarp/paper_region.h"

#include "measure/view/foreground.h"

namespace pixwarp::measure::dewarp {
namespace {

constexpr int region_cell = 4;  // in pixels

// The steepest shading over two cells, in levels and as a share of the level.
constexpr double steepest_shading = 6;
constexpr double steepest_share = 0.05;

// In cells: the paper's own edge lies outside what is smooth.
constexpr int paper_overhang = 3;

// Shorter lines may be the grain of a table.
constexpr size_t fewest_points_of_seed = 4;

// Of the text of the patch with most. A shadow or a tint cuts a page into several, and the background has
// little.
constexpr double least_share_of_votes = 0.15;

constexpr double least_on_paper = 0.7;

using Place = std::pair<int, int>;

std::vector<Place> seeds_in(const Levels& small, const Evidence& text) {
  std::vector<Place> seeds;
  for (const Curve& curve : text.curves) {
    if (curve.kind != Curve::Kind::text || curve.points.size() < fewest_points_of_seed) continue;
    for (const Point point : curve.points) {
      const Point p = point * (1.0 / region_cell);
      if (small.holds(p)) seeds.emplace_back(p.x + 0.5, p.y + 0.5);
    }
  }
  return seeds;
}

// What is brightest in the middle.
std::vector<Place> central_seeds_in(const Levels& small) {
  std::vector<Place> seeds;
  for (int y = small.height / 4; y < small.height * 3 / 4; y += 4) {
    for (int x = small.width / 4; x < small.width * 3 / 4; x += 4) seeds.emplace_back(x, y);
  }
  std::ranges::stable_sort(seeds, std::greater(),
                           [&](Place seed) { return small.at(seed.first, seed.second); });
  seeds.resize(seeds.size() / 2);
  return seeds;
}

bool is_smooth(const Levels& small, int x, int y) {
  if (x < 1 || y < 1 || x > small.width - 2 || y > small.height - 2) return false;
  const int step = std::max(std::abs(small.at(x + 1, y) - small.at(x - 1, y)),
                            std::abs(small.at(x, y + 1) - small.at(x, y - 1)));
  return step <= steepest_shading + steepest_share * small.at(x, y);
}

void flood(const Levels& small, Place seed, int patch, Field<int>& patches) {
  for (std::vector pending{seed}; !pending.empty();) {
    const auto [x, y] = pending.back();
    pending.pop_back();
    if (patches.at(x, y) != 0 || !is_smooth(small, x, y)) continue;
    patches.at(x, y) = patch;
    for (const auto& [dx, dy] : {Place(0, 1), {0, -1}, {1, 0}, {-1, 0}}) {
      if (patches.at(x + dx, y + dy) == 0) pending.emplace_back(x + dx, y + dy);
    }
  }
}

}  // namespace

PaperRegion::PaperRegion(const Levels& paper, const Quad& frame, const Evidence& text) {
  Levels small({(paper.width - 1) / region_cell + 1, (paper.height - 1) / region_cell + 1});
  for (int y = 0; y < small.height; ++y) {
    for (int x = 0; x < small.width; ++x) small.at(x, y) = paper.at(region_cell * x, region_cell * y);
  }
  Field<int> patches(small.size());
  std::vector<uint8_t> is_paper{0};  // of each patch, from 1
  for (const std::vector<Place>& seeds : {seeds_in(small, text), central_seeds_in(small)}) {
    std::vector<double> votes(is_paper.size());
    for (const auto& [x, y] : seeds) {
      if (!is_smooth(small, x, y)) continue;
      if (patches.at(x, y) == 0) {
        flood(small, {x, y}, static_cast<int>(votes.size()), patches);
        votes.push_back(0);
      }
      votes[patches.at(x, y)] += small.at(x, y);
    }
    is_paper.resize(votes.size());
    const double least = least_share_of_votes * std::ranges::max(votes);
    for (size_t i = 0; i < votes.size(); ++i) is_paper[i] |= votes[i] > least ? 1 : 0;
  }
  std::ranges::transform(patches.values, small.values.begin(), [&](int patch) { return is_paper[patch]; });
  cells_ = dilated(small, paper_overhang);
  // Beyond it the image's edge is repeated, in streaks that look like rules.
  const Surround beyond(frame, 0);
  for (int y = 0; y < cells_.height; ++y) {
    for (int x = 0; x < cells_.width; ++x) {
      if (cells_.at(x, y) != 0 && beyond.holds(Point{1.0 * x, 1.0 * y} * region_cell)) cells_.at(x, y) = 0;
    }
  }
}

bool PaperRegion::holds(const Curve& curve) const {
  const auto count = std::ranges::count_if(
      curve.points, [&](Point p) { return cells_.nearest(p * (1.0 / region_cell)) != 0; });
  return static_cast<double>(count) >= least_on_paper * static_cast<double>(curve.points.size());
}

std::vector<Point> PaperRegion::rim() const {
  const auto is_in = [&](int x, int y) { return cells_.holds({1.0 * x, 1.0 * y}) && cells_.at(x, y) != 0; };
  std::vector<Point> points;
  for (int y = 0; y < cells_.height; ++y) {
    for (int x = 0; x < cells_.width; ++x) {
      if (cells_.at(x, y) != 0 && !(is_in(x - 1, y) && is_in(x + 1, y) && is_in(x, y - 1) && is_in(x, y + 1)))
        points.push_back(Point{1.0 * x, 1.0 * y} * region_cell);
    }
  }
  return points;
}

}  // namespace pixwarp::measure::dewarp
