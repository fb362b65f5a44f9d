// What is done about an estimate of the orientation.
#pragma once

#include "jobs/correction.h"
#include "measure/upright.h"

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

inline Turn turn_for(const measure::Upright& upright, const measure::Survey& survey) {
  const bool is_trusted = upright.confidence() >= measure::trusted_confidence;
  return {is_trusted ? upright.quarter_turns() : 0, upright.confidence(), !is_trusted && !survey.is_blank()};
}

}  // namespace pixwarp::jobs
