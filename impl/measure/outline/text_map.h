// Where an image has text, in any script and direction, and at any size down to where words are mere blobs.
//
// Text is dark detail that runs more than one way, on paper that is smooth between its strokes. A rule, wood
// grain and stacked page edges run one way; stone and cloth are rough all over. Text that is blurred into
// bars is missed, and a coarse, even weave may pass for it.
#pragma once

#include <span>

#include "geometry/straight.h"
#include "measure/view/field.h"

namespace pixwarp::measure::outline {

struct TextMap {
  // In a scene's pixels.
  static constexpr int cell = 4;

  // Along a line that runs through text.
  static constexpr double least_variation = 6;

  enum Grade : uint8_t { blank, faint, clear, word };

  Field<Grade> grades;  // of each cell

  // The middles of the cells of words, which are clear ones in a cluster, unlike dirt. Traces are those of
  // other clusters: small or blurred text, a short word, and now and then a background's texture.
  std::vector<Point> marks;
  std::vector<Point> traces;

  Levels paper;  // at the finer size, as is the ink
  Levels foreground;
  int zoom;

  // From gray levels that have `zoom` pixels each way for each of the scene's.
  TextMap(const Levels& fine, int times_finer);

  static Point in_cells(Point p) { return rescaled(p, 1.0 / cell); }
  static Point in_scene(Point place) { return rescaled(place, cell); }

  Grade at(Point p) const { return grades.nearest(in_cells(p)); }

  bool is_clear(Point p) const { return at(p) >= clear; }

  // How much there is at the points that `holds`: 1 for a clear cell, and a quarter for a faint one.
  template <class Holds>
  double amount_where(const Holds& holds) const {
    double amount = 0;
    for (int y = 0; y < grades.height; ++y) {
      for (int x = 0; x < grades.width; ++x) {
        if (grades.at(x, y) != blank && holds(in_scene({1.0 * x, 1.0 * y})))
          amount += grades.at(x, y) >= clear ? 1 : 0.25;
      }
    }
    return amount;
  }

  // How much the ink changes from place to place along a segment, of 255: little along a gap or a rule.
  double variation_along(Point from, Point to) const;

  // Whether a line runs through words, from its origin to that far along it.
  bool is_crossed_by(const Straight& line, double extent) const;

  // How many thin lines, such as a table's, run across its middle part.
  int rules_across(const Straight& line, double extent) const;

  // Whether the lines of text at these marks plainly run along a unit vector, rather than across it.
  bool runs_along(Point direction, std::span<const Point> some) const;

  int paper_at(Point p) const { return paper.nearest(in_fine(p)); }

  Point in_fine(Point p) const { return rescaled(p, zoom); }

 private:
  int foreground_at(Point p) const { return foreground.nearest(in_fine(p)); }
  void find_words();
};

}  // namespace pixwarp::measure::outline
