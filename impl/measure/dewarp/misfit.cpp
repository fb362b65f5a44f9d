#include "measure/dewarp/misfit.h"

#include "measure/view/field.h"

namespace pixwarp::measure::dewarp {
namespace {

// In pixels: no page is quite a cylinder. Neighbouring points miss it alike, so each counts for less, though
// not so much in a margin, whose points are a line apart.
constexpr double model_error = 0.5;
constexpr double curve_weight = 0.3;
constexpr double margin_weight = 0.6;

constexpr double spacing_error = 0.8;
constexpr double spacing_weight = 0.6;

// An edge may be anything, so it costs no more than if it missed by this many deviations throughout.
constexpr double worst_edge = 4;

// For derivatives by differences.
constexpr double small_change = 1e-6;

// A point's miss in pixels, and how that changes with its curve's own place and with the unknowns.
struct Miss {
  double pixels;
  double by_place;
  size_t count;
  std::array<Term, Pose::part_count + 12> terms;
};

class CurveMisfit {
 public:
  CurveMisfit(const Unknowns& unknowns, double tolerance)
      : unknowns_(unknowns),
        cylinder_(unknowns.cylinder),
        rectifier_(cylinder_.pose),
        tolerance_(tolerance) {}

  double add(const Curve& curve, LeastSquares& all) {
    find_misses(curve);
    const double error = length({curve.error, model_error});
    const auto count = static_cast<double>(misses_.size());
    const auto trust = [&](const Miss& miss) { return trust_in(miss.pixels / (tolerance_ * error)); };
    double loss = 0;
    for (const Miss& miss : misses_) loss -= std::log(trust(miss));
    const bool is_edge = curve.kind == Curve::Kind::edge;
    const double point_weight = curve.kind == Curve::Kind::margin ? margin_weight : curve_weight;
    const double weight = point_weight / (error * error) * (is_edge ? std::exp(-loss / count) : 1);
    EquationGroup group(all);
    for (const Miss& miss : misses_)
      group.add(std::span(miss.terms).first(miss.count), miss.by_place, -miss.pixels, weight * trust(miss));
    group.finish();
    const double worst = is_edge ? -count * std::log(trust_in(worst_edge / tolerance_)) : HUGE_VAL;
    return point_weight * tolerance_ * tolerance_ * std::min(loss, worst);
  }

 private:
  // Which ruling a rectified point is on, or how far along them it is.
  double place_of(Point at, bool is_ruling) const {
    if (is_ruling && (!unknowns_.has_relief() || cylinder_.is_swept)) return at.x;
    const double near = cylinder_.nearness_at(at.x, unknowns_.relief_at(at));
    return is_ruling ? at.x * cylinder_.nearness_at(at.x) / near : at.y / near;
  }

  // The derivatives are taken at the nearest point of the curve, where they are those of the distance.
  Miss miss_of(Point at, double own_place, double place, bool is_ruling) const {
    const double near = is_ruling ? 1 : cylinder_.nearness_at(at.x, unknowns_.relief_at(at));
    const Point gradient = is_ruling ? Point{1, 0} : Point{-place * cylinder_.nearness.slope_at(at.x), 1};
    const double error = (own_place - place) * near;
    const Point foot = at - gradient * (error / dot(gradient, gradient));
    const Rectifier::Motions motions = rectifier_.motions_at(foot);
    const double scale = view_unit / length({dot(gradient, motions.across), dot(gradient, motions.down)});
    Miss miss{error * scale, -scale * near, 0, {}};
    const auto add_term = [&](Term term) { miss.terms[miss.count++] = term; };
    for (int i = 0; i < (is_ruling ? Pose::log_focal : Pose::part_count); ++i)
      add_term({i, dot(gradient, motions.by_part[i]) * scale});
    const double by_depth = -place * scale;
    unknowns_.for_each_term_at(foot, is_ruling ? 0 : by_depth, is_ruling && cylinder_.is_swept ? 0 : by_depth,
                               add_term);
    return miss;
  }

