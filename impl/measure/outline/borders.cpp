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

// What a line of print, with the same paper on both sides, is worth beside a step.
constexpr double worth_of_thin_line = 0.1;

struct Piece {
  StraightFit fit;
  std::array<Point, 2> ends;
  double worth = 0;
};

// Takes the edges that continue the one at the seed, and clears them.
void follow(Field<Brink>& edges, Point seed, std::vector<Point>& run) {
  run.assign(1, seed);
  Point sum = std::exchange(edges.at(static_cast<int>(seed.x), static_cast<int>(seed.y)), {}).gradient();
  sum = sum * (1 / length(sum));
  for (size_t next = 0; next < run.size(); ++next) {
    const Point normal = sum * (1 / length(sum));
    const int x = static_cast<int>(run[next].x);
    const int y = static_cast<int>(run[next].y);
    for (int row = y - 1; row <= y + 1; ++row) {
      for (int column = x - 1; column <= x + 1; ++column) {
        Brink& edge = edges.at(column, row);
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
  const Point aside = line.normal() * 2.5;
  for (const Point p : run) {
    const double step = contrast_between(scene.paper.nearest(p + aside), scene.paper.nearest(p - aside));
    piece.worth += worth_of_thin_line + step / (step + middling_contrast);
  }
  pieces.push_back(piece);
}

std::vector<Piece> pieces_of(const Scene& scene) {
  std::vector<Piece> pieces;
  std::vector<Point> run;
  for (Field<Brink> edges : {scene.paper_edges, scene.edges}) {
    for (int y = 1; y < edges.height - 1; ++y) {
      for (int x = 1; x < edges.width - 1; x += y % seed_spacing == 0 ? 1 : seed_spacing) {
        if (!edges.at(x, y).exists()) continue;
        follow(edges, {1.0 * x, 1.0 * y}, run);
        add_pieces(scene, run, pieces);
      }
    }
  }
  return pieces;
}

void keep_best(std::vector<Piece>& pieces, size_t count) {
  std::ranges::stable_sort(pieces, std::greater(), &Piece::worth);
  pieces.resize(std::min(pieces.size(), count));
}

}  // namespace

std::vector<Straight> find_borders(const Scene& scene) {
  std::vector<Piece> pieces = pieces_of(scene);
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
  lines.resize(joined.size());
  std::ranges::transform(joined, lines.begin(), [](const Piece& whole) { return whole.fit.line(); });
  return lines;
}

}  // namespace pixwarp::measure::outline
