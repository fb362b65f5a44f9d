#include "boundary.h"

#include "runtime/messages.h"

namespace pixwarp::capi {

void report_current_exception(const char* function) noexcept {
  try {
    throw;
  } catch (const Error& error) {
    record_error(function, error.kind(), error.what());
  } catch (const std::bad_alloc&) {
    record_error(function, ErrorKind::memory, "out of memory");
  } catch (const std::exception& error) {
    record_error(function, ErrorKind::internal, error.what());
  }
  show_last_error();
}

Image& image(const PIX* pix, const char* name) {
  auto& found = object_behind<Image>(pix, name);
  // Leptonica can make images that we can't.
  require(is_depth(found.depth), name, " is ", found.depth, " bpp; expected 1, 2, 4, 8, 16 or 32");
  require(found.data != nullptr && found.width > 0 && found.height > 0 &&
              found.stride == (found.row_bits() + 31) / 32,
          name, " has no raster, or one that does not match its size");
  require(found.colormap == nullptr || found.depth <= 8, name, " has a colormap at ", found.depth, " bpp");
  return found;
}

const Image& gray_image(const PIX* pix, bool allow_16_bits) {
  const Image& found = image(pix);
  require(found.depth == 8 || (allow_16_bits && found.depth == 16), "pixs is ", found.depth,
          " bpp; expected a depth of 8", allow_16_bits ? " or 16" : "");
  require(found.colormap == nullptr, "pixs has a colormap; expected plain gray (see pixRemoveColormap)");
  return found;
}

const Image& colour_image(const PIX* pix) {
  const Image& found = image(pix);
  require(found.depth == 32, "pixs is ", found.depth, " bpp; expected a depth of 32");
  return found;
}

Family family_from(l_int32 family) {
  require(family >= PIXWARP_CONFORMAL && family <= PIXWARP_BILINEAR, "the family is ", family,
          "; expected PIXWARP_CONFORMAL to PIXWARP_BILINEAR");
  return static_cast<Family>(family);
}

Filter filter_from(l_int32 filter) {
  require(filter >= PIXWARP_FILTER_DEFAULT && filter <= PIXWARP_FILTER_LANCZOS3, "the filter is ", filter,
          "; expected a PIXWARP_FILTER_* value");
  return static_cast<Filter>(filter);
}

Fill fill_from(l_int32 incolor) {
  require(incolor == L_BRING_IN_WHITE || incolor == L_BRING_IN_BLACK, "incolor is ", incolor,
          "; expected L_BRING_IN_WHITE or L_BRING_IN_BLACK");
  return incolor == L_BRING_IN_WHITE ? Fill::white : Fill::black;
}

}  // namespace pixwarp::capi
