#include "measure/dewarp/cylinder_fit.h"

#include "geometry/least_squares.h"
#include "measure/view/field.h"
#include "runtime/interruption.h"

namespace pixwarp::measure::dewarp {
namespace {

// Of the nearness: about 5 mm apart, which follows a crease.
constexpr int knots = 40;
constexpr int relief_knots = 8;

// In pixels: no page is quite a cylinder. Neighbouring points miss it alike, so each counts for less.
constexpr double model_error = 0.5;
constexpr double point_weight = 0.3;
constexpr double plumb_weight = 1;
constexpr double spacing_weight = 1;
constexpr double spacing_error = 0.8;

// The standard deviations of what is likely. A photograph that was cropped has its lens off the middle.
constexpr double likely_turn = 0.07;  // of the paper, from one knot to the next, in radians
constexpr double likely_tilt = 0.2;
constexpr double likely_offset = 0.02;
constexpr double cropped_shear = 0.02;
constexpr double likely_offset_of_scanner = 0.2;
constexpr double likely_twist = 0.02;
constexpr double likely_sag = 0.012;
constexpr double likely_ripple = 0.008;
constexpr double likely_shear = 0.002;

// In standard deviations: the miss that counts half, in each round of steps.
constexpr std::array cold_tolerances = {24.0, 10.0, 4.5, 2.0};
constexpr std::array plane_tolerances = {24.0, 6.0, 2.0};
constexpr std::array relief_tolerances = {16.0, 6.0, 2.0};
constexpr std::array warm_tolerances = {4.0, 2.0};
constexpr int steps_in_a_round = 3;

// No step changes an unknown by more.
constexpr double longest_step = 0.25;

// An edge may be anything, so it costs no more than if it missed by this many deviations throughout.
constexpr double worst_edge = 4;

constexpr int pose_terms = Pose::part_count;

enum class Freedom { plane, cylinder, relief };

class Fitter {
 public:
  Fitter(const Evidence& evidence, const Lens& lens, Cylinder start, Freedom freedom)
      : evidence_(evidence),
        lens_(lens),
        cylinder_(std::move(start)),
        rectifier_(cylinder_.pose),
        freedom_(freedom) {}

  FittedCylinder run(std::span<const double> tolerances) {
    for (const double tolerance : tolerances) {
      stop_if_interrupted();
      tolerance_ = tolerance;
      if (!span_the_evidence()) return {cylinder_};
      for (int i = 0; i < steps_in_a_round; ++i) {
        const auto step = equations().solve();
        if (!step) return {cylinder_};
        take(*step);
      }
    }
    equations();
    return {cylinder_, cost_, pose_cost_};
  }

  double misfit() {
    tolerance_ = warm_tolerances.back();
    equations();
    return misfit_;
  }

 private:
  // A point's miss in pixels, and how that changes with the unknowns and with the curve's own place.
  struct Miss {
    double pixels;
    double by_place;
    size_t count;
    std::array<Term, pose_terms + 12> terms;
  };

  bool is_plane() const { return freedom_ == Freedom::plane; }
  bool has_relief() const { return freedom_ == Freedom::relief; }

  // The unknowns are the pose, the nearness, and then each profile of any relief.
  int first_of_relief(int which) const {
    return pose_terms + static_cast<int>(cylinder_.nearness.coefficients.size()) + which * (relief_knots + 3);
  }

  int unknowns() const { return first_of_relief(has_relief() ? 2 : 0); }

  double& unknown(int index) {
    if (index < pose_terms) return cylinder_.pose.parts[index];
    if (index < first_of_relief(0)) return cylinder_.nearness.coefficients[index - pose_terms];
    const auto [which, place] = std::div(index - first_of_relief(0), relief_knots + 3);
    return cylinder_.relief[which].coefficients[place];
  }

  double relief_at(Point at) const { return has_relief() ? cylinder_.relief_at(at) : 0; }

