#include "geometry/thin_plate.h"

#include <numeric>

#include "geometry/linear_system.h"
#include "geometry/mesh_chain.h"
#include "runtime/error.h"
#include "runtime/interruption.h"

namespace pixwarp {
namespace {

constexpr size_t most_pairs = 1000;  // the work grows as their cube
constexpr size_t affine_terms = 3;

// The grid reaches this share of the points' extent beyond them, where the spline is nearly affine.
constexpr double grid_overhang = 0.35;

// The grid rounds the spline off at each point, so the targets are moved to make up for that, until no point
// misses by this many pixels.
constexpr double close_enough = 1e-3;
constexpr int most_corrections = 12;

double bending_at(Point offset) {
  const double square = dot(offset, offset);
  return square > 0 ? square * std::log(square) : 0;
}

// The spline's equations, solved once for any targets. The affine terms come first.
class ThinPlate {
 public:
  explicit ThinPlate(std::span<const Point> places) : size_(places.size() + affine_terms) {
    for (const Point place : places) bounds_.include(place);
    for (const Point place : places) places_.push_back(scaled(place));
    std::vector<double> system(2 * size_ * size_);
    for (size_t i = 0; i < size_; ++i) system[2 * size_ * i + size_ + i] = 1;
    for (size_t i = affine_terms; i < size_; ++i) {
      for (size_t k = 0; k < size_; ++k)
        system[2 * size_ * i + k] = system[2 * size_ * k + i] = term(k, places_[i - affine_terms]);
    }
    if (!solve_in_place(system, size_, 1e-11))
      fail(ErrorKind::degenerate, "the pairs determine no mesh: they are collinear or repeated");
    for (size_t i = 0; i < size_; ++i)
      inverse_.insert(inverse_.end(), &system[2 * size_ * i + size_], &system[2 * size_ * i + size_] + size_);
  }

  const Bounds& bounds() const { return bounds_; }

  std::vector<Point> weights_for(std::span<const Point> targets) const {
    std::vector<Point> weights(size_);
    for (size_t i = 0; i < size_; ++i) {
      for (size_t k = affine_terms; k < size_; ++k)
        weights[i] = weights[i] + targets[k - affine_terms] * inverse_[size_ * i + k];
    }
    return weights;
  }

  Point at(Point place, const std::vector<Point>& weights) const {
    Point sum;
    place = scaled(place);
    for (size_t i = 0; i < size_; ++i) sum = sum + weights[i] * term(i, place);
    return sum;
  }

  // How far a point's target is from the spline through the others; 0 if they need it to determine one.
  double surprise_of(size_t point, const std::vector<Point>& weights) const {
    const double own = inverse_[(size_ + 1) * (point + affine_terms)];
    return own > 1e-9 ? length(weights[point + affine_terms]) / own : 0;
  }

  // Its weight is 0 from then on.
  void leave_out(size_t point) {
    const size_t index = point + affine_terms;
    const std::vector<double> row(&inverse_[size_ * index], &inverse_[size_ * index] + size_);
    for (size_t i = 0; i < size_; ++i) {
      for (size_t k = 0; k < size_; ++k)
        inverse_[size_ * i + k] =
            i == index || k == index ? 0 : inverse_[size_ * i + k] - row[i] * row[k] / row[index];
    }
  }

 private:
  Point scaled(Point place) const { return (place - bounds_.low) * (1 / length(bounds_.sides())); }

  double term(size_t index, Point place) const {
    if (index >= affine_terms) return bending_at(place - places_[index - affine_terms]);
    return std::array{1.0, place.x, place.y}[index];
  }

  size_t size_;
  Bounds bounds_;
  std::vector<Point> places_;
  std::vector<double> inverse_;
};

// Of the pairs that are kept. The tolerance is in the source's pixels.
std::vector<size_t> without_surprises(ThinPlate& plate, std::span<const Point> targets, double tolerance) {
  std::vector<size_t> kept(targets.size());
  std::iota(kept.begin(), kept.end(), 0);
  while (tolerance > 0 && kept.size() > affine_terms) {
    stop_if_interrupted();
    const std::vector<Point> weights = plate.weights_for(targets);
    const auto surprise = [&](size_t point) { return plate.surprise_of(point, weights); };
    // A wrong pair makes its neighbours surprising too, but it alone takes the most bending to reach.
    const auto worst = std::ranges::max_element(kept, {}, [&](size_t point) {
      return surprise(point) > tolerance ? surprise(point) * length(weights[point + affine_terms]) : 0;
    });
    if (!(surprise(*worst) > tolerance)) break;
    plate.leave_out(*worst);
    kept.erase(worst);
  }
  return kept;
}

Transform mesh_of(const ThinPlate& plate, std::span<const Point> targets) {
  const std::vector<Point> weights = plate.weights_for(targets);
  const Point sides = plate.bounds().sides();
  const Bounds area = plate.bounds().grown(Point{1, 1} * (grid_overhang * std::max(sides.x, sides.y)));
  const double cells = std::clamp(12 * std::sqrt(static_cast<double>(targets.size())), 64.0, 160.0);
  const Point nodes = area.sides() * (cells / std::max(area.sides().x, area.sides().y)) + Point{1.5, 1.5};
  return sampled_mesh(area, static_cast<int>(nodes.x), static_cast<int>(nodes.y),
                      [&](Point place) { return plate.at(place, weights); });
}

}  // namespace

Fit fit_thin_plate(PointPairs pairs, double tolerance) {
  require(pairs.from.size() >= affine_terms && pairs.from.size() <= most_pairs, "a mesh is fitted to ",
          affine_terms, " to ", most_pairs, " pairs; got ", pairs.from.size());
  const double scale = std::sqrt(std::abs(fit(Family::affine, pairs, 0).transform.determinant()));
  ThinPlate plate(pairs.to);
  const std::vector<size_t> kept = without_surprises(plate, pairs.from, tolerance / scale);
  std::vector<Point> targets(pairs.from.begin(), pairs.from.end());
  Transform mesh;
  for (int round = 0; round < most_corrections; ++round) {
    stop_if_interrupted();
    mesh = mesh_of(plate, targets);
    double worst = 0;
    for (const size_t i : kept) {
      const Point miss = pairs.from[i] - mesh.preimage(pairs.to[i]).value_or(pairs.from[i]);
      targets[i] = targets[i] + miss;
      worst = std::max(worst, length(miss));
    }
    if (worst * scale < close_enough) break;
  }
  double squares = 0;
  for (const size_t i : kept) squares += std::pow(length(mesh.apply(pairs.from[i]) - pairs.to[i]), 2);
  const auto count = static_cast<int>(kept.size());
  return {mesh, std::sqrt(squares / count), count};
}

}  // namespace pixwarp
