#include "images.h"

namespace pixwarp::capi {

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

}  // namespace pixwarp::capi
