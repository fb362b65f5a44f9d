// The pointwise warps: each family in each form.
#include "boundary.h"
#include "composite/sequential.h"
#include "composite/with_alpha.h"
#include "geometry/solve.h"
#include "warp/pointwise.h"

namespace {

// A warp's coefficients, given directly or by points.
struct Backward {
  Family family;
  const l_float32* vc;
  const PTA* ptad;
  const PTA* ptas;
  bool from_points;

  // The border moves both sets of points.
  Coefficients coefficients(double border = 0) const {
    if (!from_points) return Coefficients::from_array(family, non_null(vc, "vc"));
    auto from = points(ptad, "ptad").points();
    auto to = points(ptas, "ptas").points();
    for (auto* set : {&from, &to}) {
      for (Point& point : *set) point = point + Point{border, border};
    }
    return Coefficients::rounded_from(solve(family, {from, to}));
  }
};

Backward by(Family family, const l_float32* vc) { return {family, vc, nullptr, nullptr, false}; }
Backward by(Family family, const PTA* ptad, const PTA* ptas) { return {family, nullptr, ptad, ptas, true}; }

PIX* sampled(const char* function, const PIX* pixs, const Backward& warp, l_int32 incolor) {
  return guarded(function, [&] {
    const Image& source = image(pixs);
    return warp::warp_sampled(source, warp.coefficients(), fill_from(incolor));
  });
}

PIX* interpolated(const char* function, const PIX* pixs, const Backward& warp, l_int32 incolor) {
  return guarded(function, [&] {
    const Image& source = image(pixs);
    return warp::warp_interpolated(source, warp.coefficients(), lenient_fill_from(incolor));
  });
}

PIX* in_colour(const char* function, const PIX* pixs, const Backward& warp, l_uint32 colorval) {
  return guarded(function, [&] {
    const Image& source = colour_image(pixs);
    return warp::warp_interpolated(source, warp.coefficients(), colorval);
  });
}

PIX* in_gray(const char* function, const PIX* pixs, const Backward& warp, l_uint8 grayval) {
  return guarded(function, [&] {
    const auto draw = [&](const Image& tones, Word fill) {
      return warp::warp_interpolated(tones, warp.coefficients(), fill);
    };
    return image(pixs).depth == 16 ? draw(image(pixs), grayval * 0x0101U) : draw_gray(pixs, grayval, draw);
  });
}

PIX* with_alpha(const char* function, const PIX* pixs, const Backward& warp, const PIX* pixg, float fract,
                int border) {
  return guarded(function, [&] {
    const Image& source = image(pixs);
    checked_size(source.width + 2.0 * std::max(border, 0), source.height + 2.0 * std::max(border, 0), 32);
    return composite::warp_with_alpha(source, warp.coefficients(std::max(border, 0)),
                                      {optional_image(pixg, "pixg"), fract}, border);
  });
}

}  // namespace

PIX* pixAffineSampled(PIX* pixs, l_float32* vc, l_int32 incolor) {
  return sampled(__func__, pixs, by(Family::affine, vc), incolor);
}

PIX* pixAffineSampledPta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor) {
  return sampled(__func__, pixs, by(Family::affine, ptad, ptas), incolor);
}

PIX* pixAffine(PIX* pixs, l_float32* vc, l_int32 incolor) {
  return interpolated(__func__, pixs, by(Family::affine, vc), incolor);
}

PIX* pixAffinePta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor) {
  return interpolated(__func__, pixs, by(Family::affine, ptad, ptas), incolor);
}

PIX* pixAffineColor(PIX* pixs, l_float32* vc, l_uint32 colorval) {
  return in_colour(__func__, pixs, by(Family::affine, vc), colorval);
}

PIX* pixAffinePtaColor(PIX* pixs, PTA* ptad, PTA* ptas, l_uint32 colorval) {
  return in_colour(__func__, pixs, by(Family::affine, ptad, ptas), colorval);
}

PIX* pixAffineGray(PIX* pixs, l_float32* vc, l_uint8 grayval) {
  return in_gray(__func__, pixs, by(Family::affine, vc), grayval);
}

PIX* pixAffinePtaGray(PIX* pixs, PTA* ptad, PTA* ptas, l_uint8 grayval) {
  return in_gray(__func__, pixs, by(Family::affine, ptad, ptas), grayval);
}

