#include "warp/pointwise.h"

#include "image/convert.h"
#include "raster/bands.h"
#include "runtime/error.h"
#include "warp/engine.h"

namespace pixwarp::warp {

ImagePtr warp_sampled(const Image& source, const Mapping& mapping, Fill fill) {
  auto result = make_like(source);
  render(*result, mapping, sampler_of(source, Blend::nearest, fill_value(*result, fill)));
  return result;
}

ImagePtr warp_sampled(const Image& source, const Coefficients& coefficients, Fill fill) {
  return warp_sampled(source, CoefficientMapping{coefficients, false}, fill);
}

ImagePtr warp_interpolated(const Image& source, const Coefficients& coefficients, Word fill) {
  auto result = make_like(source);
  render(*result, CoefficientMapping{coefficients, true},
         sampler_of(source, Blend::sixteenths, opaque_if_alpha(source, fill)));
  return result;
}

ImagePtr warp_interpolated(const Image& source, const Coefficients& coefficients, Fill fill) {
  if (source.depth == 1) return warp_sampled(source, coefficients, fill);
  const auto tones = to_continuous_tone(source);
  return warp_interpolated(*tones, coefficients, interpolation_fill(*tones, fill));
}

ImagePtr shear_interpolated(const Image& source, Axis axis, int line, float radians, Fill fill) {
  require(source.depth == 8 || source.depth == 32 || source.colormap != nullptr, "the image is ",
          source.depth, " bpp; expected 8 or 32 bpp, or a colormap");
  const float tangent = raster::shear_tangent(radians);
  if (tangent == 0) return copy_image(source);
  const auto tones = to_continuous_tone(source);
  auto result = make_like(*tones);
  render(*result, ShearMapping{axis, line, tangent},
         sampler_of(*tones, Blend::sixty_thirds, fill_value(*result, fill)));
  return result;
}

Word interpolation_fill(const Image& image, Fill fill) {
  if (fill == Fill::black) return 0;
  return image.depth == 32 ? colour_bits : max_value(image.depth);
}

}  // namespace pixwarp::warp
