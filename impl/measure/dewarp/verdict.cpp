#include "measure/dewarp/verdict.h"

#include "geometry/solve.h"
#include "measure/view/field.h"

namespace pixwarp::measure::dewarp {
namespace {

// In pixels, and in a curve's own errors: the root mean square miss at which it is visibly not straight.
constexpr double visible_miss = 0.75;
constexpr double visible_errors = 1.25;

// A stray point counts as no more than this many times that.
constexpr double wildest_miss = 6;

// A curve is mended if its squared misses fall to this share, and spoiled if they rise as much.
constexpr double mended_share = 1.0 / 3;
constexpr size_t fewest_points_to_bow = 5;

// A bow of three times what is visible is plain. This is its square.
constexpr double plain_bow = 9;

// What it takes to bend a page by its text: a gain over the best plane, and points that are mended, of which
// a margin's count double. Lines gain a little by chance, as where they step from one column to the next.
constexpr double least_gain_by_lines = 40;
constexpr double least_gain_by_margins = 65;
constexpr double gain_by_chance = 0.05;  // for each point of text that may have gained so
constexpr double least_mended_foreground = 20;
constexpr double least_share_of_text = 0.2;  // of that which is bowed

// The mean square miss, in visible misses, of a straight line that lies askew to the others, and what setting
// it right is worth beside straightening a bowed one.
constexpr double least_misalignment = 3;
constexpr double aligned_worth = 0.25;

// Edges may be the background's, which no flattening of the page could keep straight. So spoiling them
// cancels no more than this share of what the text says.
constexpr double most_cancelled_by_edges = 0.6;

// The correction is free enough to straighten any one curve, so the cylinder may leave it only this share.
constexpr double most_left_by_cylinder = 0.5;

// In pixels. Curves whose middles are this close are one edge, which may have run on into a line of the
// background.
constexpr double one_edge_within = 100;

// By its edges: points that were plainly bowed and are mended, and their share of all that were and
// cross the rulings.
constexpr double least_mended_edges = 30;
constexpr double least_share_of_edges = 0.22;

// A case that is this near to being made is worth a doubt.
constexpr double doubtful_strength = 0.75;

// The text's squared misses may grow by this share, by chance.
constexpr double chance_growth = 0.08;

// In pixels, which are 0.15 mm. Text that would move less is not worth resampling.
constexpr double least_move = 3;

// The points of a few lines, or of a frame, for a page to be called flat; and the share of its text that may
// still be plainly bowed.
constexpr double enough_points = 80;
constexpr double most_bowed_text = 0.25;

// The quantile of the moves that is judged, so that a few wild points decide nothing.
constexpr double nearly_all = 0.97;

struct Candidates {
  Flattening plane;
  Flattening cylinder;
  const Flattening& bent;
  Axis rulings;
};

// In points.
struct Tally {
  double all = 0;
  double bowed = 0;
  double plainly_bowed = 0;
  double mended = 0;
  double spoiled = 0;
  double plainly_mended = 0;
  double aligned = 0;  // though it may have been straight
  double squares_before = 0;
  double squares_after = 0;

  Bounds plainly_mended_middles;

