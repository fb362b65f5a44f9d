#include "raster/rasterop.h"

#include <vector>

#include "image/fill.h"
#include "runtime/error.h"

namespace pixwarp::raster {
namespace {

BitRows<Word> bits_at(Image& image, int64_t x, int64_t y) {
  return {image.row(y), image.stride, x * image.depth};
}

BitRows<const Word> bits_at(const Image& image, int64_t x, int64_t y) {
  return {image.row(y), image.stride, x * image.depth};
}

// Fills the part of `outer`, within the image, that `inner`, within that, leaves uncovered.
void fill_around(Image& image, const Rect& outer, const Rect& inner, Word value) {
  if (inner.empty()) return fill_rect(image, outer, value);
  const auto fill = [&, pattern = replicate(value, image.depth)](int64_t x, int64_t y, int64_t width,
                                                                 int64_t height) {
    if (width > 0 && height > 0) fill_rows(bits_at(image, x, y), width * image.depth, height, pattern);
  };
  const int64_t right = inner.x + inner.width;
  const int64_t bottom = inner.y + inner.height;
  fill(outer.x, outer.y, outer.width, inner.y - outer.y);
  fill(outer.x, inner.y, inner.x - outer.x, inner.height);
  fill(right, inner.y, outer.x + outer.width - right, inner.height);
  fill(outer.x, bottom, outer.width, outer.y + outer.height - bottom);
}

}  // namespace

void rasterop(Image& target, Rect area, TruthTable table, const Image& source, int64_t dx, int64_t dy) {
  require(target.depth == source.depth, "the depths differ: ", target.depth, " and ", source.depth, " bpp");
  area = intersection(intersection(area, bounds(target)), bounds(source).moved(dx, dy));
  if (area.empty()) return;
  const int64_t bits = area.width * target.depth;
  const bool same_pixels = target.data == source.data;
  if (same_pixels && dy == 0) {
    std::vector<Word> saved(source.stride);
    for (int64_t y = area.y; y < area.y + area.height; ++y) {
      std::copy_n(source.row(y), source.stride, saved.begin());
      combine_rows(bits_at(target, area.x, y), {saved.data(), 0, (area.x - dx) * source.depth}, bits, 1,
                   table);
    }
    return;
  }
  // Moving down within one image, start at the bottom so that no row is written before it is read.
  const bool upward = same_pixels && dy > 0;
  const int64_t y = upward ? area.y + area.height - 1 : area.y;
  auto to = bits_at(target, area.x, y);
  auto from = bits_at(source, area.x - dx, y - dy);
  if (upward) to.stride = from.stride = -to.stride;
  combine_rows(to, from, bits, area.height, table);
}

void rasterop(Image& target, Rect area, TruthTable table) {
  area = intersection(area, bounds(target));
  if (area.empty()) return;
  if (table == 0 || table == 15) return fill_rect(target, area, table == 0 ? 0 : max_value(target.depth));
  const std::vector<Word> ignored(target.stride);
  const auto to = bits_at(target, area.x, area.y);
  combine_rows(to, {ignored.data(), 0, to.first_bit}, area.width * target.depth, area.height, table);
}

void fill_rect(Image& image, Rect area, Word value) {
  area = intersection(area, bounds(image));
  if (area.empty()) return;
  fill_rows(bits_at(image, area.x, area.y), area.width * image.depth, area.height,
            replicate(value, image.depth));
}

void shift_rect(Image& result, const Image& source, Rect area, int64_t dx, int64_t dy, Word fill) {
  area = intersection(area, bounds(source));
  if (area.empty()) return;
  if (dy == 0 && area.width == source.width) {
    return shift_rows(result.row(area.y), source.row(area.y), source.row_bits(), area.height,
                      dx * source.depth, replicate(fill, source.depth));
  }
  if (result.data != source.data) {
    for (int y = 0; y < result.height; ++y) result.row(y)[result.stride - 1] = 0;
  }
  const Rect landed = intersection(area, area.moved(dx, dy));
  rasterop(result, landed, copy_source, source, dx, dy);
  fill_around(result, area, landed, fill);
}

ImagePtr reframe(const Image& source, Rect area, Word fill) {
  const Size size =
      checked_size(static_cast<double>(area.width), static_cast<double>(area.height), source.depth);
  auto result = make_like(source, size);
  result->input_format = 0;  // as in Leptonica, so that by default it isn't written as a JPEG again
  const Rect landed = intersection(bounds(*result), bounds(source).moved(-area.x, -area.y));
  // Short rows are quicker to fill whole than at their ends.
  constexpr int short_row = 8;
  if (result->stride <= short_row && landed.width < size.width) {
    set_all(*result, fill);
    for (int y = 0; y < size.height; ++y) result->clear_padding(y);
  } else {
    for (int y = 0; y < size.height; ++y) result->row(y)[result->stride - 1] = 0;
    fill_around(*result, bounds(*result), landed, fill);
  }
  rasterop(*result, landed, copy_source, source, -area.x, -area.y);
  return result;
}

}  // namespace pixwarp::raster
