#include "measure/outline/overhang.h"

#include "measure/outline/directed_edge.h"
#include "measure/outline/sides.h"

namespace pixwarp::measure::outline {
namespace {

// As a share of the page's size.
constexpr double furthest_overhang = 0.06;

// As logarithms: the most that paper changes in two pixels, and the least that a picture or a rule differs
// from it.
constexpr double smoothest_step = 0.045;
constexpr double least_picture_contrast = 0.3;

// Of 255: the light that a small figure takes.
constexpr int faintest_speck = 24;

// Of the text by a side: how many cells, and the share of its variation at which it has ended.
constexpr int cells_that_abut = 4;
constexpr double fading_of_text = 0.45;

// How far the paper goes on from a point of a side, if no edge is there.
double paper_beyond(const Scene& scene, const Straight& side, double along, double furthest) {
  const auto tone_at = [&](double beyond) { return scene.paper.nearest(side.at(along, -beyond)); };
  double beyond = -clear_of_edge;
  while (beyond < furthest && scene.paper.holds(side.at(along, -beyond)) &&
         contrast_between(tone_at(beyond), tone_at(beyond + 2)) < smoothest_step)
    ++beyond;
  return beyond;
}

// Of a picture, or of text however faint.
bool is_inked(const Scene& scene, Point p, Tone paper) {
  return lightness_of(paper) - lightness_of(scene.tones.nearest(p)) > least_picture_contrast ||
         (scene.text.at(p) != TextMap::blank && scene.foreground.nearest(p) >= faintest_speck);
}

// With clean paper all around it, as a page number has and a background's grain has not.
bool is_lone_speck(const Scene& scene, const Straight& side, Point p) {
  constexpr std::array<Point, 7> around{{{-12, 0}, {-8, -3}, {-3, -4}, {0, -4}, {3, -4}, {8, -3}, {12, 0}}};
  const int foreground = scene.foreground.nearest(p);
  if (foreground < faintest_speck) return false;
  const Tone inside = scene.paper.nearest(side.at(side.along(p), clear_of_edge));
  const Straight through{p, side.direction};
  return std::ranges::all_of(around, [&](Point step) {
    const Point near = through.at(step.x, step.y);
    return 2 * scene.foreground.nearest(near) < foreground &&
           contrast_between(scene.paper.nearest(near), inside) < clear_edge_contrast;
  });
}

// Text that comes right up to a side may go on into a shadow, as of a gutter, where the text map loses it.
double text_beyond(const Scene& scene, const Straight& side, double extent, double furthest) {
  const auto variation = [&](double beyond) {
    return scene.text.variation_along(side.at(0, -beyond), side.at(extent, -beyond));
  };
  int words = 0;
  for (int along = 0; along < extent; along += TextMap::cell)
    words += scene.text.at(side.at(along, 1.5 * TextMap::cell)) == TextMap::word ? 1 : 0;
  if (words < cells_that_abut) return 0;
  const double least = fading_of_text * variation(-2 * TextMap::cell);
  int beyond = 1;  // clear of the edge's own raggedness
  if (std::min({variation(beyond), variation(beyond + 1), variation(-2) + variation(-3)}) <= least) return 0;
  while (beyond < furthest && variation(beyond) > least) ++beyond;
  return beyond < furthest ? beyond + 1 : 0;
}

// How far out the ink goes at one place along a side. In a known bulge any counts, even if it only comes
// close to the side. Elsewhere the paper beyond may be another sheet's, or a pale background.
double foreground_beyond(const Scene& scene, const Straight& side, double along, double bulge,
                         double furthest) {
  const double paper = std::max(paper_beyond(scene, side, along, furthest), bulge - clear_of_edge);
  const Tone margin = scene.paper.nearest(side.at(along, -paper));
  for (auto beyond = static_cast<int>(paper) - 1; beyond > -clear_of_edge; --beyond) {
    const Point p = side.at(along, -beyond);
    // What is on the line alone is the edge's shadow.
    const bool is_text = beyond >= 0 && paper > TextMap::cell && scene.text.is_clear(p) &&
                         (beyond > 1.5 * TextMap::cell || scene.text.is_clear(side.at(along, TextMap::cell)));
    const bool is_in_bulge = std::max(beyond, 0) < bulge - 2 * clear_of_edge;
    const bool is_sure = beyond < bulge || scene.text.at(p) == TextMap::word;
    if ((is_text && is_sure) || (is_in_bulge && is_inked(scene, p, margin)) ||
        ((is_text || is_in_bulge) && is_lone_speck(scene, side, p)))
      return std::max(beyond, 0) + 0.5;
  }
  return 0;
}

}  // namespace

double overhang_of(const Scene& scene, const Leaf& leaf, size_t side, const EdgePath& path) {
  const Straight line = side_of(leaf.corners, side);
  const double extent = length_of(leaf.corners, side);
  const double furthest = furthest_overhang * std::sqrt(area_of(leaf.corners));
  double overhang =
      is_by_background(scene, leaf, side, 4 * clear_of_edge) ? 0 : text_beyond(scene, line, extent, furthest);
  for (int along = TextMap::cell; along < extent - TextMap::cell; along += 2) {
    const double bulge = path.is_bent ? -line.aside(path.at(path.line.along(line.at(along)), 0)) : 0;
    overhang = std::max(overhang, foreground_beyond(scene, line, along, bulge, furthest));
  }
  return overhang;
}

}  // namespace pixwarp::measure::outline