  // For something that changes by these factors with the nearness and the relief at a point.
  template <class Add>
  void for_each_term_at(Point at, double by_nearness, double by_relief, const Add& add) const {
    const auto add_span = [&](int first, const Section& profile, double factor) {
      const SplineSpan span = profile.span_at(at.x);
      for (int i = first + span.first; const double weight : span.weights()) add(Term{i++, weight * factor});
    };
    if (by_nearness != 0) add_span(pose_terms, cylinder_.nearness, by_nearness);
    for (int i = 0; i < 2 && has_relief(); ++i)
      add_span(first_of_relief(i), cylinder_.relief[i], by_relief * Cylinder::relief_weights(at.y)[i]);
  }

  Point rectified(Point p) const { return rectifier_.apply(cylinder_.from_view(p)); }

  bool span_the_evidence() {
    Bounds all;
    for (const Curve& curve : evidence_.curves) {
      for (const Point point : curve.points) all.include(rectified(point));
    }
    if (!all.has_area()) return false;
    const double room = (is_plane() ? 0.3 : 0.01) * all.sides().x;
    cylinder_.nearness = cylinder_.nearness.over(all.low.x - room, all.high.x + room, is_plane() ? 1 : knots);
    for (Section& profile : cylinder_.relief) profile = profile.over(all.low.x, all.high.x, relief_knots);
    return true;
  }

  void take(const std::vector<double>& step) {
    const double longest = std::abs(std::ranges::max(step, {}, [](double part) { return std::abs(part); }));
    const double share = std::min(longest_step / longest, 1.0);
    for (int i = 0; i < unknowns(); ++i) unknown(i) += share * step[i];
    rectifier_ = Rectifier(cylinder_.pose);
  }

  LeastSquares equations() {
    LeastSquares all(unknowns());
    cost_ = 0;
    nudged_.clear();
    for (int i = 0; i < pose_terms; ++i) {
      Pose pose = cylinder_.pose;
      pose.parts[i] += nudge;
      nudged_.emplace_back(pose);
    }
    for (const Curve& curve : evidence_.curves) add_curve(curve, all);
    for (const Spacing& spacing : evidence_.spacings) add_spacing(spacing, all);
    misfit_ = cost_;
    add_likely_pose(all);
    pose_cost_ = cost_ - misfit_;
    add_likely_shape(all);
    for (int i = 0; i < 2 && has_relief(); ++i) add_likely_relief(i, all);
    return all;
  }

  // Which ruling, or how far along them, a rectified point is.
  double place_of(Point at, bool is_ruling) const {
    if (is_ruling && (!has_relief() || cylinder_.is_swept)) return at.x;
    const double near = cylinder_.nearness_at(at.x, relief_at(at));
    return is_ruling ? at.x * cylinder_.nearness_at(at.x) / near : at.y / near;
  }

  // The derivatives are taken at the nearest point of the curve, where they are those of the distance.
  Miss miss_of(Point at, double own_place, double place, bool is_ruling) const {
    const double near = is_ruling ? 1 : cylinder_.nearness_at(at.x, relief_at(at));
    const Point gradient = is_ruling ? Point{1, 0} : Point{-place * cylinder_.nearness.slope_at(at.x), 1};
    const double error = (own_place - place) * near;
    const Point foot = at - gradient * (error / dot(gradient, gradient));
    const Rectifier::Motions motions = rectifier_.motions_at(foot);
    const double scale = view_unit / length({dot(gradient, motions.across), dot(gradient, motions.down)});
    Miss miss{error * scale, -scale * near, 0, {}};
    const auto add = [&](Term term) { miss.terms[miss.count++] = term; };
    for (int i = 0; i < (is_ruling ? Pose::log_focal : pose_terms); ++i) add({i, dot(gradient, motions.by_part[i]) * scale});
    for_each_term_at(foot, is_ruling ? 0 : -place * scale, is_ruling && cylinder_.is_swept ? 0 : -place * scale, add);
    return miss;
  }

  void find_misses(const Curve& curve) {
    const bool is_ruling = curve.axis == cylinder_.rulings;
    points_.clear();
    places_.clear();
    for (const Point point : curve.points) places_.push_back(place_of(points_.emplace_back(rectified(point)), is_ruling));
    const double place = quantile(places_, 0.5);
    misses_.clear();
    for (size_t i = 0; i < points_.size(); ++i) misses_.push_back(miss_of(points_[i], places_[i], place, is_ruling));
  }

