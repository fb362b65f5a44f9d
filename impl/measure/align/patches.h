// Squares of a form's content, each of which is looked for near its own place in a scan.
#pragma once

#include "measure/align/refinement.h"
#include "measure/align/square.h"

namespace pixwarp::measure::align {

// In pixels: no patch is nearer the form's edge than this, nor looked for further from its place.
inline constexpr int patch_margin = 12;

class Patch {
 public:
  static constexpr int side = 32;

  Patch(const Foreground& foreground, int left, int top);

  Point centre() const { return {left_ + (side - 1) / 2.0, top_ + (side - 1) / 2.0}; }

  // The root mean square of its gradient, in levels.
  double contrast() const { return std::sqrt((products_[1][1] + products_[2][2]) / (4 * side * side)); }

  // Within `reach` pixels of an offset, in content of the form's size. Nothing if it is not plainly there.
  std::optional<Residual> sought_in(const Foreground& foreground, Point near, int reach) const;

 private:
  static constexpr size_t term_count = 5;

  std::pair<int, int> best_corner(const Foreground& foreground, Point near, int reach) const;

  int left_;
  int top_;
  Square<side> sought_;

  // The content; its slopes each way; its bend, which takes up any difference in sharpness; and a constant.
  std::array<Square<side>, term_count> terms_;
  std::array<std::array<double, term_count>, term_count> products_{};
};

// Those that aren't blank.
std::vector<Patch> patches_of(const Foreground& foreground);

}  // namespace pixwarp::measure::align
