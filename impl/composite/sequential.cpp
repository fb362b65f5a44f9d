// The classic construction has eight steps: shear horizontally and vertically until the source's triple of
// points lies along the axes, work out the two shears that would do the same for the destination's, scale,
// translate, and undo those two. Any triple describes the same transform, so we take the one for which one
// shear on each side is zero and the other at most 45 degrees. That is the matrix's LDU factorisation about
// its largest entry.
#include "composite/sequential.h"

#include "image/convert.h"
#include "image/lost_text.h"
#include "raster/orient.h"
#include "raster/rasterop.h"
#include "raster/shear.h"
#include "runtime/limits.h"
#include "warp/engine.h"
#include "warp/pointwise.h"

namespace pixwarp::composite {
namespace {

// Moves along its axis by `tangent` times the other coordinate.
struct Slant {
  Axis axis;
  double tangent;

  Transform transform() const {
    Transform t;
    t.family = Family::affine;
    t.m[axis == Axis::horizontal ? 1 : 3] = tangent;
    return t;
  }
};

struct Steps {
  Slant before;
  Transform scale_and_move;
  Slant after;
};

bool pivots_on_x(const Transform& t) { return std::abs(t.m[0]) >= std::abs(t.m[4]); }

Steps factorise(const Transform& t) {
  const auto& m = t.m;
  const Slant before =
      pivots_on_x(t) ? Slant{Axis::horizontal, m[1] / m[0]} : Slant{Axis::vertical, m[3] / m[4]};
  const Slant after =
      pivots_on_x(t) ? Slant{Axis::vertical, m[3] / m[0]} : Slant{Axis::horizontal, m[1] / m[4]};
  Transform middle = compose(compose(before.transform().inverse(), t), after.transform().inverse());
  middle.m[1] = middle.m[3] = 0;
  return {before, middle, after};
}

// From a pixel of the reoriented image to the same pixel of the original.
Transform undoing(raster::Orientation orientation, Size original) {
  const Size turned = orientation.transpose ? Size{original.height, original.width} : original;
  Transform t = scaling(orientation.flip_left_right ? -1 : 1, orientation.flip_top_bottom ? -1 : 1);
  t.m[2] = orientation.flip_left_right ? turned.width - 1 : 0;
  t.m[5] = orientation.flip_top_bottom ? turned.height - 1 : 0;
  if (orientation.transpose) std::swap_ranges(t.m.data(), &t.m[3], &t.m[3]);
  t.family = Family::affine;
  return t;
}

// Puts the largest entry on the diagonal, and makes both scale factors positive.
raster::Orientation orientation_for(const Transform& t, Size size) {
  const auto larger = [&](int i, int j) { return std::max(std::abs(t.m[i]), std::abs(t.m[j])); };
  const bool transpose = larger(1, 3) > larger(0, 4);
  const Transform scale = factorise(compose(undoing({transpose}, size), t)).scale_and_move;
  return {transpose, scale.m[0] < 0, scale.m[4] < 0};
}

// A rectangle that holds the image of `area`, with a margin for rounding and interpolation.
Rect covering(const Transform& t, const Rect& area) {
  const auto [low, high] =
      mapped_bounds(t, {static_cast<double>(area.x), static_cast<double>(area.y)},
                    {static_cast<double>(area.x + area.width), static_cast<double>(area.y + area.height)});
  const auto whole = [](double value) { return static_cast<int64_t>(std::clamp(value, -0x1p40, 0x1p40)); };
  return {whole(low.x) - 3, whole(low.y) - 3, whole(high.x) - whole(low.x) + 6,
          whole(high.y) - whole(low.y) + 6};
}

Rect joined(const Rect& a, const Rect& b) {
  const int64_t x = std::min(a.x, b.x);
  const int64_t y = std::min(a.y, b.y);
  return {x, y, std::max(a.x + a.width, b.x + b.width) - x, std::max(a.y + a.height, b.y + b.height) - y};
}

// The canvas shows `area` of the plane.
void slant_in_place(Image& canvas, const Rect& area, Slant slant, Word fill) {
  const bool horizontal = slant.axis == Axis::horizontal;
  const auto line = static_cast<double>(horizontal ? -area.y : -area.x);
  raster::Shear(canvas, slant.axis,
                raster::nearest_bands(horizontal ? canvas.height : canvas.width, line, slant.tangent))
      .apply(canvas, canvas, fill);
}

Point corner_of(const Rect& area) { return {static_cast<double>(area.x), static_cast<double>(area.y)}; }

}  // namespace

ImagePtr warp_sequentially(const Image& source, const Transform& forward) {
  const raster::Orientation orientation = orientation_for(forward, source.size());
  const Steps steps = factorise(compose(undoing(orientation, source.size()), forward));
  const auto plain = source.depth == 1 ? share(source) : to_continuous_tone(source);
  const auto turned = raster::reoriented(*plain, orientation);
  const Word white = fill_value(*turned, Fill::white);

  // Each canvas holds what its shear reads and what it writes, and no more than reaches the result.
  const Rect target = raster::bounds(source);
  const Rect second_area = joined(target, covering(steps.after.transform().inverse(), target));
  Rect used = intersection(covering(steps.before.transform(), raster::bounds(*turned)),
                           covering(steps.scale_and_move.inverse(), second_area));
  if (used.empty()) used = {-9, -9, 1, 1};
  const Rect first_area = joined(used, intersection(covering(steps.before.transform().inverse(), used),
                                                    covering({}, raster::bounds(*turned))));

  const auto first = raster::reframe(*turned, first_area, white);
  slant_in_place(*first, first_area, steps.before, white);

  const auto second =
      make_like(*turned, checked_size(static_cast<double>(second_area.width),
                                      static_cast<double>(second_area.height), turned->depth));
  const bool interpolated = first->depth > 1;
  const double rounding = interpolated ? 1.0 / 32 : 0;  // the sampler truncates to sixteenths
  const Transform backward =
      compose(compose(translation(corner_of(second_area)), steps.scale_and_move.inverse()),
              translation(Point{rounding, rounding} - corner_of(first_area)));
  warp::render(
      *second, warp::CoefficientMapping{Coefficients::rounded_from(backward), interpolated},
      warp::sampler_of(*first, interpolated ? warp::Blend::sixteenths : warp::Blend::nearest, white));
  slant_in_place(*second, second_area, steps.after, white);

  auto result = raster::reframe(*second, target.moved(-second_area.x, -second_area.y), white);
  result->x_resolution = source.x_resolution;
  result->y_resolution = source.y_resolution;
  return with_text_lost(std::move(result));
}

}  // namespace pixwarp::composite
