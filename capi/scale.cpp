#include "scale/scale.h"

#include "boundary.h"

namespace {

const Image& deeper_than_binary(const PIX* pix) {
  const Image& source = image(pix);
  require(source.depth > 1, "the image is 1 bpp; expected a greater depth (see pixScale and pixConvertTo8)");
  return source;
}

}  // namespace

PIX* pixScale(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale(image(pixs), {scalex, scaley}); });
}

PIX* pixScaleGeneral(PIX* pixs, l_float32 scalex, l_float32 scaley, l_float32 sharpfract,
                     l_int32 sharpwidth) {
  return guarded(__func__, [&] { return scale(image(pixs), {scalex, scaley}, {sharpfract, sharpwidth}); });
}

PIX* pixScaleToSize(PIX* pixs, l_int32 wd, l_int32 hd) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    require(wd > 0 || hd > 0, "the size is ", wd, " x ", hd, "; expected at least one side above 0");
    const float x = static_cast<float>(wd) / static_cast<float>(source.width);
    const float y = static_cast<float>(hd) / static_cast<float>(source.height);
    return scale(source, {wd > 0 ? x : y, hd > 0 ? y : x});
  });
}

PIX* pixScaleLI(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] {
    return scale_by_interpolation(deeper_than_binary(pixs), {scalex, scaley});
  });
}

PIX* pixScaleGrayLI(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale_by_interpolation(gray_image(pixs), {scalex, scaley}); });
}

PIX* pixScaleColorLI(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale_by_interpolation(colour_image(pixs), {scalex, scaley}); });
}

PIX* pixScaleBySampling(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale_by_sampling(image(pixs), {scalex, scaley}); });
}

PIX* pixScaleBinary(PIX* pixs, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    require(source.depth == 1, "pixs is ", source.depth, " bpp; expected a depth of 1");
    return scale_by_sampling(source, {scalex, scaley});
  });
}

PIX* pixScaleAreaMap(PIX* pix, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale_by_area_map(deeper_than_binary(pix), {scalex, scaley}); });
}

PIX* pixScaleSmooth(PIX* pix, l_float32 scalex, l_float32 scaley) {
  return guarded(__func__, [&] { return scale_by_smoothing(image(pix, "pix"), {scalex, scaley}); });
}
