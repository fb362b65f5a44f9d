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

Image& original_image(const PIX* pix, const char* name) {
  auto& found = object_behind<Image>(pix, name);
  require(is_depth(found.depth) || found.depth == 24, name, " is ", found.depth,
          " bpp; expected 1, 2, 4, 8, 16, 24 or 32");
  require(found.data != nullptr && found.width > 0 && found.height > 0 &&
              int64_t{32} * found.stride >= found.row_bits(),
          name, " has no raster, or one that is too small for its size");
  require(found.colormap == nullptr || found.depth <= 8, name, " has a colormap at ", found.depth, " bpp");
  return found;
}

const Image& image(const PIX* pix, const char* name) {
  Image& found = original_image(pix, name);
  return is_regular(found) ? found : StandIns::current().of(found, false);
}

Image& target_image(PIX* pix, const char* name) {
  Image& found = original_image(pix, name);
  return is_regular(found) ? found : StandIns::current().of(found, true);
}

const Image& image_at_depth(const PIX* pix, int depth) {
  const Image& found = image(pix);
  require(found.depth == depth, "pixs is ", found.depth, " bpp; expected a depth of ", depth);
  return found;
}

const Image& binary_image(const PIX* pix) { return image_at_depth(pix, 1); }
const Image& colour_image(const PIX* pix) { return image_at_depth(pix, 32); }

const Image& deeper_than_binary(const PIX* pix) {
  const Image& found = image(pix);
  require(found.depth > 1, "the image is 1 bpp; expected a greater depth (see pixConvertTo8)");
  return found;
}

const Image& gray_image(const PIX* pix) {
  const Image& found = image_at_depth(pix, 8);
  require(found.colormap == nullptr, "pixs has a colormap; expected plain gray (see pixRemoveColormap)");
  return found;
}

int threshold_from(l_int32 threshold) {
  require(threshold >= 0 && threshold <= 256, "the threshold is ", threshold, "; expected 0 to 256");
  return threshold;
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
