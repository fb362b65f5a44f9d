// Turning a page upright.
#pragma once

#include "jobs/page.h"
#include "measure/skew.h"

namespace pixwarp::jobs {

struct Turn {
  int quarter_turns = 0;  // 0 unless it is trusted
  double confidence = 0;
  bool is_in_doubt = false;  // as a blank page never is

  void report_in(Correction& correction) const {
    correction.turn_confidence = confidence;
    if (is_in_doubt) correction.doubts |= doubt_of_orientation;
  }
};

// Which letters have a vote.
enum class Voters {
  all,
  on_sheet,  // and so not a label's
  sample,    // of those, if that leaves no doubt
};

Turn find_turn(const Page& page, Voters voters, const measure::Skew& skew);
inline Turn find_turn(const Page& page, Voters voters) {
  return find_turn(page, voters, measure::find_skew(page.survey()));
}

// By quarter turns alone.
Correction turned(const Page& page, const Turn& turn);

}  // namespace pixwarp::jobs
