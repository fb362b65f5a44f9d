#include "boundary.h"
#include "image/convert.h"
#include "runtime/messages.h"

namespace {

Colormap& colours(const PIXCMAP* cmap) { return object_behind<Colormap>(cmap, "cmap"); }

l_ok add_colour(const char* function, PIXCMAP* cmap, l_int32 red, l_int32 green, l_int32 blue,
                l_int32 alpha) {
  return guarded(function, [&] {
    for (const int channel : {red, green, blue, alpha}) {
      require(channel >= 0 && channel <= 255, "a channel is ", channel, "; expected 0 to 255");
    }
    colours(cmap).add(rgba(red, green, blue, alpha));
  });
}

l_ok get_colour(const char* function, PIXCMAP* cmap, l_int32 index, const Outputs<int, int, int, int>& out) {
  return guarded_accessor(function, [&] {
    require(index >= 0 && index < colours(cmap).count, "the colormap has no entry ", index);
    const Word colour = colours(cmap).colour(index);
    out.set(red_of(colour), green_of(colour), blue_of(colour), alpha_of(colour));
  });
}

}  // namespace

PIXCMAP* pixcmapCreate(l_int32 depth) {
  return guarded(__func__, [&] { return make_colormap(depth); });
}

PIXCMAP* pixcmapCopy(const PIXCMAP* cmaps) {
  return guarded(__func__, [&] { return copy_colormap(colours(cmaps), colours(cmaps).depth); });
}

void pixcmapDestroy(PIXCMAP** pcmap) { destroy<Colormap>(pcmap); }

l_ok pixcmapAddColor(PIXCMAP* cmap, l_int32 rval, l_int32 gval, l_int32 bval) {
  return add_colour(__func__, cmap, rval, gval, bval, 255);
}

l_ok pixcmapAddRGBA(PIXCMAP* cmap, l_int32 rval, l_int32 gval, l_int32 bval, l_int32 aval) {
  return add_colour(__func__, cmap, rval, gval, bval, aval);
}

l_ok pixcmapGetColor(PIXCMAP* cmap, l_int32 index, l_int32* prval, l_int32* pgval, l_int32* pbval) {
  return get_colour(__func__, cmap, index, Outputs<int, int, int, int>(prval, pgval, pbval, nullptr));
}

l_ok pixcmapGetRGBA(PIXCMAP* cmap, l_int32 index, l_int32* prval, l_int32* pgval, l_int32* pbval,
                    l_int32* paval) {
  return get_colour(__func__, cmap, index, Outputs(prval, pgval, pbval, paval));
}

l_int32 pixcmapGetCount(const PIXCMAP* cmap) {
  return guarded_accessor(__func__, [&] { return colours(cmap).count; });
}

PIXCMAP* pixGetColormap(PIX* pix) {
  return guarded_accessor(__func__, [&] { return original_image(pix).colormap; });
}

l_ok pixSetColormap(PIX* pix, PIXCMAP* colormap) {
  return guarded(__func__, [&] {
    Image& target = original_image(pix);
    if (colormap == nullptr || colormap == to_c(target.colormap)) return;
    Colormap& given = colours(colormap);
    require(target.depth <= 8, "pix is ", target.depth, " bpp; a colormap needs a depth of 8 or less");
    require(given.count <= 1 << target.depth, "the colormap has ", given.count, " colours, too many for ",
            target.depth, " bpp");
    target.set_colormap(Owned<Colormap>(&given));
  });
}

PIX* pixRemoveColormap(PIX* pixs, l_int32 type) {
  // Callers use it as a precaution, and mostly get only another reference.
  if (pixs == nullptr || reinterpret_cast<const Image*>(pixs)->colormap == nullptr)
    return guarded_accessor(__func__, [&] { return share(original_image(pixs, "pixs")); });
  return guarded(__func__, [&] {
    const bool is_known = type >= REMOVE_CMAP_TO_BINARY && type <= REMOVE_CMAP_BASED_ON_SRC;
    if (!is_known) warn(concat("type is ", type, ", which is no REMOVE_CMAP_* value; going by the colormap"));
    return remove_colormap(image(pixs), is_known ? static_cast<ColormapTarget>(type) : ColormapTarget::best);
  });
}
