// Whether a scan that has been laid on a form says what the form says.
#pragma once

#include <functional>

#include "measure/align/drift.h"
#include "measure/align/square.h"

namespace pixwarp::measure::align {

// A letter or two, at several blurs, of which the one most like the scan is used.
struct WordingCell {
  static constexpr int side = 16;

  struct Version {
    Square<side> print;
    Square<side> detail;
  };

  Point corner;
  std::array<Version, 3> versions;
  double sharpness = 0;  // of the first
};

// Shares of the form's print that is in view. The rest is written over, faded or dim, which says nothing
// either way.
struct Agreement {
  double same = 0;
  double other = 0;    // each has ink that the other lacks
  double unclear = 0;  // likewise, but one is much more blurred there than elsewhere, as after a shake
  double missing = 0;  // the scan is bare there
  double unseen = 0;   // of all the print
  double drift = 0;    // the root mean square, in pixels
  double worst_drift = 0;

  // Of the cells whose print should have dropped out.
  double inked_where_dropped = 0;

  // The cells that are other, unclear or missing, which are the form's own.
  std::vector<const WordingCell*> differing = {};

  double difference() const { return other + unclear + missing; }
};

// How well the scan shows a place. In deep shadow, noise would pass for other print.
enum class Sight { none, dim, good };

class Wording {
 public:
  using Cell = WordingCell;

  Wording() = default;

  // Of the cells whose middles are wanted.
  Wording(const Print& print, const std::function<bool(Point)>& is_wanted);

  // Where the form has no print but for a colour that dropped out.
  void note_dropped(const Print& print, const Print& with_colour,
                    const std::function<bool(Point)>& is_wanted);

  size_t size() const { return cells_.size(); }

  // With print of the form's size.
  Agreement compared_with(const Print& print, const Drift& drift,
                          const std::function<Sight(Point)>& sight_at) const;

 private:
  std::vector<Cell> cells_;
  std::vector<Point> dropped_;  // their corners
};

}  // namespace pixwarp::measure::align
