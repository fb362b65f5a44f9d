#include "measure/outline/outline.h"

#include "geometry/perspective.h"
#include "measure/outline/looks.h"
#include "measure/outline/snap.h"
#include "measure/paper.h"
#include "measure/view/reduce.h"

namespace pixwarp::measure::outline {
namespace {

// In pixels of the scene.
constexpr double scene_side = 512;
constexpr int narrowest_scene = 24;
constexpr double snap_reach = 2;

// A shape's merit is its score times its likeness to a page. This much earns trust.
constexpr double trusted_merit = 0.36;

// Shares of the image. A page that covers more fills it; and one with more around it is part of something
// else.
constexpr double fullest_page = 0.95;
constexpr double most_print_outside = 0.05;
constexpr double most_edges_on_bed = 0.001;

// A clear page within a shape wins if that is a poor page, or has less print than this share of it.
constexpr double most_print_on_mat = 0.003;
constexpr double likeness_of_clear_page = 0.7;
constexpr double likeness_of_poor_page = 0.6;

// A printed rule has less, so that no scan is cropped to one.
constexpr double support_on_bed = 0.5;

// Its gradient, as a logarithm.
constexpr double edge_on_bed = 0.2;

struct Choice {
  Shape shape;
  double merit = 0;
  double likeness = 0;
};

template <class Allows>
Choice best_of(const Scene& scene, const Shapes& shapes, const Allows& allows) {
  Choice best;
  for (const Shape& shape : shapes.best()) {
    const double bar = std::max(best.merit, trusted_merit);
    if (shape.score < bar) break;
    const Shape whole = shapes.widened(shape);
    const double likeness = allows(whole) ? likeness_to_page(scene, shape, bar / shape.score) : 0;
    if (shape.score * likeness > bar) best = {whole, shape.score * likeness, likeness};
  }
  return best;
}

double share_covered(const Scene& scene, const Quad& quad) {
  constexpr int steps = 40;
  const Surround surround(quad, 0);
  double count = 0;
  for (int row = 0; row < steps; ++row) {
    for (int column = 0; column < steps; ++column) {
      const Point p{(column + 0.5) * scene.paper.width / steps, (row + 0.5) * scene.paper.height / steps};
      if (!surround.holds(p)) ++count;
    }
  }
  return count / (steps * steps);
}

// A mat, a folder or a patch of tablecloth is a larger rectangle than the page that lies on it.
Choice lying_on(const Scene& scene, const Shapes& shapes, const Choice& under) {
  const Surround beyond(under.shape.corners, -2 * clear_of_edge);
  const Choice inner = best_of(scene, shapes, [&](const Shape& shape) {
    return std::ranges::none_of(shape.corners, [&](Point p) { return beyond.holds(p); });
  });
  const bool is_better = inner.likeness >= likeness_of_clear_page &&
                         (under.likeness < likeness_of_poor_page ||
                          print_between(scene, under.shape, inner.shape) < most_print_on_mat);
  return is_better ? inner : under;
}

Choice choose_in_photograph(const Scene& scene, const Shapes& shapes) {
  Choice best = best_of(scene, shapes, [](const Shape&) { return true; });
  if (best.merit > 0) best = lying_on(scene, shapes, best);
  if (best.merit == 0 || share_covered(scene, best.shape.corners) > fullest_page) return {};
  // It may be a panel, or a patch of light, on a page that fills the image.
  best.merit *= 1 - 0.4 * ramp(print_outside(scene, best.shape), most_print_outside / 2, most_print_outside);
  return best;
}

Choice choose_on_bed(const Scene& scene, const Shapes& shapes) {
  std::vector<Point> edges;
  for (int y = 0; y < scene.edges.height; ++y) {
    for (int x = 0; x < scene.edges.width; ++x) {
      const Point gradient = scene.edges.at(x, y).gradient();
      if (dot(gradient, gradient) > edge_on_bed * edge_on_bed) edges.push_back({1.0 * x, 1.0 * y});
    }
  }
  return best_of(scene, shapes, [&](const Shape& shape) {
    const Surround bed(shape.corners, clear_of_edge);
    const auto on_bed = std::ranges::count_if(edges, [&](Point p) { return bed.holds(p); });
    return shape.weakest >= support_on_bed &&
           static_cast<double>(on_bed) <= most_edges_on_bed * static_cast<double>(scene.edges.values.size());
  });
}

Quad traced(const Image& image, const Shape& shape, int factor) {
  const Transform enlargement = reduction_by(factor).inverse();
  const Quad frame = frame_of(image.width, image.height);
  const Quad rough = mapped(enlargement, shape.corners);
  std::array<Straight, 4> sides;
  for (size_t i = 0; i < 4; ++i) {
    const std::optional<size_t> cut = shape.cuts[i];
    const Course& course = *shape.courses[i];
    const double from = course.line.along(shape.corners[i]);
    const double to = course.line.along(shape.corners[(i + 1) % 4]);
    const auto place = [&](double share) {
      return enlargement.apply(course.at(from + (to - from) * share, 0));
    };
    sides[i] =
        cut ? side_of(frame, *cut) : snapped(image, rough[i], rough[(i + 1) % 4], place, snap_reach * factor);
  }
  Quad corners;
  for (size_t i = 0; i < 4; ++i) corners[i] = sides[i].crossing(sides[(i + 3) % 4]);
  return is_convex(corners) ? corners : rough;
}

// The top is the side that runs most nearly to the right.
Quad from_top_left(Quad corners) {
  const auto rightward = [&](size_t i) {
    return side_of(corners, i).direction.x - side_of(corners, (i + 2) % 4).direction.x;
  };
  std::rotate(corners.begin(), corners.begin() + std::ranges::max(std::array{0, 1, 2, 3}, {}, rightward),
              corners.end());
  return corners;
}

std::optional<Outline> outline_in(const Image& image, bool is_on_bed) {
  const int factor =
      std::max(1, static_cast<int>(std::lround(std::max(image.width, image.height) / scene_side)));
  if (std::min(image.width, image.height) / factor < narrowest_scene) return std::nullopt;
  const Scene scene(*reduced(image, factor));
  const Shapes shapes(scene, is_on_bed);
  const Choice best = is_on_bed ? choose_on_bed(scene, shapes) : choose_in_photograph(scene, shapes);
  if (best.merit < trusted_merit) return std::nullopt;
  Quad corners = from_top_left(traced(image, best.shape, factor));
  Quad square = corners;
  const double aspect = pixel_aspect(image);
  for (size_t i = 0; i < 4; ++i) {
    corners[i] = Point{std::round(corners[i].x * 100) / 100, std::round(corners[i].y * 100) / 100};
    square[i].y *= aspect;
  }
  return Outline{corners, perspective_of(square, {1.0 * image.width, aspect * image.height}).proportion,
                 trusted_confidence * best.merit / trusted_merit};
}

}  // namespace

std::optional<Outline> find_page(const Image& photograph) { return outline_in(photograph, false); }
std::optional<Outline> find_page_on_bed(const Image& scan) { return outline_in(scan, true); }

}  // namespace pixwarp::measure::outline