  // Its own place is an unknown too, which is eliminated.
  void add_curve(const Curve& curve, LeastSquares& all) {
    find_misses(curve);
    const double error = length({curve.error, model_error});
    const auto count = static_cast<double>(misses_.size());
    double loss = 0;
    for (const Miss& miss : misses_) loss -= std::log(trust_in(miss.pixels / (tolerance_ * error)));
    const bool is_edge = curve.kind == Curve::Kind::edge;
    const double worst = -count * std::log(trust_in(worst_edge / tolerance_));
    cost_ += (curve.axis == Axis::vertical ? plumb_weight : 1) * point_weight * tolerance_ * tolerance_ *
             (is_edge ? std::min(loss, worst) : loss);
    const double own_weight = (curve.axis == Axis::vertical ? plumb_weight : 1) * point_weight /
                              (error * error) * (is_edge ? std::exp(-loss / count) : 1);
    shared_.assign(unknowns(), {});
    double place_weight = 0;
    double place_target = 0;
    for (const Miss& miss : misses_) {
      const double weight = own_weight * trust_in(miss.pixels / (tolerance_ * error));
      const auto terms = std::span(miss.terms).first(miss.count);
      all.add(terms, -miss.pixels, weight);
      for (const auto& [unknown, factor] : terms)
        shared_[unknown] = {unknown, shared_[unknown].factor + weight * miss.by_place * factor};
      place_weight += weight * miss.by_place * miss.by_place;
      place_target -= weight * miss.by_place * miss.pixels;
    }
    std::erase_if(shared_, [](const Term& term) { return term.factor == 0; });
    if (place_weight > 0) all.add(shared_, place_target, -1 / place_weight);
  }

  // As a share of both gaps. `lifts` is added to the nearness at each point.
  double unevenness_of(const Spacing& spacing, const Rectifier& rectifier,
                       std::array<double, 3> lifts) const {
    Spacing places;
    for (size_t i = 0; i < places.size(); ++i) {
      const Point at = rectifier.apply(cylinder_.from_view(spacing[i]));
      const double near = cylinder_.nearness_at(at.x, relief_at(at) + lifts[i]);
      places[i] = cylinder_.rulings == Axis::vertical ? Point{at.y / near, 0}
                                                      : cylinder_.profile_at(rectifier, at.x, near);
    }
    const auto [first, second] = std::pair(length(places[1] - places[0]), length(places[2] - places[1]));
    return (second - first) / (second + first);
  }

  void add_spacing(const Spacing& spacing, LeastSquares& all) {
    const double scale = length(spacing[2] - spacing[0]) / spacing_error;
    const double share = unevenness_of(spacing, rectifier_, {});
    shared_.clear();
    for (int i = 0; i < pose_terms; ++i)
      shared_.push_back({i, (unevenness_of(spacing, nudged_[i], {}) - share) * scale / nudge});
    for (size_t i = 0; i < spacing.size(); ++i) {
      std::array<double, 3> lifts{};
      lifts[i] = nudge;
      const double change = (unevenness_of(spacing, rectifier_, lifts) - share) * scale / nudge;
      for_each_term_at(rectified(spacing[i]), change, change, [&](Term term) { shared_.push_back(term); });
    }
    const double trust = trust_in(share * scale / tolerance_);
    all.add(shared_, -share * scale, spacing_weight * point_weight * trust);
    cost_ -= spacing_weight * point_weight * tolerance_ * tolerance_ * std::log(trust);
  }

  // That the terms, which now come to `value`, are near 0.
  void expect(std::initializer_list<Term> terms, double value, double deviation, LeastSquares& all) {
    all.add(terms, -value, 1 / (deviation * deviation));
    cost_ += value * value / (deviation * deviation);
  }

