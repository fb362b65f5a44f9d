// Whether a scan that has been laid on a form says what the form says.
#pragma once

#include <functional>

#include "measure/align/drift.h"
#include "measure/align/square.h"

namespace pixwarp::measure::align {

// Shares of the form's print that is in view. The rest is written over, faded or dim, which says nothing
// either way.
struct Agreement {
  double same = 0;
  double other = 0;    // each has ink that the other lacks
  double unclear = 0;  // likewise, but one is much more blurred there than elsewhere, as after a shake
  double missing = 0;  // the scan is bare there
  double unseen = 0;   // of all the print
  double drift = 0;    // the root mean square, in pixels
};

// How well the scan shows a place. In deep shadow, noise would pass for other print.
enum class Sight { none, dim, good };

class Wording {
 public:
  Wording() = default;
  explicit Wording(const Print& print);

  size_t size() const { return cells_.size(); }

  // With print of the form's size.
  Agreement compared_with(const Print& print, const Drift& drift,
                          const std::function<Sight(Point)>& sight_at) const;

  // A letter or two, at several blurs, of which the one most like the scan is used.
  struct Cell {
    static constexpr int side = 16;

    struct Version {
      Square<side> print;
      Square<side> detail;
    };

    Point corner;
    std::array<Version, 3> versions;
    double sharpness = 0;  // of the first
  };

 private:
  std::vector<Cell> cells_;
};

}  // namespace pixwarp::measure::align
