#include "scale/scale.h"

#include "image/convert.h"
#include "image/lost_text.h"
#include "runtime/error.h"
#include "scale/average.h"
#include "scale/enlarge.h"
#include "scale/pick.h"
#include "scale/squares.h"
#include "warp/engine.h"

namespace pixwarp::scale {
namespace {

constexpr double least_area_mapped = 0.02;

// Refuses bad factors and oversized results before anything is allocated.
Size scaled_size(const Image& source, Factors factors, int depth) {
  for (const float factor : {factors.x, factors.y}) {
    require(std::isfinite(factor) && factor > 0, "a scale factor is ", factor,
            "; expected a finite number above 0");
  }
  const auto scaled = [](float factor, int size) {
    if (factor == 2 || factor == 4) return 1.0 * factor * size;  // exact, even past a float's 24 bits
    return std::max(1.0, std::trunc(factor * static_cast<float>(size) + 0.5));
  };
  return checked_size(scaled(factors.x, source.width), scaled(factors.y, source.height), depth);
}

ImagePtr byte_channels_to_scale(const Image& source, Factors factors) {
  const bool colour = source.depth == 32 || (source.colormap != nullptr &&
                                             !(source.colormap->is_gray() && source.colormap->is_opaque()));
  scaled_size(source, factors, colour ? 32 : 8);
  return to_byte_channels(source);
}

template <class Draw>
ImagePtr make_scaled(const Image& source, Factors factors, Size size, const Draw& draw) {
  auto result = make_scaled_like(source, factors, size, source.depth);
  draw(*result);
  scale_alpha_into(*result, source, factors);
  return result;
}

warp::ScaleMapping mapping_between(const Image& source, const Image& result, bool interpolated) {
  const int64_t units = interpolated ? 16 : 1;
  const auto step = [&](int from, int to) {
    return static_cast<float>(units * from) / static_cast<float>(to);
  };
  return {{step(source.width, result.width), step(source.height, result.height)},
          interpolated,
          units * source.width - 1,
          units * source.height - 1};
}

// How many halvings the factors are, up to four; 0 if they are none or the image is too small for them.
int halvings_in(Factors factors, Size size) {
  for (int count = 1; count <= 4; ++count) {
    if (factors.both(1.0F / static_cast<float>(1 << count)))
      return std::min(size.width, size.height) >> count > 0 ? count : 0;
  }
  return 0;
}

}  // namespace

Factors factors_to(Size size, const Image& source) {
  require(size.width > 0 || size.height > 0, "the size is ", size.width, " x ", size.height,
          "; expected at least one side above 0");
  const float x = static_cast<float>(size.width) / static_cast<float>(source.width);
  const float y = static_cast<float>(size.height) / static_cast<float>(source.height);
  return {size.width > 0 ? x : y, size.height > 0 ? y : x};
}

Size reduced_size(const Image& source, int factor) {
  require(std::min(source.width, source.height) >= factor, "the image is ", source.width, " x ",
          source.height, "; expected sides of at least ", factor);
  return {source.width / factor, source.height / factor};
}

ImagePtr make_scaled_like(const Image& source, Factors factors, Size size, int depth) {
  auto result = depth == source.depth ? make_like(source, size) : make_at_depth(source, depth, size);
  const auto scaled = [](float factor, int resolution) {
    return static_cast<int>(std::clamp(double{factor} * resolution + 0.5, 0.0, 2e9));
  };
  result->x_resolution = scaled(factors.x, source.x_resolution);
  result->y_resolution = scaled(factors.y, source.y_resolution);
  return with_text_lost(std::move(result));
}

void scale_alpha_into(Image& result, const Image& source, Factors factors) {
  if (source.has_alpha()) insert_alpha(result, *scale(*extract_alpha(source), factors));
}

ImagePtr scale(const Image& source, Factors factors) {
  return scale(source, factors,
               factors.larger() < least_interpolated ? Sharpening{0.2F, 1} : Sharpening{0.4F, 2});
}

ImagePtr scale(const Image& source, Factors factors, Sharpening sharpening) {
  require_finite(sharpening.fraction, "the sharpening fraction");
  if (factors.both(1) || source.depth == 1) return scale_by_sampling(source, factors);
  const float larger = factors.larger();
  auto result = larger < least_interpolated ? scale_by_area_map(source, factors)
                                            : scale_by_interpolation(source, factors);
  const bool sharpens = larger > 0.2 && larger < 1.4 && sharpening.fraction > 0 && sharpening.radius > 0;
  return with_text_of(source, sharpens ? sharpened(*result, sharpening) : std::move(result));
}

ImagePtr scale_by_sampling(const Image& source, Factors factors) {
  if (factors.both(1)) return copy_image(source);
  const auto pick = [&](Image& result) {
    pick_pixels(result, source, mapping_between(source, result, false));
  };
  return with_text_of(source, make_scaled(source, factors, scaled_size(source, factors, source.depth), pick));
}

ImagePtr scale_by_interpolation(const Image& source, Factors factors) {
  const auto tones = byte_channels_to_scale(source, factors);
  if (factors.larger() < least_interpolated) return with_text_of(source, scale_by_area_map(*tones, factors));
  if (factors.both(1)) return copy_image(*tones);
  const Size size = scaled_size(*tones, factors, tones->depth);
  if (factors.both(2) || factors.both(4))
    return make_scaled(*tones, factors, size, [&](Image& result) { enlarge(result, *tones); });
  auto blended = make_scaled(*tones, factors, size, [&](Image& result) {
    warp::Sampler sampler = warp::sampler_of(*tones, warp::Blend::sixteenths, 0);
    sampler.rounded = true;
    warp::render(result, mapping_between(*tones, result, true), sampler);
  });
  return tones->depth == 8 ? with_text_of(*tones, std::move(blended)) : std::move(blended);
}

ImagePtr scale_by_area_map(const Image& source, Factors factors) {
  auto tones = byte_channels_to_scale(source, factors);
  if (factors.larger() >= least_interpolated) return scale(source, factors, {});
  if (factors.smaller() < least_area_mapped) return scale_by_smoothing(*tones, factors);
  const int halvings = halvings_in(factors, source.size());
  if (halvings == 0) {
    return make_scaled(*tones, factors, scaled_size(*tones, factors, tones->depth),
                       [&](Image& result) { average_areas(result, *tones); });
  }
  for (int i = 0; i < halvings; ++i) tones = scale_by_half(*tones);
  return tones;
}

ImagePtr scale_by_smoothing(const Image& source, Factors factors) {
  if (factors.larger() >= least_interpolated) return scale(source, factors, {});
  const auto tones = byte_channels_to_scale(source, factors);
  const auto side = static_cast<int>(std::clamp(1 / factors.smaller() + 0.5, 2.0, 10000.0));
  return make_scaled(*tones, factors, scaled_size(*tones, factors, tones->depth), [&](Image& result) {
    average_squares(result, *tones, {side, mapping_between(*tones, result, false).step});
  });
}

ImagePtr scale_by_half(const Image& source) {
  const auto tones = to_byte_channels(source);
  return make_scaled(*tones, {0.5F, 0.5F}, reduced_size(source, 2),
                     [&](Image& result) { average_whole_squares(result, tones->view(), 2, Rounding::down); });
}

}  // namespace pixwarp::scale
