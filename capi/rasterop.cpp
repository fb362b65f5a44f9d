#include "raster/rasterop.h"

#include "boundary.h"

namespace {

constexpr int64_t everything = INT32_MAX;

l_ok combine(const char* function, PIX* pixd, Rect area, l_int32 op, PIX* pixs, int64_t dx, int64_t dy) {
  return guarded(function, [&] {
    Image& target = target_image(pixd, "pixd");
    require(op >= 0 && op <= 15, "op is ", op, "; expected a PIX_* operation, from 0 to 15");
    if (raster::reads_source(op)) return raster::rasterop(target, area, op, image(pixs), dx, dy);
    raster::rasterop(target, area, op);
  });
}

l_ok shift_in_place(const char* function, PIX* pixd, Rect area, l_int32 dx, l_int32 dy, l_int32 incolor) {
  return guarded(function, [&] {
    Image& target = target_image(pixd, "pixd");
    raster::shift_rect(target, target, area, dx, dy, nearest_fill_value(target, fill_from(incolor)));
  });
}

}  // namespace

l_ok pixRasterop(PIX* pixd, l_int32 dx, l_int32 dy, l_int32 dw, l_int32 dh, l_int32 op, PIX* pixs, l_int32 sx,
                 l_int32 sy) {
  return combine(__func__, pixd, {dx, dy, dw, dh}, op, pixs, int64_t{dx} - sx, int64_t{dy} - sy);
}

l_ok pixRasteropFullImage(PIX* pixd, PIX* pixs, l_int32 op) {
  return combine(__func__, pixd, {0, 0, everything, everything}, op, pixs, 0, 0);
}

l_ok pixRasteropHip(PIX* pixd, l_int32 by, l_int32 bh, l_int32 hshift, l_int32 incolor) {
  return shift_in_place(__func__, pixd, {0, by, everything, bh}, hshift, 0, incolor);
}

l_ok pixRasteropVip(PIX* pixd, l_int32 bx, l_int32 bw, l_int32 vshift, l_int32 incolor) {
  return shift_in_place(__func__, pixd, {bx, 0, bw, everything}, 0, vshift, incolor);
}

l_ok pixRasteropIP(PIX* pixd, l_int32 hshift, l_int32 vshift, l_int32 incolor) {
  return shift_in_place(__func__, pixd, {0, 0, everything, everything}, hshift, vshift, incolor);
}

PIX* pixTranslate(PIX* pixd, PIX* pixs, l_int32 hshift, l_int32 vshift, l_int32 incolor) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    const Word fill = nearest_fill_value(source, fill_from(incolor));
    return draw_into(pixd, source, [&](Image& result) {
      raster::shift_rect(result, source, raster::bounds(source), hshift, vshift, fill);
    });
  });
}