PIX* pixAffinePtaWithAlpha(PIX* pixs, PTA* ptad, PTA* ptas, PIX* pixg, l_float32 fract, l_int32 border) {
  return with_alpha(__func__, pixs, by(Family::affine, ptad, ptas), pixg, fract, border);
}

PIX* pixProjectiveSampled(PIX* pixs, l_float32* vc, l_int32 incolor) {
  return sampled(__func__, pixs, by(Family::projective, vc), incolor);
}

PIX* pixProjectiveSampledPta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor) {
  return sampled(__func__, pixs, by(Family::projective, ptad, ptas), incolor);
}

PIX* pixProjective(PIX* pixs, l_float32* vc, l_int32 incolor) {
  return interpolated(__func__, pixs, by(Family::projective, vc), incolor);
}

PIX* pixProjectivePta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor) {
  return interpolated(__func__, pixs, by(Family::projective, ptad, ptas), incolor);
}

PIX* pixProjectiveColor(PIX* pixs, l_float32* vc, l_uint32 colorval) {
  return in_colour(__func__, pixs, by(Family::projective, vc), colorval);
}

PIX* pixProjectivePtaColor(PIX* pixs, PTA* ptad, PTA* ptas, l_uint32 colorval) {
  return in_colour(__func__, pixs, by(Family::projective, ptad, ptas), colorval);
}

PIX* pixProjectiveGray(PIX* pixs, l_float32* vc, l_uint8 grayval) {
  return in_gray(__func__, pixs, by(Family::projective, vc), grayval);
}

PIX* pixProjectivePtaGray(PIX* pixs, PTA* ptad, PTA* ptas, l_uint8 grayval) {
  return in_gray(__func__, pixs, by(Family::projective, ptad, ptas), grayval);
}

PIX* pixProjectivePtaWithAlpha(PIX* pixs, PTA* ptad, PTA* ptas, PIX* pixg, l_float32 fract, l_int32 border) {
  return with_alpha(__func__, pixs, by(Family::projective, ptad, ptas), pixg, fract, border);
}

PIX* pixBilinearSampled(PIX* pixs, l_float32* vc, l_int32 incolor) {
  return sampled(__func__, pixs, by(Family::bilinear, vc), incolor);
}

PIX* pixBilinearSampledPta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor) {
  return sampled(__func__, pixs, by(Family::bilinear, ptad, ptas), incolor);
}

PIX* pixBilinear(PIX* pixs, l_float32* vc, l_int32 incolor) {
  return interpolated(__func__, pixs, by(Family::bilinear, vc), incolor);
}

PIX* pixBilinearPta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor) {
  return interpolated(__func__, pixs, by(Family::bilinear, ptad, ptas), incolor);
}

PIX* pixBilinearColor(PIX* pixs, l_float32* vc, l_uint32 colorval) {
  return in_colour(__func__, pixs, by(Family::bilinear, vc), colorval);
}

PIX* pixBilinearPtaColor(PIX* pixs, PTA* ptad, PTA* ptas, l_uint32 colorval) {
  return in_colour(__func__, pixs, by(Family::bilinear, ptad, ptas), colorval);
}

PIX* pixBilinearGray(PIX* pixs, l_float32* vc, l_uint8 grayval) {
  return in_gray(__func__, pixs, by(Family::bilinear, vc), grayval);
}

PIX* pixBilinearPtaGray(PIX* pixs, PTA* ptad, PTA* ptas, l_uint8 grayval) {
  return in_gray(__func__, pixs, by(Family::bilinear, ptad, ptas), grayval);
}

PIX* pixBilinearPtaWithAlpha(PIX* pixs, PTA* ptad, PTA* ptas, PIX* pixg, l_float32 fract, l_int32 border) {
  return with_alpha(__func__, pixs, by(Family::bilinear, ptad, ptas), pixg, fract, border);
}

PIX* pixAffineSequential(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 bw, l_int32 bh) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    require(bw >= 0 && bh >= 0, "the borders are ", bw, " and ", bh, "; expected 0 or more");
    return composite::warp_sequentially(
        source, solve(Family::affine, {points(ptas, "ptas").points(), points(ptad, "ptad").points()}));
  });
}