  void add_likely_pose(LeastSquares& all) {
    const auto& parts = cylinder_.pose.parts;
    const double focal = lens_.focal_length / view_unit;
    expect({{Pose::roll, 1}}, parts[Pose::roll], 1, all);
    expect({{Pose::pitch, 1}}, parts[Pose::pitch], likely_tilt / focal, all);
    expect({{Pose::log_focal, 1}}, parts[Pose::log_focal] - std::log(focal), lens_.doubt, all);
    const bool is_centred = !lens_.is_scanners && !lens_.is_off_centre;
    expect({{Pose::offset, 1}}, parts[Pose::offset], is_centred ? likely_offset : likely_offset_of_scanner, all);
    expect({{Pose::shear, 1}}, parts[Pose::shear], lens_.is_off_centre ? cropped_shear : likely_shear, all);
  }

  void add_likely_shape(LeastSquares& all) {
    const std::vector<double>& near = cylinder_.nearness.coefficients;
    const int middle = static_cast<int>(near.size()) / 2;
    const int last = static_cast<int>(near.size()) - 2;
    const double per_radian = cylinder_.nearness.interval() / (lens_.focal_length / view_unit);
    // Only its ratios show.
    expect({{pose_terms + middle, 1}}, near[middle] - 1, 1e-4, all);
    expect({{pose_terms + 1, -1}, {pose_terms + last, 1}}, near[last] - near[1],
           likely_tilt * per_radian * (last - 1), all);
    for (int i = 1; i <= last; ++i) {
      // The cost grows only as the turn does, so a fold is no dearer than a curl of the same angle.
      const double turn = near[i - 1] - 2 * near[i] + near[i + 1];
      const double usual = per_radian * (is_plane() ? 1e-5 : likely_turn);
      expect({{pose_terms + i - 1, 1}, {pose_terms + i, -2}, {pose_terms + i + 1, 1}}, turn,
             std::sqrt(usual * length({usual, turn})), all);
    }
  }

  void add_likely_relief(int which, LeastSquares& all) {
    const std::vector<double>& lifts = cylinder_.relief[which].coefficients;
    const int first = first_of_relief(which);
    for (int i = 0; i < std::ssize(lifts); ++i) {
      expect({{first + i, 1}}, lifts[i], which == 0 ? likely_twist : likely_sag, all);
      if (i < 2) continue;
      expect({{first + i - 2, 1}, {first + i - 1, -2}, {first + i, 1}}, lifts[i - 2] - 2 * lifts[i - 1] + lifts[i], likely_ripple, all);
    }
  }

  static constexpr double nudge = 1e-6;

  const Evidence& evidence_;
  const Lens& lens_;
  Cylinder cylinder_;
  Rectifier rectifier_;
  std::vector<Rectifier> nudged_;  // in each part of the pose
  Freedom freedom_;
  double tolerance_ = 0;
  double misfit_ = 0;
  double pose_cost_ = 0;
  double cost_ = 0;  // with that of the shape

  // Only so that each curve needn't allocate.
  std::vector<Point> points_;
  std::vector<double> places_;
  std::vector<Miss> misses_;
  std::vector<Term> shared_;
};

Cylinder facing(const Lens& lens, Axis rulings) {
  Cylinder flat{rulings, lens.is_scanners, {}};
  flat.pose.parts[Pose::log_focal] = std::log(lens.focal_length / view_unit);
  return flat;
}

}  // namespace

double misfit_of(const Evidence& evidence, const Lens& lens, const Cylinder& cylinder) {
  return Fitter(evidence, lens, cylinder, Freedom::cylinder).misfit();
}

FittedCylinder fit_plane(const Evidence& evidence, const Lens& lens) {
  Cylinder start = facing(lens, Axis::vertical);
  start.is_swept = false;
  return Fitter(evidence, lens, start, Freedom::plane).run(plane_tolerances);
}

FittedCylinder fit_cylinder(const Evidence& evidence, const Lens& lens, Axis rulings) {
  return Fitter(evidence, lens, facing(lens, rulings), Freedom::cylinder).run(cold_tolerances);
}

FittedCylinder fit_cylinder(const Evidence& evidence, const Lens& lens, Cylinder start) {
  return Fitter(evidence, lens, std::move(start), Freedom::cylinder).run(warm_tolerances);
}

FittedCylinder fit_relief(const Evidence& evidence, const Lens& lens, Cylinder start) {
  return Fitter(evidence, lens, std::move(start), Freedom::relief).run(relief_tolerances);
}

}  // namespace pixwarp::measure::dewarp
