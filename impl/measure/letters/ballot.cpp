#include "measure/letters/ballot.h"

#include <map>

namespace pixwarp::measure::letters {
namespace {

// A clean letter is about 0.93 like its drawing, and a glyph of another script about 0.83 like the nearest.
constexpr double least_likeness = 0.86;
constexpr double least_margin = 0.02;  // over its likeness the other way up
constexpr double wrong_stature_penalty = 0.07;

// In clean print half of the glyphs vote, and hardly one in a hundred of those dissents.
constexpr double least_turnout = 0.08;
constexpr double dissent_weight = 2.5;

// A letter has its part in the votes with one in this many. Among few votes, it takes one in the second.
constexpr int votes_per_telltale = 70;
constexpr int votes_per_telltale_among_few = 30;

struct Match {
  char32_t name = 0;
  double likeness = 0;
};

Match best_match(std::span<const Letter> alphabet, const Shape& shape, Stature stature) {
  Match best;
  for (const Letter& letter : alphabet) {
    // Among capitals and digits, tall letters are level.
    const bool fits =
        letter.stature == stature || (letter.stature == Stature::rises && stature == Stature::level);
    const double likeness = shape.likeness(letter.shape) - (fits ? 0 : wrong_stature_penalty);
    if (likeness > best.likeness) best = {letter.name, likeness};
  }
  return best;
}

// The votes for one way up.
struct Votes {
  std::map<char32_t, int> by_name;
  double count = 0;

  // Whether enough of these letters have their part in the votes.
  bool show(const Telltales& telltales) const {
    const double least =
        std::max(count / votes_per_telltale, std::min(count / votes_per_telltale_among_few, 1.0));
    return std::ranges::count_if(by_name, [&](const auto& entry) {
             return entry.second > least && telltales.names.find(entry.first) != std::u32string_view::npos;
           }) >= telltales.needed;
  }
};

Stature upside_down(Stature stature) {
  return stature == Stature::level ? stature : stature == Stature::rises ? Stature::sinks : Stature::rises;
}

}  // namespace

double verdict_on(std::span<const Specimen> glyphs, const Script& script, std::span<const Letter> alphabet) {
  std::array<Votes, 2> votes;
  for (const auto& [shape, stature] : glyphs) {
    const std::array matches{best_match(alphabet, shape, stature),
                             best_match(alphabet, shape.upside_down(), upside_down(stature))};
    const size_t way = matches[0].likeness > matches[1].likeness ? 0 : 1;
    const auto [name, likeness] = matches[way];
    if (likeness < least_likeness || likeness < matches[1 - way].likeness + least_margin ||
        abstainers.find(name) != std::u32string_view::npos)
      continue;
    ++votes[way].count;
    ++votes[way].by_name[name];
  }
  const bool is_upright = votes[0].count > votes[1].count;
  const Votes& more = votes[is_upright ? 0 : 1];
  const double fewer = votes[is_upright ? 1 : 0].count;
  if (more.count < least_turnout * static_cast<double>(glyphs.size()) ||
      std::ranges::none_of(script.telltales,
                           [&](const Telltales& telltales) { return more.show(telltales); }))
    return 0;
  const double lead = std::max(more.count - dissent_weight * fewer, 0.0) / std::sqrt(more.count + fewer);
  return is_upright ? lead : -lead;
}

}  // namespace pixwarp::measure::letters
