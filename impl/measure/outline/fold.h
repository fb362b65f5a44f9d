// What the paper shows along a line down a book. Depths are logarithms of lightness.
#pragma once

#include "measure/outline/book.h"

namespace pixwarp::measure::outline {

struct Fold {
  double cover = 0;              // the share of its length that is a valley
  double depth = 0;              // the median
  double mean_depth = 0;         // of the mean cross-section, in which noise cancels out
  double least_depth = 0;        // but for a few places
  std::array<double, 2> ends{};  // the depths at the top and the bottom, shallower first
  double shade = 0;              // how much the paper itself darkens into it, on one side or both
  double flanks = 0;             // the share of its length that has even paper on both sides
  double paper = 0;              // the lightness of the darker side

  Fold(const Book& book, const Book::Span& span);

  // From 0 to 1: whether it is a gutter, rather than a printed rule or a part of a picture.
  double likeness() const;

  // For choosing among lines that are close together: a frame is darker than a gutter, but shorter.
  double distinctness() const;
};

// The line nearby that follows the valley's floor best.
Straight along_floor(const Book& book, const Book::Span& span, const Fold& fold);

// How many times ink meets the line, and how many of those are words that go on across it. What is dark all
// along it doesn't count.
struct Crossings {
  int all = 0;
  int words = 0;
};

Crossings crossings_of(const Book& book, const Book::Span& span);

}  // namespace pixwarp::measure::outline
