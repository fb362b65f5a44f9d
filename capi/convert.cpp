#include "image/convert.h"

#include "boundary.h"
#include "raster/rasterop.h"

namespace {

struct Borders {
  int64_t left, right, top, bottom;
};

// Adds the borders if `sign` is 1, and removes them if it is -1.
ImagePtr change_borders(const Image& source, Borders borders, int sign, Word value) {
  const auto [left, right, top, bottom] = borders;
  require(std::min({left, right, top, bottom}) >= 0, "a border's width is negative");
  const Rect frame{-sign * left, -sign * top, source.width + sign * (left + right),
                   source.height + sign * (top + bottom)};
  require(!frame.empty(), "removing the border leaves nothing of the ", source.width, " x ", source.height,
          " image");
  return raster::reframe(source, frame, clamp_value(source, value));
}

ImagePtr change_border(const Image& source, int width, int sign, Word value) {
  return width == 0 ? share(source) : change_borders(source, {width, width, width, width}, sign, value);
}

}  // namespace

PIX* pixConvertTo1(PIX* pixs, l_int32 threshold) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    return to_binary(source, source.depth == 1 ? 0 : threshold_from(threshold));
  });
}

PIX* pixConvertTo8(PIX* pixs, l_int32 cmapflag) {
  return guarded(__func__,
                 [&] { return cmapflag != 0 ? to_colormapped_8(image(pixs)) : to_gray(image(pixs)); });
}

PIX* pixConvertTo32(PIX* pixs) {
  // As a plain pointer, the result of a 24 bpp image isn't packed again.
  return guarded(__func__, [&] { return to_c(to_colour(image(pixs))); });
}

PIX* pixAddBorder(PIX* pixs, l_int32 npix, l_uint32 val) {
  return guarded(__func__, [&] { return change_border(image(pixs), npix, 1, val); });
}

PIX* pixAddBorderGeneral(PIX* pixs, l_int32 left, l_int32 right, l_int32 top, l_int32 bot, l_uint32 val) {
  return guarded(__func__, [&] { return change_borders(image(pixs), {left, right, top, bot}, 1, val); });
}

PIX* pixRemoveBorder(PIX* pixs, l_int32 npix) {
  return guarded(__func__, [&] { return change_border(image(pixs), npix, -1, 0); });
}

PIX* pixRemoveBorderGeneral(PIX* pixs, l_int32 left, l_int32 right, l_int32 top, l_int32 bot) {
  return guarded(__func__, [&] { return change_borders(image(pixs), {left, right, top, bot}, -1, 0); });
}

PIX* pixClipRectangle(PIX* pixs, BOX* box, BOX** pboxc) {
  return guarded(__func__, [&, out = Outputs(pboxc)] {
    const Image& source = image(pixs);
    const Rect area = intersection(object_behind<Region>(box, "box").rect(), raster::bounds(source));
    require(!area.empty(), "the box covers nothing of the ", source.width, " x ", source.height, " image");
    auto result = raster::reframe(source, area, 0);
    if (pboxc != nullptr) out.set(to_c(make_box(area)));
    return result;
  });
}
