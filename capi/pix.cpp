// An image's lifetime and properties.
#include "boundary.h"

namespace {

l_int32 property(const char* function, const PIX* pix, int Image::*member) {
  return guarded_accessor(function, [&] { return object_behind<Image>(pix, "pix").*member; });
}

}  // namespace

PIX* pixCreate(l_int32 width, l_int32 height, l_int32 depth) {
  return guarded(__func__, [&] { return make_image({width, height}, depth, Contents::zeroed); });
}

PIX* pixCreateNoInit(l_int32 width, l_int32 height, l_int32 depth) {
  return guarded(__func__, [&] { return make_image({width, height}, depth); });
}

PIX* pixCreateTemplate(const PIX* pixs) {
  return guarded(__func__, [&] { return make_like(image(pixs), image(pixs).size(), Contents::zeroed); });
}

PIX* pixClone(PIX* pixs) {
  return guarded(__func__, [&] { return share(object_behind<Image>(pixs, "pixs")); });
}

PIX* pixCopy(PIX* pixd, const PIX* pixs) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    return pixd == pixs ? pixd : draw_into(pixd, source, [&](Image& result) { copy_pixels(result, source); });
  });
}

void pixDestroy(PIX** ppix) { destroy<Image>(ppix); }

l_int32 pixGetWidth(const PIX* pix) { return property(__func__, pix, &Image::width); }
l_int32 pixGetHeight(const PIX* pix) { return property(__func__, pix, &Image::height); }
l_int32 pixGetDepth(const PIX* pix) { return property(__func__, pix, &Image::depth); }
l_int32 pixGetWpl(const PIX* pix) { return property(__func__, pix, &Image::stride); }
l_int32 pixGetSpp(const PIX* pix) { return property(__func__, pix, &Image::samples); }
l_int32 pixGetXRes(const PIX* pix) { return property(__func__, pix, &Image::x_resolution); }
l_int32 pixGetYRes(const PIX* pix) { return property(__func__, pix, &Image::y_resolution); }
l_int32 pixGetInputFormat(const PIX* pix) { return property(__func__, pix, &Image::input_format); }

l_ok pixGetDimensions(const PIX* pix, l_int32* pw, l_int32* ph, l_int32* pd) {
  return guarded_accessor(__func__, [&, out = Outputs(pw, ph, pd)] {
    const auto& source = object_behind<Image>(pix, "pix");
    out.set(source.width, source.height, source.depth);
  });
}

l_ok pixGetResolution(const PIX* pix, l_int32* pxres, l_int32* pyres) {
  return guarded(__func__, [&, out = Outputs(pxres, pyres)] {
    const Image& source = original_image(pix);
    out.set(source.x_resolution, source.y_resolution);
  });
}

l_ok pixSetResolution(PIX* pix, l_int32 xres, l_int32 yres) {
  return guarded(__func__, [&] {
    Image& target = original_image(pix);
    if (xres > 0) target.x_resolution = xres;
    if (yres > 0) target.y_resolution = yres;
  });
}

l_int32 pixSetSpp(PIX* pix, l_int32 spp) {
  return guarded(__func__, [&] {
    require(spp >= 1 && spp <= 4, "spp is ", spp, "; expected 1 to 4");
    original_image(pix).samples = spp;
  });
}

l_uint32* pixGetData(PIX* pix) {
  return guarded_accessor(__func__, [&] { return object_behind<Image>(pix, "pix").data; });
}

char* pixGetText(PIX* pix) {
  return guarded(__func__, [&] { return original_image(pix).text; });
}

l_ok pixSetText(PIX* pix, const char* textstring) {
  return guarded(__func__, [&] { original_image(pix).set_text(textstring); });
}

l_int32 pixwarpIsClone(const PIX* pix1, const PIX* pix2) { return pix1 != nullptr && pix1 == pix2 ? 1 : 0; }
