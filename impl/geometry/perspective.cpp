#include "geometry/perspective.h"

namespace pixwarp {
namespace {

// In diagonals of the image: 26 mm on 35 mm film, as most phones have.
constexpr double usual_focal_length = 0.61;

// How far real values stray: the focal length as a logarithm, and the cosine from curl and crooked cutting.
constexpr double focal_spread = 0.25;
constexpr double slant_spread = 0.002;

// A camera's own figure is rounded, and doesn't hold for a picture that was cropped. So the outline can
// overrule it, at this cost in standard deviations.
constexpr double known_focal_spread = 0.03;
constexpr double cost_of_overruling = 6;

// The focal lengths that are tried: from a third of the usual one to four times it.
constexpr double focal_step = 1.01;
constexpr int shortest_focal = -100;
constexpr int longest_focal = 140;

// How far from true an edge is, over how far a camera leans: 1 degree and 25.
constexpr double error_over_tilt = 0.04;

// A direction in space, or the line in the image whose plane through the lens is square to it.
using Vector = std::array<double, 3>;

Vector vector_product(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

double scalar_product(const Vector& a, const Vector& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Vector unit(const Vector& a) {
  const double size = std::sqrt(scalar_product(a, a));
  return {a[0] / size, a[1] / size, a[2] / size};
}

constexpr Vector image_plane{0, 0, 1};

// The direction that is square to another, and lies in a plane. A plane that is itself almost square to that
// one says little, and the paper is then taken to face the lens.
Vector square_to(const Vector& other, const Vector& plane) {
  const Vector facing = unit(vector_product(image_plane, other));
  const Vector away = unit(vector_product(other, facing));
  const auto [miss, gain] = std::pair(scalar_product(unit(plane), facing), scalar_product(unit(plane), away));
  const double tilt = -miss * gain / (gain * gain + error_over_tilt * error_over_tilt);
  return {facing[0] + tilt * away[0], facing[1] + tilt * away[1], facing[2] + tilt * away[2]};
}

}  // namespace

Perspective perspective_of(const Quad& outline, const Camera& camera) {
  const Point image = camera.image;
  const double known = camera.focal_length / (film_diagonal * usual_focal_length);
  Quad seen;
  for (size_t i = 0; i < 4; ++i)
    seen[i] = (outline[i] - (image - Point{1, 1}) * 0.5) * (1 / (usual_focal_length * length(image)));
  // On paper the diagonals halve each other. So where they cross in the image gives each corner's distance,
  // as a share of the middle's.
  const Point middle = Straight::through(seen[0], seen[2]).crossing(Straight::through(seen[1], seen[3]));
  const auto depth = [&](size_t i) {
    return 2 * length(seen[(i + 2) % 4] - middle) / length(seen[(i + 2) % 4] - seen[i]);
  };
  const Point across = seen[1] * depth(1) - seen[0] * depth(0);
  const Point down = seen[3] * depth(3) - seen[0] * depth(0);
  Perspective best;
  double least_cost = HUGE_VAL;
  double focal = std::pow(focal_step, shortest_focal);
  for (int step = shortest_focal; step <= longest_focal; ++step, focal *= focal_step) {
    const Point away = Point{depth(1) - depth(0), depth(3) - depth(0)} * focal;
    const Point sides{length({length(across), away.x}), length({length(down), away.y})};
    const double slant = (dot(across, down) + away.x * away.y) / (sides.x * sides.y);
    double cost = length({slant / slant_spread, step * (focal_step - 1) / focal_spread});
    if (known > 0)
      cost = std::min(cost + cost_of_overruling,
                      length({slant / slant_spread, (focal / known - 1) / known_focal_spread}));
    if (cost < least_cost) {
      least_cost = cost;
      best = {sides.x / sides.y, std::abs(slant)};
    }
  }
  return best;
}

Quad squared_off(const Quad& outline, std::array<bool, 4> is_cut, const Camera& camera,
                 const TextDirection& text_at) {
  const double focal = length(camera.image) *
                       (camera.focal_length > 0 ? camera.focal_length / film_diagonal : usual_focal_length);
  const auto ray = [&](Point p) {
    const Point seen = (p - (camera.image - Point{1, 1}) * 0.5) * (1 / focal);
    return Vector{seen.x, seen.y, 1};
  };
  const auto plane = [&](size_t side) {
    return vector_product(ray(outline[side % 4]), ray(outline[(side + 1) % 4]));
  };
  std::array<Straight, 4> sides;
  for (size_t i = 0; i < 4; ++i) {
    sides[i] = side_of(outline, i);
    if (!is_cut[i]) continue;
    const Vector parallel = is_cut[(i + 2) % 4] ? image_plane : plane(i + 2);
    const bool has_flanks = !is_cut[(i + 1) % 4] && !is_cut[(i + 3) % 4];
    const Vector way = has_flanks ? square_to(vector_product(plane(i + 1), plane(i + 3)), parallel)
                                  : vector_product(parallel, image_plane);
    const auto through = [&](Point p) {
      const Point direction =
          text_at ? text_at(p) : Point{way[0] - way[2] * ray(p)[0], way[1] - way[2] * ray(p)[1]} * focal;
      return Straight::through(p, p + direction * (dot(direction, sides[i].direction) > 0 ? 1 : -1));
    };
    const Straight first = through(outline[i]);
    sides[i] = first.aside(outline[(i + 1) % 4]) >= 0 ? first : through(outline[(i + 1) % 4]);
  }
  Quad corners;
  for (size_t i = 0; i < 4; ++i) corners[i] = sides[i].crossing(sides[(i + 3) % 4]);
  return is_convex(corners) && area_of(corners) < 2 * area_of(outline) ? corners : outline;
}

}  // namespace pixwarp
