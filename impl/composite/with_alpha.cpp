#include "composite/with_alpha.h"

#include "image/convert.h"
#include "image/fill.h"
#include "image/lost_text.h"
#include "raster/rasterop.h"
#include "runtime/error.h"
#include "runtime/messages.h"
#include "warp/engine.h"

namespace pixwarp::composite {
namespace {

// Crops, or repeats the last column and row.
ImagePtr resized_mask(const Image& mask, Size size) {
  auto result = make_image(size, 8);
  for (int y = 0; y < size.height; ++y) {
    const Word* row = mask.row(std::min(y, mask.height - 1));
    generate_row<8>(result->row(y), size.width,
                    [&](int x) { return get_pixel(row, std::min(x, mask.width - 1), 8); });
  }
  return result;
}

void set_ring(Image& plane, int inset, Word value) {
  const int64_t width = plane.width - 2 * inset;
  const int64_t height = plane.height - 2 * inset;
  for (const Rect side :
       {Rect{0, 0, width, 1}, {0, height - 1, width, 1}, {0, 0, 1, height}, {width - 1, 0, 1, height}}) {
    raster::fill_rect(plane, side.moved(inset, inset), value);
  }
}

}  // namespace

ImagePtr feathered_alpha(Size size, AlphaSource alpha) {
  require_finite(alpha.opacity, "the opacity");
  if (alpha.mask != nullptr && alpha.mask->depth != 8) {
    warn("the alpha mask is not 8 bpp; using a uniform opacity instead");
    alpha.mask = nullptr;
  }
  if (alpha.opacity < 0 || alpha.opacity > 1) {
    if (alpha.mask == nullptr)
      warn(concat("the opacity ", alpha.opacity, " is not between 0 and 1; using 1"));
    alpha.opacity = alpha.opacity < 0 && alpha.mask != nullptr ? 0 : 1;
  }
  const double level = 255.0 * alpha.opacity;
  auto plane = alpha.mask != nullptr ? resized_mask(*alpha.mask, size) : make_image(size, 8);
  if (alpha.mask == nullptr) set_all(*plane, static_cast<Word>(level));
  if (size.width > 10 && size.height > 10) {
    set_ring(*plane, 0, 0);
    set_ring(*plane, 1, static_cast<Word>(level / 2));
  }
  return plane;
}

ImagePtr colours_of(const Image& source) {
  require(source.depth == 32 || source.colormap != nullptr, "the image is ", source.depth,
          " bpp; expected 32 bpp or a colormap");
  return remove_colormap(source, ColormapTarget::colour);
}

ImagePtr warp_with_alpha(const Image& source, const Coefficients& coefficients, AlphaSource alpha,
                         int border) {
  require(border >= 0, "the border is ", border, "; expected 0 or more");
  const Rect frame{-border, -border, source.width + 2 * int64_t{border}, source.height + 2 * int64_t{border}};
  const auto framed = raster::reframe(*colours_of(source), frame, 0);
  insert_alpha(*framed, *raster::reframe(*feathered_alpha(source.size(), alpha), frame, 0));
  auto result = make_like(*framed);
  warp::render(*result, warp::CoefficientMapping{coefficients, true},
               warp::sampler_of(*framed, warp::Blend::sixteenths, 0));
  return border > 0 ? with_text_lost(std::move(result)) : std::move(result);
}

ImagePtr scale_with_alpha(const Image& source, scale::Factors factors, AlphaSource alpha) {
  auto result = scale::scale(*colours_of(source), factors);
  insert_alpha(*result, *scale::scale(*feathered_alpha(source.size(), alpha), factors, {}));
  return result;
}

}  // namespace pixwarp::composite
