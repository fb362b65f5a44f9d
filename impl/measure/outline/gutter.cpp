#include "measure/outline/gutter.h"

#include <map>

#include "measure/outline/valleys.h"

namespace pixwarp::measure::outline {
namespace {

// In pixels: the flanks of a valley's dark floor, and of its shadow.
constexpr int floor_reach = 2;
constexpr int shadow_reach = 10;

// In pixels: how far from the valley an edge may be that is only its flank.
constexpr double gutter_slack = 7.5;

// All depths are logarithms of lightness.
constexpr double least_depth = 0.03;

constexpr double steepest_valley = 0.4;  // its slope against the image's side
constexpr int valleys_by_a_side = 2;

// As shares of the image's width, and of the page's.
constexpr double furthest_valley = 0.42;
constexpr double widest_facing_strip = 0.6;

constexpr double least_share_in_valley = 0.7;  // of the gutter's length

// A shaded row of a table, or a flourish, stops at the margins. A gutter keeps this share of its depth out to
// the last few stations.
constexpr double least_depth_at_ends = 0.3;
constexpr int end_stations = 3;

// A printed bar has this share of its shade within a few pixels of each edge. A gutter darkens gradually.
constexpr double crispness_of_bar = 0.8;
constexpr int edge_of_bar = 3;

// A printed rule is deep and has no shadow. A gutter's has at least this share of its depth.
constexpr double least_shade_of_depth = 0.12;

// Less than this beyond the gutter is dirt or thread.
constexpr size_t least_facing_marks = 6;

// The least evidence of a valley at each station, of 255.
constexpr int faintest_evidence = 10;
// A facing page has at least one in this many of its marks at the image's side.
constexpr int marks_per_cut_off = 30;

// By how much darker than the page a valley's flanks are. Darker ones are the bed.
constexpr Ramp has_lit_flanks{1.0, 0.6};

// For each station along the side, how much each distance from it looks like a valley.
Levels valley_evidence(const Scene& scene, const Straight& side, Point extent) {
  Levels evidence({static_cast<int>(furthest_valley * extent.y), valley_stations});
  std::vector<double> profile(evidence.width + size_t{2} * shadow_reach);
  for (int station = 0; station < valley_stations; ++station) {
    const double along = (station + 0.5) * extent.x / valley_stations;
    for (int i = 0; i < std::ssize(profile); ++i)
      profile[i] = lightness_of(scene.tones.nearest(side.at(along, i - shadow_reach + 0.5)));
    for (int i = 0; i < evidence.width; ++i) {
      const auto lightness_at = [&](int step) { return profile[i + shadow_reach + step]; };
      if (scene.text.is_clear(side.at(along, i + 0.5))) continue;
      double sum = 0;
      for (const int reach : {floor_reach, shadow_reach}) {
        const double depth = depth_within(reach, lightness_at);
        sum += depth / (depth + middling_depth);
      }
      const double flanks = std::min(lightness_at(-shadow_reach), lightness_at(shadow_reach));
      evidence.at(i, station) =
          static_cast<uint8_t>(127 * sum * has_lit_flanks(scene.lightness_of_paper - flanks));
    }
  }
  return evidence;
}

// What one place along a line shows.
struct Crossing {
  double depth = 0;  // of the valley
  double shade = 0;  // of the paper there, against that on both sides
  double step = 0;   // the steepest on the gentler flank
};

Crossing crossing_at(const Scene& scene, const Straight& line, double along) {
  const auto lightness_in = [&](const Field<Tone>& tones, int aside) {
    return lightness_of(tones.nearest(line.at(along, aside)));
  };
  Crossing found;
  for (int aside = -floor_reach; aside <= floor_reach; ++aside) {
    for (const int reach : {floor_reach, shadow_reach})
      found.depth =
          std::max(found.depth,
                   depth_within(reach, [&](int step) { return lightness_in(scene.tones, aside + step); }));
  }
  // There must be a page on each side, and not the coloured edges of a book.
  const auto paper_beside = [&](int reaches) {
    return scene.paper_near(line.at(along, reaches * shadow_reach));
  };
  const double own = lightness_of(paper_beside(2));
  const double darkest = deepest_shadow * (could_be(paper_beside(7), paper_beside(2)) > 0 ? 1.5 : 1);
  if (own - lightness_of(paper_beside(-1)) > deepest_shadow || scene.lightness_of_paper - own > darkest)
    found.depth = 0;
  const auto paper_at = [&](int aside) { return lightness_in(scene.paper, aside); };
  const auto lightest = [&](int step) {
    return std::max({paper_at(step), paper_at(2 * step), paper_at(3 * step)});
  };
  found.shade = (lightest(shadow_reach) + lightest(-shadow_reach)) / 2 -
                std::min({paper_at(-2 * floor_reach), paper_at(0), paper_at(2 * floor_reach)});
  double fall = 0;
  double rise = 0;
  for (int aside = -2 * shadow_reach; aside < 2 * shadow_reach; ++aside) {
    const double change = paper_at(aside + edge_of_bar) - paper_at(aside);
    fall = std::max(fall, -change);
    rise = std::max(rise, change);
  }
  found.step = std::min(fall, rise);
  return found;
}

bool is_shaded_valley(const Scene& scene, const Straight& line, double extent) {
  std::vector<double> depths;
  std::vector<double> shades;
  size_t crisp = 0;
  std::array<double, 2> ends{};  // the greatest depth near each
  for (int station = 0; station < valley_stations; ++station) {
    const double along = (station + 0.5) * extent / valley_stations;
    const bool is_seen = scene.paper.holds(line.at(along, -floor_reach));
    const Crossing crossing = is_seen ? crossing_at(scene, line, along) : Crossing{HUGE_VAL};
    double& end = ends[2 * station / valley_stations];
    if (std::min(station, valley_stations - 1 - station) < end_stations) end = std::max(end, crossing.depth);
    if (!is_seen) continue;
    depths.push_back(crossing.depth);
    shades.push_back(crossing.shade);
    crisp += crossing.shade > 2 * middling_depth && crossing.step > crispness_of_bar * crossing.shade ? 1 : 0;
  }
  if (depths.size() < valley_stations / 3 || 4 * crisp > 3 * depths.size()) return false;
  return quantile(depths, 1 - least_share_in_valley) >= least_depth &&
         quantile(shades, 0.5) >= std::max(least_depth, least_shade_of_depth * quantile(depths, 0.5)) &&
         std::ranges::min(ends) >=
             std::clamp(least_depth_at_ends * quantile(depths, 0.5), least_depth, middling_depth);
}

// The long, straight ones near a side of the image, each with that side on its left. The deepest come first.
std::vector<Straight> find_valleys(const Scene& scene) {
  const Quad frame = frame_of(scene.paper.width, scene.paper.height);
  std::multimap<int, Straight, std::greater<>> by_worth;
  for (size_t i = 0; i < 4; ++i) {
    const Straight side = side_of(frame, i);
    const Point extent{side.along(frame[(i + 2) % 4]), side.aside(frame[(i + 2) % 4])};
    const int most_drift = static_cast<int>(steepest_valley * extent.x / 2) * 2;
    int least_worth = faintest_evidence * valley_stations;
    for (const Valley& best :
         best_valleys(valley_evidence(scene, side, extent), most_drift, valleys_by_a_side, shadow_reach)) {
      if (best.worth < least_worth) break;
      least_worth = std::max(least_worth, best.worth / 2);
      const double aside = best.middle + 0.5;
      by_worth.emplace(best.worth, Straight::through(side.at(0, aside - best.drift / 2.0),
                                                     side.at(extent.x, aside + best.drift / 2.0)));
    }
  }
  std::vector<Straight> lines;
  for (const auto& [worth, line] : by_worth) lines.push_back(line);
  return lines;
}

bool is_gutter(const Scene& scene, const Quad& page, size_t side) {
  const Straight line = side_of(page, side);
  const double extent = length_of(page, side);
  const double width = (line.aside(page[(side + 2) % 4]) + line.aside(page[(side + 3) % 4])) / 2;
  if (scene.paper.holds(line.at(extent / 2, -widest_facing_strip * width))) return false;
  if (!is_shaded_valley(scene, line, extent) || scene.text.is_crossed_by(line, extent)) return false;
  const Surround surround(page, 0);
  std::vector<Point> own;
  size_t beyond = 0;
  size_t cut_off = 0;
  for (const Point mark : scene.text.marks) {
    if (!surround.holds(mark)) own.push_back(mark);
    if (line.aside(mark) > -TextMap::cell || line.along(mark) < 0 || line.along(mark) > extent) continue;
    ++beyond;
    cut_off += scene.paper.holds(mark - line.normal() * (3 * TextMap::cell)) ? 0 : 1;
  }
  return (beyond < least_facing_marks || marks_per_cut_off * cut_off >= beyond) &&
         !scene.text.runs_along(line.direction, own);
}

}  // namespace

Leaf Gutters::bounding(const Leaf& leaf) {
  const std::vector<Point>& marks = scene_.text.marks;
  const Surround outside(leaf.corners, TextMap::cell);
  const Surround by_frame(whole_of(scene_).corners, -shadow_reach);
  if (std::ranges::none_of(leaf.corners, [&](Point p) { return by_frame.holds(p); }) &&
      std::ranges::none_of(marks, [&](Point mark) { return outside.holds(mark); }))
    return leaf;
  if (!valleys_) valleys_ = find_valleys(scene_);
  for (const Straight& valley : *valleys_) {
    const size_t side = side_along(leaf.corners, valley.direction);
    const Point middle = (leaf.corners[side] + leaf.corners[(side + 1) % 4]) * 0.5;
    const double beyond = -valley.aside(middle);
    // A real edge that is well beyond a valley ends the other half of a spread, or a flap.
    const bool is_open = !scene_.paper.holds(middle - valley.normal() * shadow_reach);
    if (beyond < -gutter_slack || (!is_open && beyond > gutter_slack)) continue;
    const bool changes_much =
        leaf.sides[side] == Leaf::Side::cut || beyond > gutter_slack / 3 ||
        std::ranges::any_of(marks, [&](Point mark) { return valley.aside(mark) < -TextMap::cell; });
    Leaf page{with_side(leaf.corners, side, valley), leaf.sides};
    page.sides[side] = Leaf::Side::gutter;
    if (changes_much && is_convex(page.corners) && is_gutter(scene_, page.corners, side)) return page;
  }
  return leaf;
}

}  // namespace pixwarp::measure::outline
