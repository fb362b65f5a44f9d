#include "warp/lines.h"

namespace pixwarp::warp {
namespace {

// The most that floats can lose in this many roundings of terms and sums of a size.
double rounding_error(int roundings, double size) { return roundings * size * 0x1p-24; }

template <class Other>
std::optional<Lines> as_lines(const Other& /*mapping*/, Size /*result*/) {
  return {};
}

std::optional<Lines> as_lines(const ExactMapping& mapping, Size /*result*/) {
  const auto corner = mapping.source_point(0, 0);
  if (mapping.transform.family > Family::affine || !corner) return {};
  const auto& m = mapping.transform.m;
  // A position is rounded twice: to the kernels' units, and then to the nearest pixel.
  constexpr double subpixel = 1.0 / (1 << fine_bits);
  constexpr double rounding = 0.5 + 0.5 * subpixel;
  return Lines{*corner + Point{rounding, rounding},
               Point{m[0], m[3]} * (mapping.pitch.x / m[8]),
               Point{m[1], m[4]} * (mapping.pitch.y / m[8]),
               {},
               subpixel / 8,
               {},
               false};
}

std::optional<Lines> as_lines(const CoefficientMapping& mapping, Size result) {
  const Family family = mapping.coefficients.family;
  if (family == Family::projective) return {};
  const bool twists = family == Family::bilinear;
  const auto term = [&, &c = mapping.coefficients.c](int k) { return Point{c[k], c[k + (twists ? 4 : 3)]}; };
  const Point twist = twists ? term(2) : Point{};
  const Point shift = term(twists ? 3 : 2);
  const auto size = [&](double Point::*axis) {
    return std::abs(term(0).*axis) * result.width + std::abs(term(1).*axis) * result.height +
           std::abs(twist.*axis) * result.width * result.height + std::abs(shift.*axis);
  };
  const double doubt = rounding_error(twists ? 5 : 3, std::max(size(&Point::x), size(&Point::y)));
  return Lines{shift + Point{0.5, 0.5}, term(0), term(1), twist, doubt, {}, true};
}

std::optional<Lines> as_lines(const RotationMapping& mapping, Size result) {
  const Point step{mapping.cosine, -mapping.sine};
  const Point row_step{mapping.sine, mapping.cosine};
  const Point centre{1.0 * mapping.centre_x, 1.0 * mapping.centre_y};
  const double reach = std::max({length(centre), length(centre - Point{1.0 * result.width, 0}),
                                 length(centre - Point{0, 1.0 * result.height}),
                                 length(centre - Point{1.0 * result.width, 1.0 * result.height})});
  return Lines{
      step * -centre.x - row_step * centre.y, step, row_step, {}, rounding_error(2, reach), centre, true};
}

}  // namespace

std::optional<Lines> lines_of(const Mapping& mapping, Size result) {
  return std::visit([&](const auto& concrete) { return as_lines(concrete, result); }, mapping);
}

}  // namespace pixwarp::warp