  void find_misses(const Curve& curve) {
    const bool is_ruling = curve.axis == cylinder_.rulings;
    points_.clear();
    places_.clear();
    for (const Point point : curve.points)
      places_.push_back(
          place_of(points_.emplace_back(rectifier_.apply(cylinder_.from_view(point))), is_ruling));
    const double place = quantile(places_, 0.5);
    misses_.clear();
    for (size_t i = 0; i < points_.size(); ++i)
      misses_.push_back(miss_of(points_[i], places_[i], place, is_ruling));
  }

  const Unknowns& unknowns_;
  const Cylinder& cylinder_;
  Rectifier rectifier_;
  double tolerance_;

  // Only so that each curve needn't allocate.
  std::vector<Point> points_;
  std::vector<double> places_;
  std::vector<Miss> misses_;
};

// For each point of a spacing: what is added to the nearness there.
using Lifts = std::array<double, std::tuple_size_v<Spacing>>;

class SpacingMisfit {
 public:
  SpacingMisfit(const Unknowns& unknowns, double tolerance)
      : unknowns_(unknowns), cylinder_(unknowns.cylinder), rectifier_(cylinder_.pose), tolerance_(tolerance) {
    for (int i = 0; i < Pose::part_count; ++i) {
      Pose pose = cylinder_.pose;
      pose.parts[i] += small_change;
      changed_.emplace_back(pose);
    }
  }

  double add(const Spacing& spacing, LeastSquares& all) {
    const double scale = (length(spacing[1] - spacing[0]) + length(spacing[3] - spacing[2])) / spacing_error;
    const double miss = unevenness_of(spacing, rectifier_, {}) * scale;
    const auto slope = [&](const Rectifier& rectifier, Lifts lifts) {
      return (unevenness_of(spacing, rectifier, lifts) * scale - miss) / small_change;
    };
    TermSum terms(all.size());
    for (int i = 0; i < Pose::part_count; ++i) terms.add({i, slope(changed_[i], {})});
    for (size_t i = 0; i < spacing.size(); ++i) {
      Lifts lifts{};
      lifts[i] = small_change;
      const double by_depth = slope(rectifier_, lifts);
      unknowns_.for_each_term_at(rectifier_.apply(cylinder_.from_view(spacing[i])), by_depth, by_depth,
                                 [&](Term term) { terms.add(term); });
    }
    const double trust = trust_in(miss / tolerance_);
    all.add(terms.in_order(), -miss, spacing_weight * trust);
    return -spacing_weight * tolerance_ * tolerance_ * std::log(trust);
  }

 private:
  // As a share of both gaps.
  double unevenness_of(const Spacing& spacing, const Rectifier& rectifier, Lifts lifts) const {
    Spacing places;
    for (size_t i = 0; i < places.size(); ++i) {
      const Point at = rectifier.apply(cylinder_.from_view(spacing[i]));
      const double near = cylinder_.nearness_at(at.x, unknowns_.relief_at(at) + lifts[i]);
      places[i] = cylinder_.rulings == Axis::vertical ? Point{at.y / near, 0}
                                                      : cylinder_.profile_at(rectifier, at.x, near);
    }
    const auto [first, second] = std::pair(length(places[1] - places[0]), length(places[3] - places[2]));
    return (second - first) / (second + first);
  }

  const Unknowns& unknowns_;
  const Cylinder& cylinder_;
  Rectifier rectifier_;
  double tolerance_;
  std::vector<Rectifier> changed_;  // in each part of the pose
};

}  // namespace

double add_misfit(const Evidence& evidence, const Unknowns& unknowns, double tolerance, LeastSquares& all) {
  CurveMisfit curves(unknowns, tolerance);
  SpacingMisfit spacings(unknowns, tolerance);
  double misfit = 0;
  for (const Curve& curve : evidence.curves) misfit += curves.add(curve, all);
  for (const Spacing& spacing : evidence.spacings) misfit += spacings.add(spacing, all);
  return misfit;
}

}  // namespace pixwarp::measure::dewarp
