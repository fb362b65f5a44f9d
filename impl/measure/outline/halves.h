// The paper and the text on the two sides of a line down a book. Each judgement runs from 0 to 1.
#pragma once

#include "measure/outline/book.h"

namespace pixwarp::measure::outline {

class Halves {
 public:
  Halves(const Book& book, const Book::Span& span);

  // Whether the two together are as wide as a spread, and neither is a mere strip of the facing page.
  double likeness_to_pages() const;

  // The same, but leniently, for a doubt.
  double may_be_pages() const;

  // Whether the text alone is laid out as on two pages, rather than in one page's columns or table.
  double likeness_of_layout() const;
  double may_be_such_layout() const;

  bool has_two_texts() const;

  // Between the two texts, in the scene's pixels and as a share of their span; 0 unless both have some.
  double gap() const;
  double gap_share() const;

 private:
  // Lengths are from the line.
  struct Half {
    double width = 0;       // of the paper
    double true_width = 0;  // with no perspective
    size_t marks = 0;
    double nearest_text = 0;
    double furthest_text = 0;
    double text_height = 0;
    double widest_gap = 0;  // between its own columns
    int gaps = 0;
    bool is_cut_off = false;  // its text runs out of the image

    // `way` is 1 for the left one.
    Half(const Book& book, const Book::Span& span, int way);

    double text_width() const { return furthest_text - nearest_text; }
  };

  double shape() const;
  double likeness_to_two_blocks() const;
  double like_texts() const;
  double like_widths() const;

  Half left_;
  Half right_;
  double height_;
};

}  // namespace pixwarp::measure::outline
