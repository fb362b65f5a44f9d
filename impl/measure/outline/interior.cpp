#include "measure/outline/interior.h"

#include <tuple>

#include "measure/outline/directed_edge.h"

namespace pixwarp::measure::outline {
namespace {

constexpr int inner_stations = 14;  // each way

constexpr int faintest_foreground = 14;
constexpr int marks_in_a_phrase = 10;
constexpr double least_spread_of_text = 0.15;
constexpr double like_margin = 0.1;  // as a logarithm

// Of an image that a page fills: the share of its rim that is paper, and the least level of a blank one.
constexpr double least_paper_in_rim = 0.8;
constexpr int darkest_blank_page = 140;

// The quantiles of lightness that stand for the paper under the text and in the margins, and the least by
// which a page is lighter than its mat.
constexpr double dark_under_text = 0.3;
constexpr double light_margin = 0.6;
constexpr double least_over_mat = 0.08;
// The quantiles that stand for what is outside one edge, and outside all.
constexpr double light_beyond_edge = 0.7;
constexpr double contrast_of_bare_page = 1.5;
constexpr double light_background = 0.75;
// A blank page is flat over this share of it. What is less plain than the second is a picture.
constexpr double flat_blank_page = 0.8;
constexpr double plainest_picture_inside = 0.5;

bool is_flat(const Scene& scene, Point p) {
  return contrast_between(scene.paper.nearest(p + Point{2, 1}), scene.paper.nearest(p - Point{2, 1})) <
         flat_contrast;
}

// The usual colour of the lighter half.
Tone paper_among(std::vector<Tone> tones) {
  // The order is total, so that every library picks the same ones.
  const auto is_lighter = [](Tone a, Tone b) {
    const auto key = [](Tone tone) {
      return std::tuple(tone.parts[0] + tone.parts[1] + tone.parts[2], tone.parts[0], tone.parts[1]);
    };
    return key(a) > key(b);
  };
  std::nth_element(tones.begin(), tones.begin() + std::ssize(tones) / 2, tones.end(), is_lighter);
  tones.resize(tones.size() / 2);
  std::nth_element(tones.begin(), tones.begin() + std::ssize(tones) / 4, tones.end(), is_lighter);
  Tone paper = tones[tones.size() / 4];
  for (const int c : {0, 2}) {
    std::vector<int> tints(tones.size());
    std::ranges::transform(tones, tints.begin(), [&](Tone tone) { return tone.parts[c] - tone.parts[1]; });
    paper.parts[c] = static_cast<int16_t>(paper.parts[1] + quantile(tints, 0.5));
  }
  return paper;
}

std::vector<Point> around(const Quad& quad, double depth) {
  std::vector<Point> points;
  for (size_t i = 0; i < 4; ++i)
    std::ranges::copy(stations_along(quad, i, depth), std::back_inserter(points));
  return points;
}

}  // namespace

Interior interior_of(const Scene& scene, const Quad& quad) {
  constexpr double share = 1.0 / (inner_stations * inner_stations);
  Interior inside;
  std::vector<Tone> tones;
  for (int row = 1; row <= inner_stations; ++row) {
    for (int column = 1; column <= inner_stations; ++column) {
      // The rows slant, so that they can't all fall between lines of text.
      const double across = column / (inner_stations + 1.0);
      const Point top = quad[0] + (quad[1] - quad[0]) * across;
      const Point bottom = quad[3] + (quad[2] - quad[3]) * across;
      const Point p = top + (bottom - top) * ((row + across - 0.5) / (inner_stations + 1));
      tones.push_back(scene.paper.nearest(p));
      if (scene.foreground.nearest(p) >= faintest_foreground) inside.printed += share;
      if (is_flat(scene, p)) inside.flat += share;
    }
  }
  inside.paper = paper_among(tones);
  for (const Tone tone : tones)
    inside.bare += lightness_of(inside.paper) - lightness_of(tone) < deepest_shadow ? share : 0;
  return inside;
}

double spread_of_text(const Scene& scene, const Quad& quad) {
  const Surround surround(quad, 0);
  Bounds bounds;
  int count = 0;
  for (const Point mark : scene.text.marks) {
    if (surround.holds(mark)) continue;
    bounds.include(mark);
    ++count;
  }
  const Point sides = bounds.high - bounds.low + Point{1, 1};
  return count >= marks_in_a_phrase ? sides.x * sides.y / area_of(quad) : 0;
}

double likeness_to_mat(const Scene& scene, const Quad& quad) {
  const Surround surround(quad, 0);
  std::vector<double> under_text;
  for (const Point mark : scene.text.marks) {
    if (!surround.holds(mark)) under_text.push_back(lightness_of(scene.paper_near(mark)));
  }
  if (under_text.empty()) return 0;
  std::vector<double> margins;
  for (const Point p : around(quad, 4 * clear_of_edge)) margins.push_back(lightness_of(scene.paper_near(p)));
  return ramp(quantile(std::move(under_text), dark_under_text) - quantile(std::move(margins), light_margin),
              least_over_mat, clear_edge_contrast);
}

bool stands_out(const Scene& scene, const Leaf& leaf) {
  if (leaf.cut_count() == 0 || spread_of_text(scene, leaf.corners) > least_spread_of_text) return true;
  const double paper = lightness_of(paper_within(scene, leaf.corners));
  return std::ranges::all_of(all_sides, [&](size_t i) {
    std::vector<double> outside;
    for (const double depth : {-3, -7, -12, -20}) {
      for (const Point p : stations_along(leaf.corners, i, depth))
        outside.push_back(lightness_of(scene.paper.nearest(p)));
    }
    return leaf.sides[i] != Leaf::Side::edge || paper - quantile(std::move(outside), light_beyond_edge) >
                                                    contrast_of_bare_page * clear_edge_contrast;
  });
}

bool is_lighter_than_background(const Scene& scene, const Quad& quad) {
  std::vector<double> outside;
  for (const Point p : around(quad, -clear_of_edge)) outside.push_back(lightness_of(scene.paper.nearest(p)));
  return lightness_of(paper_within(scene, quad)) >
         quantile(std::move(outside), light_background) + flat_contrast;
}

bool follows_picture(const Scene& scene, const Leaf& leaf) {
  if (scene.text.marks.empty()) return false;
  const auto runs_along_it = [&](size_t side) {
    const Point inward = side_of(leaf.corners, side).normal() * (2 * clear_of_edge);
    const std::vector<Point> stations = stations_along(leaf.corners, side, 0);
    const auto count = std::ranges::count_if(stations, [&](Point p) {
      const Tone outside = scene.paper.nearest(p - inward);
      return contrast_between(outside, scene.tone_of_paper) < like_margin &&
             lightness_of(outside) - lightness_of(scene.paper.nearest(p + inward)) > clear_edge_contrast;
    });
    return leaf.sides[side] == Leaf::Side::edge && 4 * count > std::ssize(stations);
  };
  return std::ranges::count_if(all_sides, runs_along_it) >= 2;
}

bool is_bare_and_dark(const Scene& scene, const Quad& quad) {
  const Interior inside = interior_of(scene, quad);
  if (green_of(colour_of(inside.paper)) >= darkest_blank_page || inside.plainness() < plainest_picture_inside)
    return false;
  const Surround surround(quad, -2 * TextMap::cell);
  return scene.text.amount_where([&](Point p) { return !surround.holds(p); }) == 0 &&
         !is_lighter_than_background(scene, quad);
}

double plainness_of(const Scene& scene, const Quad& quad) { return interior_of(scene, quad).plainness(); }

bool is_all_paper(const Scene& scene, const Quad& quad) {
  const Interior inside = interior_of(scene, quad);
  const std::vector<Point> rim = around(quad, 2 * clear_of_edge);
  const auto of_paper = std::ranges::count_if(rim, [&](Point p) {
    const Tone tone = scene.paper_near(p);
    return could_be(inside.paper, tone) > 0 &&
           lightness_of(inside.paper) - lightness_of(tone) < deepest_shadow;
  });
  return static_cast<double>(of_paper) >= least_paper_in_rim * static_cast<double>(rim.size()) &&
         (spread_of_text(scene, quad) > 0 ||
          (inside.flat > flat_blank_page && green_of(colour_of(inside.paper)) >= darkest_blank_page));
}

Tone paper_within(const Scene& scene, const Quad& quad) { return interior_of(scene, quad).paper; }

}  // namespace pixwarp::measure::outline
