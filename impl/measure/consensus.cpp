#include "measure/consensus.h"

namespace pixwarp::measure {
namespace {

// Support counts half at this angle, and a fifteenth at 45 degrees.
constexpr double doubtful_degrees = 12;

// Lines that were printed parallel still differ by this on a scan.
constexpr double least_spread = 0.02;

// Generous, since the lines of a curled page have long tails, and cutting those makes the mean jumpy.
constexpr double stray_deviations = 10;

constexpr size_t most_candidates = 48;

// Of a line's error: the share that all lines have in common, its growth for each degree, and the most.
constexpr double least_shared = 0.15;
constexpr double shared_per_degree = 0.5;
constexpr double most_shared = 0.6;
// In degrees. No line counts in a median as more precise than this.
constexpr double least_median_error = 0.1;
// For a normal distribution.
constexpr double deviations_per_median_miss = 1.48;
// Lines fan out if they scatter by this many of their errors, and this many degrees more.
constexpr int fanning_errors = 3;
constexpr double fanning_degrees = 0.05;
// In tolerances: how far from the best candidate a heading may be, and still not be a rival.
constexpr double widest_agreement = 1.5;
// In their joint errors.
constexpr int compatible_errors = 5;

double square(double value) { return value * value; }

// From 1 at no distance to 0 at a distance of 1.
double closeness(double distance) { return square(std::max(1 - square(distance), 0.0)); }

// The part of a line's error that no number of lines averages away, as they have the same font and often the
// same words. The shorter they are, the more their own letters decide their slopes.
double shared_part(double error) {
  return error * std::min(least_shared + shared_per_degree * error, most_shared);
}

double agreement(const Heading& heading, double degrees, double tolerance) {
  return closeness(apart(heading.degrees, degrees) / (tolerance + 3 * heading.error));
}

// The angle of one of the strongest headings, with the support that it gathers.
Heading best_candidate(std::vector<Heading> headings, double tolerance) {
  std::ranges::stable_sort(headings, std::greater(),
                           [](const Heading& h) { return h.support * plausibility(h.degrees); });
  Heading best;
  for (const Heading& candidate : std::span(headings).first(std::min(headings.size(), most_candidates))) {
    double support = 0;
    for (const Heading& other : headings)
      support += other.support * agreement(other, candidate.degrees, tolerance);
    support *= plausibility(candidate.degrees);
    if (support > best.support) best = {apart(candidate.degrees, 0), 0, support};
  }
  return best;
}

// The weighted median of value_of(heading).
template <class ValueOf>
double median_of(std::span<const Heading> headings, const ValueOf& value_of) {
  std::vector<Sample> values;
  values.reserve(headings.size());
  for (const Heading& heading : headings)
    values.push_back(
        {{value_of(heading)}, heading.support / (square(heading.error) + square(least_median_error))});
  return weighted_median(std::move(values));
}

// A mean that heeds precise headings most, unless they scatter more than their errors explain, as on a curled
// page. Strays get no weight.
Consensus robust_mean(std::span<const Heading> headings, std::span<const Heading> core, double near) {
  Heading mean{near + median_of(core, [&](const Heading& h) { return apart(h.degrees, near); })};
  const double scatter = deviations_per_median_miss * median_of(core, [&](const Heading& h) {
                           return std::abs(apart(h.degrees, mean.degrees));
                         });
  const double own_error = median_of(core, [](const Heading& h) { return h.error; });
  const double excess = std::max(square(scatter) - square(own_error), square(least_spread));
  for (int pass = 0; pass < 3; ++pass) {
    double weights = 0, shift = 0, variance = 0, error = 0, support = 0;
    for (const Heading& heading : headings) {
      const double own_variance = square(heading.error) + excess;
      const double off = apart(heading.degrees, mean.degrees);
      const double trust = closeness(off / (stray_deviations * std::sqrt(own_variance)));
      const double weight = trust * heading.support / own_variance;
      weights += weight;
      shift += weight * off;
      variance += square(weight) * own_variance;
      error += weight * shared_part(heading.error);
      support += trust * heading.support;
    }
    if (weights <= 0) return {};
    mean = {mean.degrees + shift / weights, std::sqrt(variance + square(error)) / weights, support};
  }
  mean.degrees = apart(mean.degrees, 0);
  return {.heading = mean, .fans_out = scatter > fanning_errors * own_error + fanning_degrees};
}

}  // namespace

double plausibility(double degrees) { return 1 / (1 + square(apart(degrees, 0) / doubtful_degrees)); }

Consensus find_consensus(std::span<const Heading> headings, double tolerance) {
  const Heading best = best_candidate({headings.begin(), headings.end()}, tolerance);
  if (best.support <= 0) return {};
  std::vector<Heading> agreeing;
  std::vector<Heading> others;
  for (const Heading& heading : headings)
    (agreement(heading, best.degrees, widest_agreement * tolerance) > 0 ? agreeing : others)
        .push_back(heading);
  Consensus found = robust_mean(headings, agreeing, best.degrees);
  found.rivalry = std::min(best_candidate(std::move(others), tolerance).support / best.support, 1.0);
  return found;
}

std::vector<Heading> compatible(std::span<const Heading> headings, const Heading& reference) {
  std::vector<Heading> chosen;
  std::ranges::copy_if(headings, std::back_inserter(chosen), [&](const Heading& heading) {
    return std::abs(apart(heading.degrees, reference.degrees)) <=
           compatible_errors * length({heading.error, reference.error});
  });
  return chosen;
}

std::array<double, 2> support_each_way(std::span<const Heading> headings, const Heading& reference) {
  std::array<double, 2> support{};
  for (const Heading& heading : compatible(headings, reference))
    support[std::abs(std::remainder(heading.degrees - reference.degrees, 180)) > 45 ? 1 : 0] +=
        heading.support;
  return support;
}

}  // namespace pixwarp::measure
