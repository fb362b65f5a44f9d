#include "raster/shear.h"

#include "boundary.h"
#include "warp/pointwise.h"

namespace {

// Without a line, shears about the centre.
PIX* shear(const char* function, PIX* pixd, PIX* pixs, Axis axis, std::optional<int> line, float radians,
           int incolor) {
  return guarded(function, [&] {
    const Image& source = image(pixs);
    const Fill fill = fill_from(incolor);
    const float tangent = raster::shear_tangent(radians);
    const raster::Shear plan(
        source, axis, line.value_or((axis == Axis::horizontal ? source.height : source.width) / 2), tangent);
    return draw_into(pixd, source, [&](Image& result) {
      plan.apply(result, source, tangent != 0 ? fill_value(result, fill) : 0);
    });
  });
}

}  // namespace

PIX* pixHShear(PIX* pixd, PIX* pixs, l_int32 yloc, l_float32 radang, l_int32 incolor) {
  return shear(__func__, pixd, pixs, Axis::horizontal, yloc, radang, incolor);
}

PIX* pixVShear(PIX* pixd, PIX* pixs, l_int32 xloc, l_float32 radang, l_int32 incolor) {
  return shear(__func__, pixd, pixs, Axis::vertical, xloc, radang, incolor);
}

PIX* pixHShearCorner(PIX* pixd, PIX* pixs, l_float32 radang, l_int32 incolor) {
  return shear(__func__, pixd, pixs, Axis::horizontal, 0, radang, incolor);
}

PIX* pixVShearCorner(PIX* pixd, PIX* pixs, l_float32 radang, l_int32 incolor) {
  return shear(__func__, pixd, pixs, Axis::vertical, 0, radang, incolor);
}

PIX* pixHShearCenter(PIX* pixd, PIX* pixs, l_float32 radang, l_int32 incolor) {
  return shear(__func__, pixd, pixs, Axis::horizontal, std::nullopt, radang, incolor);
}

PIX* pixVShearCenter(PIX* pixd, PIX* pixs, l_float32 radang, l_int32 incolor) {
  return shear(__func__, pixd, pixs, Axis::vertical, std::nullopt, radang, incolor);
}

l_ok pixHShearIP(PIX* pixs, l_int32 yloc, l_float32 radang, l_int32 incolor) {
  return shear(__func__, pixs, pixs, Axis::horizontal, yloc, radang, incolor) != nullptr ? 0 : 1;
}

l_ok pixVShearIP(PIX* pixs, l_int32 xloc, l_float32 radang, l_int32 incolor) {
  return shear(__func__, pixs, pixs, Axis::vertical, xloc, radang, incolor) != nullptr ? 0 : 1;
}

PIX* pixHShearLI(PIX* pixs, l_int32 yloc, l_float32 radang, l_int32 incolor) {
  return guarded(__func__, [&] {
    return warp::shear_interpolated(image(pixs), Axis::horizontal, yloc, radang, fill_from(incolor));
  });
}

PIX* pixVShearLI(PIX* pixs, l_int32 xloc, l_float32 radang, l_int32 incolor) {
  return guarded(__func__, [&] {
    return warp::shear_interpolated(image(pixs), Axis::vertical, xloc, radang, fill_from(incolor));
  });
}
