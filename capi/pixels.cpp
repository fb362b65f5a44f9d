// Reading and writing an image's pixels.
#include "boundary.h"
#include "image/bytes.h"
#include "image/compare.h"
#include "runtime/messages.h"

namespace {

// Outside the image Leptonica quietly returns 2, and callers probe with that.
template <class Access>
l_ok at_pixel(const char* function, PIX* pix, l_int32 x, l_int32 y, const Access& access) {
  bool outside = false;
  const l_ok status = guarded_accessor(function, [&] {
    Image& target = original_image(pix);
    require(target.depth != 24, "pix is 24 bpp, which has no single values (see pixConvertTo32)");
    outside = x < 0 || y < 0 || x >= target.width || y >= target.height;
    if (!outside) access(target);
  });
  if (outside) record_error(function, ErrorKind::argument, "the pixel is outside the image");
  return outside ? 2 : status;
}

Word& colour_at(Image& image, l_int32 x, l_int32 y) {
  require(image.depth == 32, "pix is ", image.depth, " bpp; expected a depth of 32");
  return image.row(y)[x];
}

Word from_channels(l_int32 red, l_int32 green, l_int32 blue, l_int32 alpha) {
  return rgba(red & 255, green & 255, blue & 255, alpha & 255);
}

}  // namespace

l_ok pixGetPixel(PIX* pix, l_int32 x, l_int32 y, l_uint32* pval) {
  return at_pixel(__func__, pix, x, y,
                  [&, out = Outputs(pval)](Image& source) { out.required().set(source.at(x, y)); });
}

l_ok pixSetPixel(PIX* pix, l_int32 x, l_int32 y, l_uint32 val) {
  return at_pixel(__func__, pix, x, y,
                  [&](Image& target) { target.set(x, y, target.depth == 1 ? std::min(val, 1U) : val); });
}

l_ok pixGetRGBPixel(PIX* pix, l_int32 x, l_int32 y, l_int32* prval, l_int32* pgval, l_int32* pbval) {
  return at_pixel(__func__, pix, x, y, [&, out = Outputs(prval, pgval, pbval)](Image& source) {
    const Word colour = colour_at(source, x, y);
    out.set(red_of(colour), green_of(colour), blue_of(colour));
  });
}

l_ok pixSetRGBPixel(PIX* pix, l_int32 x, l_int32 y, l_int32 rval, l_int32 gval, l_int32 bval) {
  return at_pixel(__func__, pix, x, y, [&](Image& target) {
    Word& colour = colour_at(target, x, y);
    colour = from_channels(rval, gval, bval, target.has_alpha() ? alpha_of(colour) : 0);
  });
}

l_ok composeRGBPixel(l_int32 rval, l_int32 gval, l_int32 bval, l_uint32* ppixel) {
  return guarded_accessor(__func__,
                          [&] { *non_null(ppixel, "ppixel") = from_channels(rval, gval, bval, 0); });
}

l_ok composeRGBAPixel(l_int32 rval, l_int32 gval, l_int32 bval, l_int32 aval, l_uint32* ppixel) {
  return guarded_accessor(__func__,
                          [&] { *non_null(ppixel, "ppixel") = from_channels(rval, gval, bval, aval); });
}

void extractRGBValues(l_uint32 pixel, l_int32* prval, l_int32* pgval, l_int32* pbval) {
  Outputs(prval, pgval, pbval).set(red_of(pixel), green_of(pixel), blue_of(pixel));
}

l_ok pixClearAll(PIX* pix) {
  return guarded(__func__, [&] { set_all(target_image(pix, "pix"), 0); });
}

l_ok pixSetAll(PIX* pix) {
  return guarded(__func__, [&] {
    Image& target = target_image(pix, "pix");
    const Word largest = max_value(target.depth);
    require(clamp_value(target, largest) == largest, "the colormap has no entry ", largest);
    set_all(target, largest);
  });
}

l_ok pixSetAllArbitrary(PIX* pix, l_uint32 val) {
  return guarded(__func__, [&] {
    Image& target = target_image(pix, "pix");
    set_all(target, clamp_value(target, val));
  });
}

PIX* pixInvert(PIX* pixd, PIX* pixs) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    return draw_into(pixd, source, [&](Image& result) {
      std::transform(source.data, source.data + source.word_count(), result.data,
                     [](Word word) { return ~word; });
    });
  });
}

l_ok pixEqual(PIX* pix1, PIX* pix2, l_int32* psame) {
  return guarded(__func__, [&, out = Outputs(psame)] {
    out.required().set(same_pixels(image(pix1, "pix1"), image(pix2, "pix2")) ? 1 : 0);
  });
}

l_ok pixCountPixels(PIX* pixs, l_int32* pcount, l_int32* /*tab8*/) {
  return guarded(__func__, [&, out = Outputs(pcount)] {
    const int64_t count = count_set_bits(binary_image(pixs));
    if (count > INT32_MAX) fail(ErrorKind::limit, "the count ", count, " does not fit a 32-bit integer");
    out.required().set(static_cast<l_int32>(count));
  });
}

l_ok pixwarpGetPixels(const PIX* pix, l_uint8** pdata, size_t* psize) {
  return guarded(__func__, [&, out = Outputs(pdata, psize)] {
    out.required();
    const Image& source = image(pix, "pix");
    const size_t row_size = bytes_per_row(source);
    auto bytes = allocate<uint8_t>(row_size * source.height);
    for (int y = 0; y < source.height; ++y) row_to_bytes(source, y, &bytes[y * row_size]);
    out.set(bytes.release(), row_size * source.height);
  });
}

l_ok pixwarpSetPixels(PIX* pix, const l_uint8* data, size_t size) {
  return guarded(__func__, [&] {
    Image& target = target_image(pix, "pix");
    const size_t row_size = bytes_per_row(target);
    non_null(data, "data");
    require(size == row_size * target.height, "got ", size, " bytes; expected ", target.height, " rows of ",
            row_size);
    for (int y = 0; y < target.height; ++y) row_from_bytes(target, y, data + y * row_size);
  });
}
