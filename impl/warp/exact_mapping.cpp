#include "warp/exact_mapping.h"

namespace pixwarp {
namespace {

constexpr double unit = 1 << fine_bits;

// Adding half a pixel lets whole-pixel positions be rounded by a shift.
double to_units(double coordinate, bool whole_pixels) {
  return (coordinate + (whole_pixels ? 0.5 : 0)) * unit;
}

}  // namespace

std::optional<Point> ExactMapping::source_point(double x, double y) const {
  const Point at = origin + Point{x * pitch.x, y * pitch.y};
  if (transform.family == Family::bilinear) return transform.preimage(at);
  const Point found = transform.apply(at);
  return transform.weight(at) > 0 && is_finite(found) ? std::optional(found) : std::nullopt;
}

std::optional<Segment> ExactMapping::segment_at(int first_x, int y) const {
  if (transform.family == Family::bilinear) return std::nullopt;
  const Point at = origin + Point{first_x * pitch.x, y * pitch.y};
  const auto& m = transform.m;
  const double weight = transform.weight(at);
  const Point start = transform.apply(at);
  const double per_pixel = pitch.x / weight;
  const Point step = Point{m[0] - start.x * m[6], m[3] - start.y * m[6]} * per_pixel;
  const double curve = m[6] * per_pixel;
  const bool tame = weight > 0 && std::abs(curve) * Segment::length < 0.25 &&
                    std::abs(step.x) + std::abs(step.y) < 8 &&
                    std::abs(start.x) + std::abs(start.y) < 2'000'000;
  if (!tame) return std::nullopt;
  const double u = to_units(start.x, whole_pixels);
  const double v = to_units(start.y, whole_pixels);
  const auto base_u = static_cast<int32_t>(u);
  const auto base_v = static_cast<int32_t>(v);
  const auto narrow = [](double value) { return static_cast<float>(value); };
  return Segment{base_u,
                 base_v,
                 narrow(u - base_u),
                 narrow(v - base_v),
                 narrow(step.x * unit),
                 narrow(step.y * unit),
                 narrow(curve)};
}

Position ExactMapping::position_at(int x, int y, int64_t limit) const {
  const auto point = source_point(x, y);
  if (!point) return {nowhere, nowhere};
  const auto fixed = [&](double coordinate) {
    // All that lies well outside the source looks alike, so it can be pulled in to fit an integer.
    const double near = std::clamp(coordinate, -8.0, static_cast<double>(limit) + 8);
    return (static_cast<int64_t>(to_units(near + 8, whole_pixels) + 0.5) - (8 << fine_bits)) >>
           (whole_pixels ? fine_bits : 0);
  };
  return {fixed(point->x), fixed(point->y)};
}

}  // namespace pixwarp
