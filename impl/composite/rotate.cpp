#include "composite/rotate.h"

#include "image/convert.h"
#include "raster/rasterop.h"
#include "raster/shear.h"
#include "runtime/error.h"
#include "warp/engine.h"
#include "warp/pointwise.h"

namespace pixwarp::composite {
namespace {

constexpr float smallest_angle = 0.001F;
constexpr float largest_two_shear_angle = 0.06F;
constexpr float largest_good_shear_angle = 0.35F;
constexpr float largest_shear_angle = 0.5F;

warp::RotationMapping rotation(Pivot pivot, double angle, int fraction_bits, int step_bits) {
  const double steps = 1 << (fraction_bits - step_bits);
  return {pivot.x,
          pivot.y,
          static_cast<float>(steps * std::cos(angle)),
          static_cast<float>(steps * std::sin(angle)),
          fraction_bits,
          step_bits};
}

// Three shears make a rotation when the outer two take half the angle and the middle one has its sine as
// tangent.
float outer_tangent(float angle) { return raster::shear_tangent(angle / 2); }
float middle_tangent(double angle) {
  return raster::shear_tangent(static_cast<float>(std::atan(std::sin(angle))));
}

}  // namespace

bool is_negligible(float angle) {
  require_finite(angle, "the angle");
  return std::abs(angle) < smallest_angle;
}

ImagePtr rotate_by_sampling(const Image& source, Pivot pivot, float angle, Fill fill) {
  return is_negligible(angle) ? share(source)
                              : warp::warp_sampled(source, rotation(pivot, angle, 0, 0), fill);
}

ImagePtr rotate_by_area_map(const Image& source, Pivot pivot, float angle, Word fill, bool coarse) {
  if (is_negligible(angle)) return share(source);
  warp::Sampler sampler =
      warp::sampler_of(source, warp::Blend::sixteenths, warp::opaque_if_alpha(source, fill));
  sampler.edge = warp::Edge::clip_early;
  sampler.rounded = !coarse;
  auto result = make_like(source);
  warp::render(*result, rotation(pivot, angle, 4, coarse ? 2 : 0), sampler);
  return result;
}

ImagePtr rotate_by_area_map(const Image& source, Pivot pivot, float angle, Fill fill) {
  if (is_negligible(angle)) return share(source);
  const auto tones = to_continuous_tone(source);
  return rotate_by_area_map(*tones, pivot, angle, warp::interpolation_fill(*tones, fill));
}

ImagePtr rotate_by_shears(const Image& source, Pivot pivot, float angle, Fill fill, ShearCount count) {
  if (is_negligible(angle)) return share(source);
  require(std::abs(angle) <= largest_shear_angle, "the angle is ", angle,
          "; shear rotation takes at most 0.5 radians");
  auto result = make_like(source);
  const Word value = warp::opaque_if_alpha(source, fill_value(*result, fill));
  if (count == ShearCount::two ||
      (count == ShearCount::by_angle && std::abs(angle) <= largest_two_shear_angle)) {
    raster::Shear(source, Axis::horizontal, pivot.y, raster::shear_tangent(angle))
        .apply(*result, source, value);
    raster::Shear(source, Axis::vertical, pivot.x, raster::shear_tangent(angle))
        .apply(*result, *result, value);
  } else {
    const raster::Shear outer(source, Axis::vertical, pivot.x, outer_tangent(angle));
    outer.apply(*result, source, value);
    raster::Shear(source, Axis::horizontal, pivot.y, middle_tangent(angle)).apply(*result, *result, value);
    outer.apply(*result, *result, value);
  }
  return result;
}

void rotate_by_shears_in_place(Image& image, Pivot pivot, float angle, Fill fill) {
  const raster::Shear outer(image, Axis::horizontal, pivot.y, outer_tangent(angle));
  const raster::Shear middle(image, Axis::vertical, pivot.x, middle_tangent(angle));
  if (angle == 0) return;
  const Word value = fill_value(image, fill);
  for (const raster::Shear* shear : {&outer, &middle, &outer}) shear->apply(image, image, value);
}

ImagePtr embed_for_rotation(const Image& source, float angle, Fill fill, Size original) {
  const double diagonal = std::trunc(
      std::sqrt(1.0 * original.width * original.width + 1.0 * original.height * original.height) + 0.5);
  if (is_negligible(angle) || std::min(source.width, source.height) >= diagonal) return share(source);
  const double cosine = std::abs(std::cos(double{angle}));
  const double sine = std::abs(std::sin(double{angle}));
  const auto extent = [&](int along, int across) {
    return std::max<int64_t>(along, std::llround(along * cosine + across * sine));
  };
  const int64_t width = extent(source.width, source.height);
  const int64_t height = extent(source.height, source.width);
  const Rect canvas{-(width - source.width) / 2, -(height - source.height) / 2, width, height};
  if (source.colormap == nullptr) return raster::reframe(source, canvas, nearest_fill_value(source, fill));
  const auto swatch = make_like(source, {1, 1});  // its colormap takes the fill
  auto result = raster::reframe(source, canvas, fill_value(*swatch, fill));
  std::swap(result->colormap, swatch->colormap);
  return result;
}

ImagePtr rotate(const Image& source, float angle, RotationMethod method, Fill fill, Size original) {
  if (is_negligible(angle)) return share(source);
  if (source.depth == 1) {
    method = std::abs(angle) > largest_two_shear_angle ? RotationMethod::sampling : RotationMethod::shear;
  } else if (method == RotationMethod::shear && std::abs(angle) > largest_good_shear_angle) {
    method = RotationMethod::sampling;
  }
  const auto prepared = method == RotationMethod::area_map ? to_continuous_tone(source) : share(source);
  const auto canvas = embed_for_rotation(*prepared, angle, fill, original);
  switch (method) {
    case RotationMethod::shear:
      return rotate_by_shears(*canvas, centre_of(*canvas), angle, fill, ShearCount::by_angle);
    case RotationMethod::sampling: return rotate_by_sampling(*canvas, centre_of(*canvas), angle, fill);
    default: return rotate_by_area_map(*canvas, centre_of(*canvas), angle, fill);
  }
}

ImagePtr rotate_with_alpha(const Image& source, float angle, AlphaSource alpha) {
  auto result = rotate(*colours_of(source), angle, RotationMethod::area_map, Fill::white, source.size());
  if (result.get() == &source) result = copy_image(source);
  insert_alpha(*result, *rotate(*feathered_alpha(source.size(), alpha), angle, RotationMethod::area_map,
                                Fill::black, source.size()));
  return result;
}

}  // namespace pixwarp::composite
