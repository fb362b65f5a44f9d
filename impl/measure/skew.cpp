#include "measure/skew.h"

#include "measure/straight_edges.h"
#include "measure/text/margins.h"

namespace pixwarp::measure {
namespace {

// In degrees. Ruled lines and cut edges are true.
constexpr double edge_tolerance = 0.3;

// The support that earns trust at a small angle: three words that stand alone. It doubles by 15 degrees.
constexpr double trusted_support = 4;
constexpr double doubling_degrees = 15;

// In degrees of error. The rows of things in a photograph are seldom straighter than this.
constexpr double vaguest_trusted = 0.12;

// A drawing, a form or a mounted plate has this much bare paper or bed, and a photograph seldom does.
constexpr double least_plain_share = 0.45;

// A rival takes this many times its share from the confidence, so one that is nearly as strong takes all.
constexpr double cost_of_rivalry = 1.25;
// Edges that are parallel and no more decide with this support, within this many degrees of level.
constexpr int support_of_staves = 150;
constexpr int steepest_staves = 10;
// An angle that is within this many of its errors may be none.
constexpr int errors_of_level = 3;

double confidence_of(const Consensus& consensus) {
  const double needed = trusted_support * (1 + std::abs(consensus.heading.degrees) / doubling_degrees);
  const double lead = std::max(1 - cost_of_rivalry * consensus.rivalry, 0.0);
  const double firmness =
      consensus.fans_out ? 1 : vaguest_trusted / std::max(consensus.heading.error, vaguest_trusted);
  return trusted_confidence * std::sqrt(consensus.heading.support / needed) * lead * firmness;
}

Consensus sharpened(Consensus text, std::vector<Heading> edges, std::span<const TextLine> lines) {
  for (const double turn : {0, 90})
    std::ranges::copy(find_margins(lines, text.heading.degrees + turn), std::back_inserter(edges));
  const Heading other = find_consensus(compatible(edges, text.heading), edge_tolerance).heading;
  if (other.support <= 0) return text;
  Heading& own = text.heading;
  const double share = own.error * own.error / (own.error * own.error + other.error * other.error);
  own = {own.degrees + share * apart(other.degrees, own.degrees), own.error * std::sqrt(1 - share),
         own.support + std::min(other.support, 3 * own.support)};
  return text;
}

// One line may be a fold, a shadow or a graph. It takes edges that are square to each other, or many that are
// parallel and nearly level, as staves are.
Consensus from_edges_alone(std::span<const Heading> edges) {
  Consensus found = find_consensus(edges, edge_tolerance);
  const auto [level, plumb] = support_each_way(edges, {found.heading.degrees, edge_tolerance / 5});
  const bool is_ruled =
      level + plumb > support_of_staves && std::abs(found.heading.degrees) < steepest_staves;
  found.heading.support = is_ruled ? level + plumb : std::min(level, plumb) / 2;
  return found;
}

Skew skew_of(const Survey& survey, std::span<const TextLine> lines, Consensus best) {
  const bool is_vague = best.heading.error > precise_enough && !best.fans_out;
  const bool has_text = best.heading.support > 0;
  const auto is_plain = [&] { return survey.marks.texture.plain_share() >= least_plain_share; };
  if (!is_settled(best) && (is_vague || confidence_of(best) < 2 * trusted_confidence) &&
      (has_text || is_plain())) {
    const std::vector<Heading> edges = find_straight_edges(*survey.marks.ink, survey.marks.blobs);
    if (has_text) best = sharpened(best, edges, lines);
    if (confidence_of(best) < trusted_confidence && is_plain())
      best = std::ranges::max(best, from_edges_alone(edges), {}, confidence_of);
  }
  double degrees = -best.heading.degrees;
  // At the very end of the range, either end would do; the one that leaves the text level is better.
  if (std::abs(degrees) > widest_skew - 0.5 && survey.runs_down_the_page())
    degrees -= std::copysign(90, degrees);
  if (best.heading.error > precise_enough && std::abs(degrees) < errors_of_level * best.heading.error)
    degrees = 0;
  // To a thousandth, so that the last bit of some CPU's arctangent moves no pixel.
  degrees = std::round(degrees * 1000) / 1000;
  return {std::clamp(degrees, -widest_skew, widest_skew) + 0.0, confidence_of(best)};
}

}  // namespace

Skew find_skew(const Survey& survey) { return skew_of(survey, survey.lines, survey.text); }

Skew find_skew(const Survey& survey, const Quad& sheet) {
  const Surround beyond(sheet, 0);
  std::vector<TextLine> own;
  std::ranges::copy_if(survey.lines, std::back_inserter(own),
                       [&](const TextLine& line) { return !beyond.holds(line.band.at(0, 0)); });
  return skew_of(survey, own, consensus_of(own));
}

}  // namespace pixwarp::measure
