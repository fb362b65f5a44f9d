#include "geometry/straight.h"

namespace pixwarp {

void StraightFit::add(Point p) {
  ++count_;
  sum_ = sum_ + p;
  squares_ = squares_ + Point{p.x * p.x, p.y * p.y};
  products_ += p.x * p.y;
}

void StraightFit::add(const StraightFit& other) {
  count_ += other.count_;
  sum_ = sum_ + other.sum_;
  squares_ = squares_ + other.squares_;
  products_ += other.products_;
}

Straight StraightFit::line() const {
  const Point mean = sum_ * (1 / count_);
  const Point doubled{squares_.x - sum_.x * mean.x - squares_.y + sum_.y * mean.y,
                      2 * (products_ - sum_.x * mean.y)};
  // Half of that vector's angle, in whichever of two forms doesn't cancel.
  const Point half = doubled.x >= 0 ? Point{length(doubled) + doubled.x, doubled.y}
                                    : Point{doubled.y, length(doubled) - doubled.x};
  return length(half) > 0 ? Straight{mean, half * (1 / length(half))} : Straight{mean};
}

bool is_convex(const Quad& quad) {
  for (size_t i = 0; i < 4; ++i) {
    if (!is_finite(quad[i]) || !(cross(quad[(i + 1) % 4] - quad[i], quad[(i + 3) % 4] - quad[i]) > 0))
      return false;
  }
  return true;
}

}  // namespace pixwarp
