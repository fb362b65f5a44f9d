#include "warp/exact_mapping.h"

namespace pixwarp::warp {
namespace {

constexpr double unit = 1 << fine_bits;

std::optional<Path> projective_path(const Transform& t, Point at, double pitch, int count) {
  const double weight = t.weight(at);
  const Point start = t.apply(at);
  const double per_pixel = pitch / weight;
  const double curve = t.m[6] * per_pixel;
  if (!(weight > 0 && std::abs(curve) * count < 0.25)) return std::nullopt;
  return Path{start, Point{t.m[0] - start.x * t.m[6], t.m[3] - start.y * t.m[6]} * per_pixel, {}, curve};
}

// The same without its divisions, which a run would wait for.
Path affine_path(const Transform& t, Point at, double pitch) {
  const auto& m = t.m;
  return Path{
      {m[0] * at.x + m[1] * at.y + m[2], m[3] * at.x + m[4] * at.y + m[5]}, Point{m[0], m[3]} * pitch, {}, 0};
}

// If a parabola is true near where it strays most: to a tenth of a unit. A mesh has its own tolerance, and
// may stray in any of its cells.
std::optional<Path> bent_path(const ExactMapping& mapping, int first_x, int y) {
  const int count = mapping.segment_length();
  const auto source_at = [&](double along) {
    return mapping.source_point(first_x + along, y).value_or(Point{NAN, NAN});
  };
  const Path path = Path::through({source_at(0), source_at(0.5 * count), source_at(count)}, count);
  const double tolerance = mapping.lattice != nullptr ? Lattice::tolerance / mapping.pitch.x : 0.1 / unit;
  const auto is_true_at = [&](double along) { return length(path.at(along) - source_at(along)) < tolerance; };
  if (!is_true_at(0.2 * count)) return std::nullopt;
  if (mapping.lattice == nullptr) return path;
  const double step = std::max(mapping.lattice->mesh_cell() / mapping.pitch.x, 1.0);
  for (int i = 1; i * step < count; ++i) {
    if (!is_true_at(i * step)) return std::nullopt;
  }
  return path;
}

}  // namespace

std::optional<Point> ExactMapping::source_point(double x, double y) const {
  const Point at = origin + Point{x * pitch.x, y * pitch.y};
  if (transform.family == Family::bilinear) return transform.preimage(at);
  const Point found = transform.apply(at);
  return transform.weight(at) > 0 && is_finite(found) ? std::optional(found) : std::nullopt;
}

std::optional<Segment> ExactMapping::fitted_segment(int first_x, int y) const {
  const Point at = origin + Point{first_x * pitch.x, y * pitch.y};
  const bool is_affine = transform.m[6] == 0 && transform.m[7] == 0 && transform.m[8] == 1;
  const auto path = !transform.is_matrix() ? bent_path(*this, first_x, y)
                    : is_affine            ? affine_path(transform, at, pitch.x)
                                           : projective_path(transform, at, pitch.x, segment_length());
  if (!path || !path->suits_floats(segment_length())) return std::nullopt;
  const auto coordinate = [&](double start, double step, double bend) {
    const double units = to_units(start, whole_pixels);
    const auto base = static_cast<int32_t>(units);
    return Segment::Coordinate{base, static_cast<float>(units - base), static_cast<float>(step * unit),
                               static_cast<float>(bend * unit)};
  };
  return Segment{coordinate(path->start.x, path->step.x, path->bend.x),
                 coordinate(path->start.y, path->step.y, path->bend.y), static_cast<float>(path->curve)};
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

}  // namespace pixwarp::warp
