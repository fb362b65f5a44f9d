#include "boundary.h"
#include "geometry/fit.h"
#include "transform_handle.h"

namespace {

PIXWARP_TRANSFORM* to_handle(const Transform& transform) { return new PixwarpTransform{transform}; }

Family family_from(l_int32 family) {
  require(family >= PIXWARP_CONFORMAL && family <= PIXWARP_BILINEAR, "the family is ", family,
          "; expected PIXWARP_CONFORMAL to PIXWARP_BILINEAR");
  return static_cast<Family>(family);
}

std::vector<Point> points_from(const l_float64* coordinates, l_int32 count, const char* name) {
  require(count >= 0, "the count is ", count, "; expected a number of points");
  std::vector<Point> all(count);
  for (size_t i = 0; i < all.size(); ++i)
    all[i] = {non_null(coordinates, name)[2 * i], coordinates[2 * i + 1]};
  return all;
}

template <class Map>
l_ok map_point(const char* function, const PIXWARP_TRANSFORM* transform, Point point,
               const Outputs<double, double>& out, Map map) {
  return guarded(function, [&] {
    require(is_finite(point), "the point is not finite");
    const std::optional<Point> found = (non_null(transform, "transform")->forward.*map)(point);
    if (!found || !is_finite(*found))
      fail(ErrorKind::degenerate, "no point corresponds to (", point.x, ", ", point.y, ")");
    out.set(found->x, found->y);
  });
}

}  // namespace

PIXWARP_TRANSFORM* pixwarpTransformFromPoints(l_int32 family, const l_float64* from, const l_float64* to,
                                              l_int32 count) {
  return guarded(__func__, [&] {
    return to_handle(
        solve(family_from(family), {points_from(from, count, "from"), points_from(to, count, "to")}));
  });
}

PIXWARP_TRANSFORM* pixwarpTransformFit(l_int32 family, const l_float64* from, const l_float64* to,
                                       l_int32 count, l_float64 tolerance, l_float64* presidual,
                                       l_int32* pused) {
  return guarded(__func__, [&, out = Outputs(presidual, pused)] {
    const Fit found =
        fit(family_from(family), {points_from(from, count, "from"), points_from(to, count, "to")}, tolerance);
    PIXWARP_TRANSFORM* handle = to_handle(found.transform);
    out.set(found.residual, found.pairs_used);
    return handle;
  });
}

PIXWARP_TRANSFORM* pixwarpTransformFromMatrix(const l_float64* matrix) {
  return guarded(__func__, [&] {
    return to_handle(from_matrix(std::span<const double, 9>(non_null(matrix, "matrix"), 9)));
  });
}

void pixwarpTransformDestroy(PIXWARP_TRANSFORM** ptransform) {
  if (ptransform != nullptr) delete std::exchange(*ptransform, nullptr);
}

l_int32 pixwarpTransformGetFamily(const PIXWARP_TRANSFORM* transform) {
  return guarded(__func__,
                 [&] { return static_cast<l_int32>(non_null(transform, "transform")->forward.family); });
}

l_ok pixwarpTransformGetMatrix(const PIXWARP_TRANSFORM* transform, l_float64* entries) {
  return guarded(__func__, [&] {
    const Transform& forward = non_null(transform, "transform")->forward;
    if (forward.family == Family::bilinear)
      fail(ErrorKind::unsupported, "a bilinear transform has no 3x3 matrix");
    const double scale = forward.m[8] != 0 ? forward.m[8] : 1;
    std::transform(forward.m.begin(), forward.m.end(), non_null(entries, "entries"),
                   [&](double entry) { return entry / scale + 0.0; });
  });
}

l_ok pixwarpTransformMap(const PIXWARP_TRANSFORM* transform, l_float64 x, l_float64 y, l_float64* px,
                         l_float64* py) {
  return map_point(__func__, transform, {x, y}, Outputs(px, py), &Transform::apply);
}

l_ok pixwarpTransformMapBack(const PIXWARP_TRANSFORM* transform, l_float64 x, l_float64 y, l_float64* px,
                             l_float64* py) {
  return map_point(__func__, transform, {x, y}, Outputs(px, py), &Transform::preimage);
}

PIXWARP_TRANSFORM* pixwarpTransformInvert(const PIXWARP_TRANSFORM* transform) {
  return guarded(__func__, [&] { return to_handle(non_null(transform, "transform")->forward.inverse()); });
}

PIXWARP_TRANSFORM* pixwarpTransformCompose(const PIXWARP_TRANSFORM* first, const PIXWARP_TRANSFORM* second) {
  return guarded(__func__, [&] {
    return to_handle(compose(non_null(first, "first")->forward, non_null(second, "second")->forward));
  });
}
