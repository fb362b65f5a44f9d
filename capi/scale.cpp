#include "scale/scale.h"

#include "boundary.h"
#include "composite/with_alpha.h"
#include "jobs/resize.h"
#include "scale/whole.h"

namespace {

PIX* to_size(const char* function, PIX* pixs, Size size, const Image& (*checked)(const PIX*),
             ImagePtr (*method)(const Image&, scale::Factors)) {
  return guarded(function, [&] {
    const Image& source = checked(pixs);
    return method(source, scale::factors_to(size, source));
  });
}

PIX* enlarged(const char* function, PIX* pixs, float factor, const Image& (*checked)(const PIX*)) {
  return guarded(function, [&] { return scale::scale_by_interpolation(checked(pixs), {factor, factor}); });
}

PIX* thresholded(const char* function, PIX* pixs, int factor, int threshold) {
  return guarded(function, [&] {
    return scale::enlarged_to_binary(gray_image(pixs), factor, threshold_from(threshold));
  });
}

}  // namespace

PIX* pixScale(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale::scale(image(pixs), {scalex, scaley}); });
}

PIX* pixScaleGeneral(PIX* pixs, l_float32 scalex, l_float32 scaley, l_float32 sharpfract,
                     l_int32 sharpwidth) {
  return guarded(__func__, [&] {
    return scale::scale(image(pixs), {scalex, scaley}, {sharpfract, sharpwidth});
  });
}

PIX* pixScaleToSize(PIX* pixs, l_int32 wd, l_int32 hd) {
  return to_size(__func__, pixs, {wd, hd}, any_image, scale::scale);
}

PIX* pixScaleToSizeRel(PIX* pixs, l_int32 delw, l_int32 delh) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    const Size size = checked_size(1.0 * source.width + delw, 1.0 * source.height + delh, source.depth);
    return scale::scale(source, scale::factors_to(size, source));
  });
}

PIX* pixScaleToResolution(PIX* pixs, l_float32 target, l_float32 assumed, l_float32* pscalefact) {
  return guarded(__func__, [&, out = Outputs(pscalefact)] {
    const Image& source = image(pixs);
    require(target > 0, "the target resolution is ", target, "; expected a number above 0");
    const bool is_known = source.x_resolution > 0;
    require(is_known || assumed == 0 || assumed >= 1, "the assumed resolution is ", assumed,
            "; expected 0, or at least 1");
    const float own = is_known ? static_cast<float>(source.x_resolution) : std::trunc(assumed);
    const float factor = own == 0 ? 1 : target / own;
    auto result = scale::scale(source, {factor, factor});
    out.set(factor);
    return result;
  });
}

PIX* pixScaleWithAlpha(PIX* pixs, l_float32 scalex, l_float32 scaley, PIX* pixg, l_float32 fract) {
  return guarded(__func__, [&] {
    return composite::scale_with_alpha(image(pixs), {scalex, scaley}, {optional_image(pixg, "pixg"), fract});
  });
}

PIX* pixScaleLI(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] {
    return scale::scale_by_interpolation(deeper_than_binary(pixs), {scalex, scaley});
  });
}

PIX* pixScaleGrayLI(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale::scale_by_interpolation(gray_image(pixs), {scalex, scaley}); });
}

PIX* pixScaleColorLI(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] {
    return scale::scale_by_interpolation(colour_image(pixs), {scalex, scaley});
  });
}

PIX* pixScaleGray2xLI(PIX* pixs) { return enlarged(__func__, pixs, 2, gray_image); }
PIX* pixScaleGray4xLI(PIX* pixs) { return enlarged(__func__, pixs, 4, gray_image); }
PIX* pixScaleColor2xLI(PIX* pixs) { return enlarged(__func__, pixs, 2, colour_image); }
PIX* pixScaleColor4xLI(PIX* pixs) { return enlarged(__func__, pixs, 4, colour_image); }
PIX* pixScaleGray2xLIThresh(PIX* pixs, l_int32 thresh) { return thresholded(__func__, pixs, 2, thresh); }
PIX* pixScaleGray4xLIThresh(PIX* pixs, l_int32 thresh) { return thresholded(__func__, pixs, 4, thresh); }

PIX* pixScaleBySampling(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale::scale_by_sampling(image(pixs), {scalex, scaley}); });
}

PIX* pixScaleBySamplingToSize(PIX* pixs, l_int32 wd, l_int32 hd) {
  return to_size(__func__, pixs, {wd, hd}, any_image, scale::scale_by_sampling);
}

PIX* pixScaleByIntSampling(PIX* pixs, l_int32 factor) {
  return guarded(__func__, [&] {
    const auto scale = static_cast<float>(1.0 / static_cast<float>(std::max(factor, 1)));
    return scale::scale_by_sampling(image(pixs), {scale, scale});
  });
}

PIX* pixScaleBinary(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale::scale_by_sampling(binary_image(pixs), {scalex, scaley}); });
}

PIX* pixScaleAreaMap(PIX* pix, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] {
    return scale::scale_by_area_map(deeper_than_binary(pix), {scalex, scaley});
  });
}

PIX* pixScaleSmooth(PIX* pix, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale::scale_by_smoothing(image(pix, "pix"), {scalex, scaley}); });
}

PIX* pixScaleAreaMap2(PIX* pix) {
  return guarded(__func__, [&] { return scale::scale_by_half(deeper_than_binary(pix)); });
}

PIX* pixScaleAreaMapToSize(PIX* pixs, l_int32 wd, l_int32 hd) {
  return to_size(__func__, pixs, {wd, hd}, deeper_than_binary, scale::scale_by_area_map);
}

PIX* pixScaleSmoothToSize(PIX* pixs, l_int32 wd, l_int32 hd) {
  return to_size(__func__, pixs, {wd, hd}, any_image, scale::scale_by_smoothing);
}

PIX* pixScaleGrayMinMax(PIX* pixs, l_int32 xfact, l_int32 yfact, l_int32 type) {
  return guarded(__func__, [&] {
    require(type >= L_CHOOSE_MIN && type <= L_CHOOSE_MAXDIFF, "type is ", type,
            "; expected L_CHOOSE_MIN, L_CHOOSE_MAX or L_CHOOSE_MAXDIFF");
    return scale::reduced_to_extremes(gray_image(pixs), {xfact, yfact}, static_cast<scale::Extreme>(type));
  });
}

PIX* pixExpandReplicate(PIX* pixs, l_int32 factor) {
  return guarded(__func__, [&] { return scale::replicated(image(pixs), factor, factor); });
}

PIX* pixwarpScale(PIX* pixs, l_float64 scalex, l_float64 scaley, l_int32 filter) {
  return guarded(__func__, [&] {
    return jobs::scaled_by(jobs::Page(image(pixs)), {scalex, scaley}, filter_from(filter)).apply(image(pixs));
  });
}

PIX* pixwarpScaleToSize(PIX* pixs, l_int32 w, l_int32 h, l_int32 filter) {
  return guarded(__func__, [&] {
    return jobs::scaled_to(jobs::Page(image(pixs)), {w, h}, filter_from(filter)).apply(image(pixs));
  });
}

PIX* pixwarpThumbnail(PIX* pixs, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] {
    return jobs::thumbnail_of(jobs::Page(image(pixs)), {w, h}).apply(image(pixs));
  });
}
