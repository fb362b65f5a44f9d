// What a job's geometry comes to on a PDF's page: a new box, and a map from the page's old space to its new.
#pragma once

#include "io/pdf/source.h"

namespace pixwarp::io::pdf {

// As a job has it, in pixels.
struct Move {
  Transform forward;  // from the upright view to the result
  Size size;
  Point per_inch;
  int quarter_turns = 0;
  std::vector<std::array<double, 3>> cuts = {};  // a, b and c: nothing shows where ax + by + c is negative
  Word fill = all_ones;
  bool calibrates_fill = false;  // so that PDF/A allows it in any file
};

// The name of its colour space then, among the page's resources.
inline constexpr auto fill_space = "/PixwarpFill";

class Placement {
 public:
  Placement(const Sheet& sheet, Move move);

  const Move& move() const { return move_; }
  const Frame& old_frame() const { return old_frame_; }
  const Frame& frame() const { return frame_; }
  const Transform& from_result() const { return from_result_; }

  bool is_affine() const { return move_.forward.family <= Family::affine; }

  // Whether anything is to be done besides turning the page.
  bool moves() const { return moves_; }
  bool is_idle() const { return !moves_ && move_.quarter_turns == 0; }

  // From the old space to the new: exactly, as a matrix near a place, and as that at the result's middle.
  Point apply(Point place) const;
  Transform near(Point place) const;
  const Transform& matrix() const { return matrix_; }

  // What shows of an outline, in the new space.
  Polygon shown_of(const Polygon& outline) const;

  // Of a place in the old space.
  bool shows(Point place) const;

  // What goes before the page's content, and after it. An image that fills the result needs no surroundings.
  std::pair<std::string, std::string> wrapping(const Content& content, bool has_surroundings) const;

 private:
  // The cuts, and the result's sides.
  std::vector<std::array<double, 3>> limits() const;

  Move move_;
  Frame old_frame_;
  Frame frame_;
  Transform to_view_;
  Transform from_result_;
  Transform matrix_;
  Polygon page_;  // what shows of the old box
  bool moves_ = true;
};

}  // namespace pixwarp::io::pdf
