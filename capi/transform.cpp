#include "boundary.h"
#include "geometry/fit.h"
#include "geometry/mesh_chain.h"
#include "handles.h"

namespace {

PIXWARP_TRANSFORM* to_handle(const Transform& transform) { return new PixwarpTransform{transform}; }

std::vector<Point> points_from(const l_float64* coordinates, l_int32 count, const char* name) {
  require(count >= 0, "the count is ", count, "; expected a number of points");
  std::vector<Point> all(count);
  for (size_t i = 0; i < all.size(); ++i)
    all[i] = {non_null(coordinates, name)[2 * i], coordinates[2 * i + 1]};
  return all;
}

template <class Map>
Point mapped(const Transform& transform, Point point, Map map) {
  const std::optional<Point> found = (transform.*map)(point);
  if (!found || !is_finite(*found))
    fail(ErrorKind::degenerate, "no point corresponds to (", point.x, ", ", point.y, ")");
  return *found;
}

template <class Map>
l_ok map_point(const char* function, const PIXWARP_TRANSFORM* transform, Point point,
               const Outputs<double, double>& out, Map map) {
  return guarded(function, [&] {
    require(is_finite(point), "the point is not finite");
    const Point found = mapped(non_null(transform, "transform")->forward, point, map);
    out.set(found.x, found.y);
  });
}

// Not finite if the horizon runs between them.
Bounds bounds_of_corners(const Transform& forward, const Quad& corners, bool back) {
  Bounds bounds;
  int in_view = 0;
  for (const Point corner : corners) {
    const Point found =
        back ? mapped(forward, corner, &Transform::preimage) : mapped(forward, corner, &Transform::apply);
    bounds.include(found);
    in_view += forward.weight(back ? found : corner) > 0 ? 1 : 0;
  }
  return in_view % 4 == 0 ? bounds : Bounds{};
}

using BoxOut = Outputs<l_int32, l_int32, l_int32, l_int32>;

l_ok map_box(const char* function, const PIXWARP_TRANSFORM* transform, const Rect& box, const BoxOut& out,
             bool back) {
  return guarded(function, [&] {
    const Transform& forward = non_null(transform, "transform")->forward;
    require(!box.empty(), "the box is ", box.width, " x ", box.height, "; expected sides of 1 or more");
    const Point first{static_cast<double>(box.x) - 0.5, static_cast<double>(box.y) - 0.5};
    const Point last = first + Point{static_cast<double>(box.width), static_cast<double>(box.height)};
    const Bounds bounds = forward.chain ? mapped_bounds(back ? forward.inverse() : forward, first, last)
                                        : bounds_of_corners(forward, corners_between(first, last), back);
    if (!is_finite(bounds.low)) fail(ErrorKind::degenerate, "the transform's horizon crosses the box");
    const auto [low, size] = pixels_covering(bounds);
    out.set(to_whole(low.x), to_whole(low.y), to_whole(size.x), to_whole(size.y));
  });
}

}  // namespace

PIXWARP_TRANSFORM* pixwarpTransformFromPoints(l_int32 family, const l_float64* from, const l_float64* to,
                                              l_int32 count) {
  return guarded(__func__, [&] {
    const auto through = [kind = family_from(family)](PointPairs pairs) {
      return kind == Family::mesh ? fit(kind, pairs, 0).transform : solve(kind, pairs);
    };
    return to_handle(through({points_from(from, count, "from"), points_from(to, count, "to")}));
  });
}

PIXWARP_TRANSFORM* pixwarpTransformFromMesh(const l_float64* nodes, l_int32 count, l_int32 columns, l_int32 w,
                                            l_int32 h) {
  return guarded(__func__, [&] {
    require(w >= 2 && h >= 2, "the mesh spans ", w, " x ", h, " pixels; expected sides of 2 or more");
    return to_handle(from_mesh(Mesh(points_from(nodes, count, "nodes"), columns), {{}, {w - 1.0, h - 1.0}}));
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

void pixwarpTransformDestroy(PIXWARP_TRANSFORM** ptransform) { delete_handle(ptransform); }

l_int32 pixwarpTransformGetFamily(const PIXWARP_TRANSFORM* transform) {
  return guarded(__func__,
                 [&] { return static_cast<l_int32>(non_null(transform, "transform")->forward.family); });
}

l_ok pixwarpTransformGetMatrix(const PIXWARP_TRANSFORM* transform, l_float64* entries) {
  return guarded(__func__, [&] {
    const Transform& forward = non_null(transform, "transform")->forward;
    if (!forward.is_matrix())
      fail(ErrorKind::unsupported, "a ", name_of(forward.family), " transform has no 3x3 matrix");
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

l_ok pixwarpTransformMapBox(const PIXWARP_TRANSFORM* transform, l_int32 x, l_int32 y, l_int32 w, l_int32 h,
                            l_int32* px, l_int32* py, l_int32* pw, l_int32* ph) {
  return map_box(__func__, transform, {x, y, w, h}, Outputs(px, py, pw, ph), false);
}

l_ok pixwarpTransformMapBoxBack(const PIXWARP_TRANSFORM* transform, l_int32 x, l_int32 y, l_int32 w,
                                l_int32 h, l_int32* px, l_int32* py, l_int32* pw, l_int32* ph) {
  return map_box(__func__, transform, {x, y, w, h}, Outputs(px, py, pw, ph), true);
}

PIXWARP_TRANSFORM* pixwarpTransformInvert(const PIXWARP_TRANSFORM* transform) {
  return guarded(__func__, [&] { return to_handle(non_null(transform, "transform")->forward.inverse()); });
}

PIXWARP_TRANSFORM* pixwarpTransformCompose(const PIXWARP_TRANSFORM* first, const PIXWARP_TRANSFORM* second) {
  return guarded(__func__, [&] {
    return to_handle(compose(non_null(first, "first")->forward, non_null(second, "second")->forward));
  });
}
