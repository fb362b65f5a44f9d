// Tells a scan, which may have a stamp on it, from a page that a program laid out.
#pragma once

#include "io/pdf/shapes.h"

namespace pixwarp::io::pdf {

// It is given what a page draws, in order.
class Marks {
 public:
  explicit Marks(const Bounds& page) : page_(page) {}

  // An opaque image hides what came before it.
  void add_image(const Polygon& outline, double pixels, bool is_opaque);
  void add_text(Point place, double letters, double area, bool is_invisible);
  void add_lettering() { has_lettering_ = true; }  // an image that shows only through letters
  void add_drawing(const Bounds& bounds);

  // A fill that tints the paper, or paints it white, is no drawing.
  void add_fill(const Polygon& outline, bool is_white);

  bool is_scan() const;
  bool has_hidden_text() const { return hidden_letters_ > 0; }
  bool has_any() const;

 private:
  static constexpr int side = 32;

  struct Cell {
    double letters = 0;
    double area = 0;  // of the letters
    double drawings = 0;
    bool is_covered = false;
  };

  // Null outside the page.
  Cell* cell_at(Point place);
  Cell sum(int margin) const;

  Bounds page_;
  std::array<std::array<Cell, side>, side> cells_{};
  double hidden_letters_ = 0;
  double pixels_ = 0;
  bool has_tint_ = false;
  bool has_lettering_ = false;
};

}  // namespace pixwarp::io::pdf
