// Solving for coefficients, and applying them to single points.
#include "geometry/coefficients.h"

#include <cfloat>

#include "boundary.h"
#include "geometry/linear_system.h"
#include "geometry/solve.h"
#include "warp/reference.h"

namespace {

l_ok get_coefficients(const char* function, Family family, PTA* ptas, PTA* ptad, l_float32** pvc) {
  return guarded(function, [&, out = Outputs(pvc)] {
    const auto from = points(ptas, "ptas").points();
    const auto to = points(ptad, "ptad").points();
    out.required().set(malloc_copy(Coefficients::rounded_from(solve(family, {from, to})).values()));
  });
}

template <class T>
l_ok map_point(const char* function, Family family, l_float32* vc, l_int32 x, l_int32 y,
               const Outputs<T, T>& out) {
  return guarded(function, [&] {
    const auto coefficients = Coefficients::from_array(family, non_null(vc, "vc"));
    const FloatPoint point = coefficients.apply(static_cast<float>(x), static_cast<float>(y));
    require(is_finite({point.x, point.y}), "the coefficients take (", x, ", ", y, ") to no finite point");
    if constexpr (std::is_integral_v<T>) {
      out.required().set(to_pixel(coefficients.plus_half(point.x) - 0.5),
                         to_pixel(coefficients.plus_half(point.y) - 0.5));
    } else {
      out.required().set(point.x, point.y);
    }
  });
}

template <class T>
l_ok interpolate(const char* function, ImageView raster, FloatPoint point, T fill, T* pval) {
  return guarded(function, [&] {
    *non_null(pval, "pval") = fill;
    non_null(raster.data, "datas");
    require(
        raster.width > 0 && raster.height > 0 && raster.stride * 32 >= int64_t{raster.width} * raster.depth,
        "w, h and wpls do not describe a raster");
    const warp::Sampler sampler{raster, warp::Blend::sixteenths, warp::Edge::clip, static_cast<Word>(fill)};
    *pval = static_cast<T>(warp::reference::sample(sampler, warp::reference::in_sixteenths(point)));
  });
}

}  // namespace

l_ok getAffineXformCoeffs(PTA* ptas, PTA* ptad, l_float32** pvc) {
  return get_coefficients(__func__, Family::affine, ptas, ptad, pvc);
}

l_ok affineXformPt(l_float32* vc, l_int32 x, l_int32 y, l_float32* pxp, l_float32* pyp) {
  return map_point(__func__, Family::affine, vc, x, y, Outputs(pxp, pyp));
}

l_ok affineXformSampledPt(l_float32* vc, l_int32 x, l_int32 y, l_int32* pxp, l_int32* pyp) {
  return map_point(__func__, Family::affine, vc, x, y, Outputs(pxp, pyp));
}

l_ok getProjectiveXformCoeffs(PTA* ptas, PTA* ptad, l_float32** pvc) {
  return get_coefficients(__func__, Family::projective, ptas, ptad, pvc);
}

l_ok projectiveXformPt(l_float32* vc, l_int32 x, l_int32 y, l_float32* pxp, l_float32* pyp) {
  return map_point(__func__, Family::projective, vc, x, y, Outputs(pxp, pyp));
}

l_ok projectiveXformSampledPt(l_float32* vc, l_int32 x, l_int32 y, l_int32* pxp, l_int32* pyp) {
  return map_point(__func__, Family::projective, vc, x, y, Outputs(pxp, pyp));
}

l_ok getBilinearXformCoeffs(PTA* ptas, PTA* ptad, l_float32** pvc) {
  return get_coefficients(__func__, Family::bilinear, ptas, ptad, pvc);
}

l_ok bilinearXformPt(l_float32* vc, l_int32 x, l_int32 y, l_float32* pxp, l_float32* pyp) {
  return map_point(__func__, Family::bilinear, vc, x, y, Outputs(pxp, pyp));
}

l_ok bilinearXformSampledPt(l_float32* vc, l_int32 x, l_int32 y, l_int32* pxp, l_int32* pyp) {
  return map_point(__func__, Family::bilinear, vc, x, y, Outputs(pxp, pyp));
}

l_ok pixwarpConformalCoeffs(PTA* ptas, PTA* ptad, l_float32** pvc) {
  return get_coefficients(__func__, Family::conformal, ptas, ptad, pvc);
}

l_ok affineInvertXform(l_float32* vc, l_float32** pvci) {
  return guarded(__func__, [&, out = Outputs(pvci)] {
    out.required().set(
        malloc_copy(invert_affine(Coefficients::from_array(Family::affine, non_null(vc, "vc"))).values()));
  });
}

l_ok linearInterpolatePixelColor(l_uint32* datas, l_int32 wpls, l_int32 w, l_int32 h, l_float32 x,
                                 l_float32 y, l_uint32 colorval, l_uint32* pval) {
  return interpolate(__func__, {datas, wpls, w, h, 32}, {x, y}, colorval, pval);
}

l_ok linearInterpolatePixelGray(l_uint32* datas, l_int32 wpls, l_int32 w, l_int32 h, l_float32 x, l_float32 y,
                                l_int32 grayval, l_int32* pval) {
  return interpolate(__func__, {datas, wpls, w, h, 8}, {x, y}, grayval, pval);
}

l_int32 gaussjordan(l_float32** a, l_float32* b, l_int32 n) {
  return guarded(__func__, [&] {
    require(n >= 1 && n <= 4096, "n is ", n, "; expected 1 to 4096");
    const size_t size = n;
    const size_t columns = 2 * size + 1;
    std::vector<double> system(size *
                               columns);  // [a | identity | b], each row scaled to a largest factor of 1
    for (size_t i = 0; i < size; ++i) {
      const std::span row(&system[i * columns], columns);
      std::copy_n(non_null(non_null(a, "a")[i], "a row of a"), size, row.begin());
      double largest = DBL_MIN;
      for (const double factor : row) largest = std::max(largest, std::abs(factor));
      row[size + i] = 1;
      row.back() = non_null(b, "b")[i];
      for (double& entry : row) {
        require_finite(entry, "an entry");
        entry /= largest;
      }
    }
    if (!solve_in_place(system, size, 1e-14)) fail(ErrorKind::degenerate, "the matrix is singular");
    const auto narrow = [](double value) { return static_cast<float>(value); };
    for (size_t i = 0; i < size; ++i) {
      const double* row = &system[i * columns];
      std::transform(row + size, row + 2 * size, a[i], narrow);
      b[i] = narrow(row[2 * size]);
    }
  });
}
