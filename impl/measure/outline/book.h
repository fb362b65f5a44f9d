// What may be an open book in a scene, and what a line down it shows. Lengths are in the scene's pixels.
#pragma once

#include "measure/outline/outline.h"
#include "measure/outline/scene.h"

namespace pixwarp::measure::outline {

struct Book {
  const Scene& scene;
  Quad corners;
  std::vector<Point> text;  // between its top and its bottom, and so not a ruler's
  bool has_an_end;          // its top or its bottom is the paper's edge, and not the image's
  double pixel_aspect;      // as paper.h has it

  Book(const Scene& in, const Outline& found, const Image& image);

  // A part of a line that runs downward.
  struct Span {
    Straight line;  // from the book's top
    double length;
  };
  Span span_of(const Straight& line) const;

  // Of the finer view, and averaged over a short stretch along a unit vector.
  double lightness_at(Point p, Point along = {0, 1}) const;
};

// Where a gutter may be. Each runs downward.
std::vector<Straight> dark_lines_down(const Book& book);
std::optional<Straight> widest_gap_down(const Book& book);
Straight emptiest_line_down(const Book& book);

}  // namespace pixwarp::measure::outline
