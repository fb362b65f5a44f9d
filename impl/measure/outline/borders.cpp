#include "measure/outline/borders.h"

#include <span>

namespace pixwarp::measure::outline {
namespace {

constexpr size_t shortest_piece = 10;
constexpr int seed_spacing = 8;  // of the rows and columns that are searched, one of which any piece crosses
constexpr size_t most_pieces = 600;
constexpr size_t most_borders = 80;

// In pixels: how far a piece may stray from its own line, and its ends from a line that it joins.
constexpr double straightness = 1.5;
constexpr double curl = 0.015;  // a long one may stray by this share of its length

// A step of this contrast counts half as much as the strongest.
constexpr double middling_contrast = 0.15;

// What a line of ink, with the same paper on both sides, is worth beside a step.
constexpr double worth_of_thin_line = 0.1;

// Pieces continue one another, around a fold or a curl, across a gap of up to this many pixels and with a
// turn of up to 33 degrees. Each must be a step, with this much worth for each pixel.
constexpr double widest_gap = 14;
constexpr double sharpest_bend = 0.84;  // its cosine
constexpr double least_worth_in_bend = 0.35;
constexpr size_t most_bent_borders = 12;

// Of a bent border: in pixels, its length and how far it leaves its chord; and the most that it may, as a
// share of that length.
constexpr double shortest_bent_border = 70;
constexpr double least_bulge = 3.5;
constexpr double most_bulge = 0.22;

// In pixels: where the paper is sampled on each side of a piece.
constexpr double beside_piece = 2.5;
// How far the next piece may lie to one side: in pixels, and for each pixel of the gap.
constexpr int gap_slack = 2;
constexpr double gap_spread = 0.4;

struct Piece {
  StraightFit fit;
  std::array<Point, 2> ends;  // with the lighter side on the right
  double worth = 0;
};

// Takes the edges that continue the one at the seed, and clears them.
void follow(Field<EdgePixel>& edges, Point seed, std::vector<Point>& run) {
  run.assign(1, seed);
  Point sum = std::exchange(edges.at(static_cast<int>(seed.x), static_cast<int>(seed.y)), {}).gradient();
  sum = sum * (1 / length(sum));
  for (size_t next = 0; next < run.size(); ++next) {
    const Point normal = sum * (1 / length(sum));
    const int x = static_cast<int>(run[next].x);
    const int y = static_cast<int>(run[next].y);
    for (int row = y - 1; row <= y + 1; ++row) {
      for (int column = x - 1; column <= x + 1; ++column) {
        EdgePixel& edge = edges.at(column, row);
        if (!edge.exists() || !edge.faces(normal)) continue;
        const Point gradient = std::exchange(edge, {}).gradient();
        sum = sum + gradient * std::copysign(1 / length(gradient), dot(gradient, normal));
        run.push_back({1.0 * column, 1.0 * row});
      }
    }
  }
}

// A run that bends is cut in two where it bends most.
void add_pieces(const Scene& scene, std::span<Point> run, std::vector<Piece>& pieces) {
  if (run.size() < shortest_piece) return;
  Piece piece;
  for (const Point p : run) piece.fit.add(p);
  const Straight line = piece.fit.line();
  std::ranges::stable_sort(run, {}, [&](Point p) { return line.along(p); });
  const double slack = std::max(straightness, curl * length(run.back() - run.front()));
  if (std::ranges::any_of(run, [&](Point p) { return std::abs(line.aside(p)) > slack; })) {
    const Straight chord = Straight::through(run.front(), run.back());
    const auto bend = std::ranges::max_element(run, {}, [&](Point p) { return std::abs(chord.aside(p)); });
    const size_t cut = std::clamp<size_t>(bend - run.begin(), run.size() / 8, run.size() - run.size() / 8);
    add_pieces(scene, run.first(cut), pieces);
    return add_pieces(scene, run.subspan(cut), pieces);
  }
  piece.ends = {line.at(line.along(run.front())), line.at(line.along(run.back()))};
  const Point aside = line.normal() * beside_piece;
  double rise = 0;
  for (const Point p : run) {
    const auto [right, left] = std::pair(scene.paper.nearest(p + aside), scene.paper.nearest(p - aside));
    const double step = contrast_between(right, left);
    piece.worth += worth_of_thin_line + step / (step + middling_contrast);
    rise += lightness_of(right) - lightness_of(left);
  }
  if (rise < 0) std::swap(piece.ends[0], piece.ends[1]);
  pieces.push_back(piece);
}

std::vector<Piece> pieces_of(const Scene& scene, Field<EdgePixel> edges) {
  std::vector<Piece> pieces;
  std::vector<Point> run;
  for (int y = 1; y < edges.height - 1; ++y) {
    for (int x = 1; x < edges.width - 1; x += y % seed_spacing == 0 ? 1 : seed_spacing) {
      if (!edges.at(x, y).exists()) continue;
      follow(edges, {1.0 * x, 1.0 * y}, run);
      add_pieces(scene, run, pieces);
    }
  }
  return pieces;
}

void keep_best(std::vector<Piece>& pieces, size_t count) {
  std::ranges::stable_sort(pieces, std::greater(), &Piece::worth);
  pieces.resize(std::min(pieces.size(), count));
}

// Adds the ends of the pieces that continue a path, and takes them from those that are free. `first` is the
// end by which they join it.
void extend(std::vector<Point>& path, std::vector<Piece>& free, size_t first) {
  for (;;) {
    const Straight heading = Straight::through(path[path.size() - 2], path.back());
    const auto next = std::ranges::find_if(free, [&](const Piece& piece) {
      const Point gap = piece.ends[first] - path.back();
      return dot(gap, gap) < widest_gap * widest_gap &&
             std::abs(cross(heading.direction, gap)) <
                 gap_slack + gap_spread * std::abs(dot(heading.direction, gap)) &&
             dot(heading.direction, Straight::through(piece.ends[first], piece.ends[1 - first]).direction) >
                 sharpest_bend;
    });
    if (next == free.end()) return;
    path.insert(path.end(), {next->ends[first], next->ends[1 - first]});
    free.erase(next);
  }
}

std::vector<Border> bent_borders(std::vector<Piece> free) {
  std::erase_if(free, [](const Piece& piece) {
    return piece.worth < least_worth_in_bend * length(piece.ends[1] - piece.ends[0]);
  });
  keep_best(free, most_pieces / 2);
  std::vector<Border> borders;
  while (!free.empty() && borders.size() < most_bent_borders) {
    std::vector<Point> path{free[0].ends[1], free[0].ends[0]};
    free.erase(free.begin());
    extend(path, free, 1);
    std::ranges::reverse(path);
    extend(path, free, 0);
    const double span = length(path.back() - path.front());
    if (span < shortest_bent_border) continue;
    const Straight chord = Straight::through(path.front(), path.back());
    double bulge = 0;
    for (const Point p : path) bulge = std::max(bulge, std::abs(chord.aside(p)));
    std::ranges::stable_sort(path, {}, [&](Point p) { return chord.along(p); });
    if (bulge >= least_bulge && bulge <= most_bulge * span) borders.push_back({chord, std::move(path)});
  }
  return borders;
}

std::vector<Border> straight_borders(std::vector<Piece> pieces) {
  keep_best(pieces, most_pieces);
  std::vector<Piece> joined;
  std::vector<Straight> lines;
  for (const Piece& piece : pieces) {
    const auto home = std::ranges::find_if(lines, [&](const Straight& line) {
      return std::ranges::all_of(piece.ends,
                                 [&](Point end) { return std::abs(line.aside(end)) < straightness; });
    });
    if (home == lines.end()) {
      joined.push_back(piece);
      lines.push_back(piece.fit.line());
      continue;
    }
    Piece& whole = joined[home - lines.begin()];
    whole.fit.add(piece.fit);
    whole.worth += piece.worth / 2;  // chance lines up many short ones
    *home = whole.fit.line();
  }
  keep_best(joined, most_borders);
  std::vector<Border> borders(joined.size());
  std::ranges::transform(joined, borders.begin(),
                         [](const Piece& whole) { return Border{whole.fit.line()}; });
  return borders;
}

}  // namespace

std::vector<Border> find_borders(const Scene& scene) {
  const std::vector<Piece> steps = pieces_of(scene, scene.paper_edges);
  std::vector<Piece> all = pieces_of(scene, scene.edges);
  all.insert(all.begin(), steps.begin(), steps.end());
  std::vector<Border> borders = straight_borders(std::move(all));
  std::ranges::move(bent_borders(steps), std::back_inserter(borders));
  return borders;
}

}  // namespace pixwarp::measure::outline
