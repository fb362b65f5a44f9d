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
    Square<side> foreground;
    Square<side> detail;
  };

  Point corner;
  std::array<Version, 3> versions;
  double sharpness = 0;  // of the first
};

// Shares of the form's content that is in view. The rest is written over, faded or dim, which says nothing
// either way.
struct Agreement {
  double same = 0;
  double other = 0;    // each has ink that the other lacks
  double unclear = 0;  // likewise, but one is much more blurred there than elsewhere, as after a shake
  double missing = 0;  // the scan is bare there
  double unseen = 0;   // of all the content
  double drift = 0;    // the root mean square, in pixels
  double worst_drift = 0;

  // Of the cells whose content should have dropped out.
  double inked_where_dropped = 0;

  // The cells that are other, unclear or missing, which are the form's own.
  std::vector<const WordingCell*> differing = {};

  double difference() const { return other + unclear + missing; }
};

// How well the scan shows a place. In deep shadow, noise would pass for other content.
enum class Sight { none, dim, good };

class Wording {
 public:
  using Cell = WordingCell;

  Wording() = default;

  // Of the cells whose middles are wanted.
  Wording(const Foreground& foreground, const std::function<bool(Point)>& is_wanted);

  // Where the form has no content but for a colour that dropped out.
  void note_dropped(const Foreground& foreground, const Foreground& with_colour,
                    const std::function<bool(Point)>& is_wanted);

  size_t size() const { return cells_.size(); }

  // With content of the form's size.
  Agreement compared_with(const Foreground& foreground, const Drift& drift,
                          const std::function<Sight(Point)>& sight_at) const;

 private:
  std::vector<Cell> cells_;
  std::vector<Point> dropped_;  // their corners
};

}  // namespace pixwarp::measure::align
