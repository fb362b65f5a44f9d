#include "jobs/turn.h"

#include "measure/upright.h"

namespace pixwarp::jobs {

Turn find_turn(const Page& page, Voters voters, const measure::Skew& skew) {
  std::function<Quad()> sheet;
  if (voters != Voters::all) sheet = [&] { return page.outline(false).corners; };
  const auto sampled = voters == Voters::sample
                           ? measure::find_upright_in_sample(page.tones(), page.survey(), skew)
                           : std::nullopt;
  const measure::Upright upright =
      sampled ? *sampled : measure::find_upright(page.tones(), page.survey(), skew, sheet);
  const bool is_trusted = upright.confidence() >= measure::trusted_confidence;
  return {is_trusted ? upright.quarter_turns() : 0, upright.confidence(),
          !is_trusted && !page.survey().is_blank()};
}

Correction turned(const Page& page, const Turn& turn) {
  Correction correction{{{page.size(), turn.quarter_turns}}};
  turn.report_in(correction);
  return correction;
}

}  // namespace pixwarp::jobs