  void add(const Curve& curve, const Candidates& by);
};

std::vector<double> bows_of(const std::vector<Point>& points) {
  StraightFit fit;
  for (const Point point : points) fit.add(point);
  std::vector<double> bows(points.size());
  std::ranges::transform(points, bows.begin(), [line = fit.line()](Point p) { return line.aside(p); });
  return bows;
}

// So that nothing seems straighter for being drawn smaller.
std::vector<double> misses_in_view(const Curve& curve, const Flattening& flattening) {
  std::vector<double> misses = flattening.misses_of(curve);
  for (size_t i = 0; i < misses.size(); ++i)
    misses[i] =
        length(flattening.to_view(flattening.to_paper(curve.points[i]) - across(curve.axis) * misses[i]) -
               curve.points[i]);
  return misses;
}

void Tally::add(const Curve& curve, const Candidates& by) {
  const auto count = static_cast<double>(curve.points.size());
  const double visible = std::max(visible_miss, visible_errors * curve.error);
  // So that 1 is just visible.
  const auto mean_square = [&](const std::vector<double>& misses) {
    double sum = 0;
    for (const double miss : misses)
      sum += std::min(miss * miss / (visible * visible), wildest_miss * wildest_miss);
    return sum / count;
  };
  const double bow = curve.points.size() >= fewest_points_to_bow ? mean_square(bows_of(curve.points)) : 0;
  const double before = mean_square(misses_in_view(curve, by.plane));
  const double after = mean_square(misses_in_view(curve, by.bent));
  const bool is_mended = bow > 1 && after < mended_share * bow;
  all += count;
  bowed += bow > 1 ? count : 0;
  plainly_bowed +=
      bow > plain_bow && (curve.kind != Curve::Kind::edge || curve.axis != by.rulings) ? count : 0;
  mended += is_mended ? count : 0;
  if (bow > plain_bow && after < bow / plain_bow &&
      mean_square(misses_in_view(curve, by.cylinder)) < most_left_by_cylinder * bow) {
    plainly_mended += count;
    plainly_mended_middles.include(curve.points[curve.points.size() / 2]);
  }
  aligned += is_mended || (before > least_misalignment && after < mended_share * before) ? count : 0;
  std::vector<Point> flat(curve.points.size());
  std::ranges::transform(curve.points, flat.begin(), [&](Point p) { return by.bent.to_paper(p); });
  const bool is_bowed_anew = bow < 1 && mean_square(bows_of(flat)) > plain_bow;
  spoiled += is_bowed_anew || (after > 1 && before < mended_share * after) ? count : 0;
  squares_before += before * count;
  squares_after += after * count;
}

using Tallies = std::array<Tally, 3>;  // by kind

// Of the case for bending, which either makes at 1.
struct Strengths {
  double by_foreground;
  double by_edges;
};

Strengths strengths_of(const Tallies& tallies, double gain, Axis rulings) {
  const auto& [text, margins, edges] = tallies;
  const bool lines_bend = rulings == Axis::vertical;
  const double mended = std::max(text.mended, aligned_worth * text.aligned) + 2 * margins.aligned;
  const double spoiled = std::max(text.spoiled - text.aligned / 2, 0.0) + 2 * margins.spoiled;
  const double support = mended - spoiled - std::min(edges.spoiled, most_cancelled_by_edges * mended);
  const double least_support =
      std::max(least_mended_foreground, lines_bend ? least_share_of_text * text.bowed : 0);
  const double least_gain = lines_bend ? least_gain_by_lines + gain_by_chance * (text.all - text.mended)
                                       : least_gain_by_margins + gain_by_chance * text.bowed;
  const bool is_borne_out = length(edges.plainly_mended_middles.sides()) > one_edge_within ||
                            text.aligned + 2 * margins.aligned >= least_support;
  const double by_edges = (edges.plainly_mended - 2 * (spoiled + edges.spoiled)) /
                          std::max(least_mended_edges, least_share_of_edges * edges.plainly_bowed);
  // In a drawing, some of the many curves may suit a bend by chance.
  const bool is_drawing =
      text.all < enough_points && edges.squares_after > mended_share * edges.squares_before;
  return {std::min(gain / least_gain, support / least_support),
          is_borne_out && !is_drawing ? by_edges : std::min(by_edges, doubtful_strength)};
}

// How far nearly all of it would move, beyond what a matrix of that family does.
double move_of(const Evidence& foreground, const Flattening& bent, Family family) {
  std::vector<Point> seen;
  for (const Curve& curve : foreground.curves)
    seen.insert(seen.end(), curve.points.begin(), curve.points.end());
  std::vector<Point> flat(seen.size());
  std::ranges::transform(seen, flat.begin(), [&](Point p) { return bent.to_paper(p); });
  const auto fitted = solve_least_squares(family, {seen, flat});
  if (!fitted) return 0;
  std::vector<double> moves(seen.size());
  std::ranges::transform(seen, flat, moves.begin(),
                         [&](Point from, Point to) { return length(fitted->apply(from) - to); });
  return quantile(std::move(moves), nearly_all);
}

}  // namespace

Verdict judge(const Evidence& evidence, const Lens& lens, const Cylinder& cylinder, const Flattening& bent) {
  const bool has_text = static_cast<double>(evidence.points_of(Curve::Kind::text)) >= enough_points;
  const Evidence foreground = has_text ? evidence.without_edges() : evidence;
  const Cylinder flat = fit_plane(foreground, lens, cylinder).cylinder;
  const double gain = has_text ? misfit_of(foreground, {flat, Freedom::plane}) -
                                     misfit_of(foreground, {cylinder, Freedom::cylinder})
                               : 0;
  const Candidates candidates{Flattening(flat), Flattening(cylinder), bent, cylinder.rulings};
  Tallies tallies;
  for (const Curve& curve : evidence.curves) tallies[static_cast<size_t>(curve.kind)].add(curve, candidates);
  const auto& [text, margins, edges] = tallies;
  const auto if_it_moves = [&](double strength, Family beyond) {
    return strength > 0 && move_of(foreground, bent, beyond) >= least_move ? strength : 0;
  };
  // Where the edges show a fold, all the text may lie on one flat panel.
  const Strengths strengths = strengths_of(tallies, gain, cylinder.rulings);
  const double strength = std::max(if_it_moves(strengths.by_foreground, Family::projective),
                                   if_it_moves(strengths.by_edges, Family::affine));
  if (strength >= 1 &&
      text.squares_after <= text.squares_before + chance_growth * (text.squares_before + text.all))
    return {Dewarping::Finding::bent, trusted_confidence * std::sqrt(strength), strength};
  if (strength >= doubtful_strength || text.plainly_bowed > most_bowed_text * text.all + enough_points / 2)
    return {Dewarping::Finding::unmended, 0, strength};
  const double plenty = (text.all - text.plainly_bowed + (edges.all - edges.bowed) / 2) / enough_points;
  return {plenty >= 1 ? Dewarping::Finding::flat : Dewarping::Finding::unknown,
          trusted_confidence * std::sqrt(plenty), strength};
}

}  // namespace pixwarp::measure::dewarp
