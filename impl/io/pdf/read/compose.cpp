#include "io/pdf/read/compose.h"

#include "image/convert.h"
#include "image/fill.h"
#include "raster/rasterop.h"
#include "runtime/interruption.h"
#include "runtime/limits.h"
#include "warp/general.h"

namespace pixwarp::io::pdf {
namespace {

constexpr raster::TruthTable paint_source = 0xe;
constexpr raster::TruthTable erase_source = 0x2;

// The pixels of a canvas whose centres lie within a convex outline. Outlines that share a side share none.
class Region {
 public:
  Region(Polygon outline, Size canvas) : outline_(std::move(outline)) {
    const Bounds bounds = bounds_of(outline_);
    const int64_t left = first_after(bounds.low.x, canvas.width);
    const int64_t top = first_after(bounds.low.y, canvas.height);
    rect = {left, top, first_after(bounds.high.x, canvas.width) - left,
            first_after(bounds.high.y, canvas.height) - top};
  }

  Rect row(int64_t y) const {
    const double down = static_cast<double>(y) + nudge;
    Bounds span;
    for (size_t i = 0; i < outline_.size(); ++i) {
      const Point from = outline_[i];
      const Point to = outline_[(i + 1) % outline_.size()];
      if ((from.y <= down) != (to.y <= down))
        span.include(from + (to - from) * ((down - from.y) / (to.y - from.y)));
    }
    const int64_t first = std::max(first_after(span.low.x, rect.x + rect.width), rect.x);
    return {first, y, first_after(span.high.x, rect.x + rect.width) - first, 1};
  }

  Rect rect;

 private:
  // So that rounding never decides about a side that runs through pixels' centres.
  static constexpr double nudge = 1e-3;

  static int64_t first_after(double place, int64_t most) {
    return static_cast<int64_t>(std::clamp(std::ceil(place - nudge), 0.0, static_cast<double>(most)));
  }

  Polygon outline_;
};

// An image that covers a region, and where on the canvas its first pixel lies.
struct Laid {
  ImagePtr image;
  int64_t x = 0;
  int64_t y = 0;
};

Laid laid(const Image& stored, const Layer& layer, const View& view, const Rect& area, bool keeps_depth) {
  Transform map = compose(from_pixels(layer, stored.size()), view.to_stored);
  ImagePtr image = share(stored);
  if (const raster::Orientation turn = nearest_orientation(map); turn != raster::Orientation{}) {
    map = compose(transform_of(turn, stored.size()).inverse(), map);
    image = raster::reoriented(stored, turn);
  }
  if (const auto shift = whole_shift(map, image->size())) {
    const Rect own = raster::bounds(*image).moved(std::llround(shift->x), std::llround(shift->y));
    const Rect common = intersection(own, area);
    if (common.width == area.width && common.height == area.height) return {std::move(image), own.x, own.y};
    map = translation(*shift);
  }
  const bool blends = !keeps_depth || (image->depth > 1 && image->colormap == nullptr);
  const warp::WarpOptions options{blends ? warp::Filter::linear : warp::Filter::nearest, warp::Border::repeat,
                                  all_ones, false, area};
  return {warp::GeneralWarp(*image, map, options, {}).draw(), area.x, area.y};
}

// Its samples stay as they are, in whatever colours.
ImagePtr single_plane(const Image& plane, Word white, const View& view) {
  if (view.is_plain && plane.size() == view.header.size) return share(plane);
  ImagePtr canvas = make_like(plane, view.header.size);
  set_all(*canvas, canvas->colormap != nullptr ? fill_value(*canvas, Fill::white) : white);
  const Region region(mapped(view.to_stored, view.main->outline), canvas->size());
  if (region.rect.empty()) return canvas;
  const Laid own = laid(plane, *view.main, view, region.rect, true);
  for (int64_t y = region.rect.y; y < region.rect.y + region.rect.height; ++y)
    raster::rasterop(*canvas, region.row(y), raster::copy_source, *own.image, own.x, own.y);
  return canvas;
}

ImagePtr at_depth(const Image& image, int depth) {
  if (image.depth == depth && image.colormap == nullptr) return share(image);
  return depth == 32 ? to_colour(image) : depth == 8 ? to_gray(image) : to_binary(image, 128);
}

class Painter {
 public:
  Painter(Image& canvas, const Layer& layer, const View& view, const Rect& area, PictureReader& reader)
      : canvas_(canvas), layer_(layer), value_(value_for_colour(canvas, layer.colour)) {
    if (!layer.picture) return;
    const PictureReader::Pixels pixels = reader.read(*layer.picture);
    if (!layer.picture->is_stencil) {
      colours_ = laid(*pixels.colours.merged(), layer, view, area, canvas.depth == 1);
      colours_.image = at_depth(*colours_.image, canvas.depth);
    }
    if (pixels.opacity) opacity_ = laid(*pixels.opacity, layer, view, area, true);
  }

  void paint(const Rect& row) const {
    const bool is_solid = layer_.opacity >= 1 && !layer_.darkens;
    if (is_solid && !opacity_.image) {
      colours_.image
          ? raster::rasterop(canvas_, row, raster::copy_source, *colours_.image, colours_.x, colours_.y)
          : raster::fill_rect(canvas_, row, value_);
    } else if (is_solid && !colours_.image && canvas_.depth == 1) {
      raster::rasterop(canvas_, row, value_ != 0 ? paint_source : erase_source, *opacity_.image, opacity_.x,
                       opacity_.y);
    } else {
      blend_row(row);
    }
  }

 private:
  void blend_row(const Rect& row) const {
    const Image* mask = opacity_.image.get();
    const auto strength = static_cast<Word>(std::lround(255 * layer_.opacity));
    for (int64_t x = row.x; x < row.x + row.width; ++x) {
      Word share = strength;
      if (mask != nullptr) {
        const int64_t column = x - opacity_.x;
        if (mask->depth == 1 && mask->row(row.y - opacity_.y)[column / 32] == 0) {
          x += 31 - column % 32;
          continue;
        }
        share = strength * mask->at(column, row.y - opacity_.y) / max_value(mask->depth);
      }
      if (share == 0) continue;
      const Word over = colours_.image ? colours_.image->at(x - colours_.x, row.y - colours_.y) : value_;
      canvas_.set(x, row.y,
                  share == 255 && !layer_.darkens ? over : blended(canvas_.at(x, row.y), over, share));
    }
  }

  Word blended(Word under, Word over, Word share) const {
    if (canvas_.depth == 1) return share < 128 ? under : over | (layer_.darkens ? under : 0);
    Word result = 0;
    for (int shift = 0; shift < canvas_.depth; shift += 8) {
      const Word low = under >> shift & 255;
      const Word high = (over >> shift & 255) * (layer_.darkens ? low : 255) / 255;
      result |= (low * (255 - share) + high * share + 127) / 255 << shift;
    }
    return result;
  }

  Image& canvas_;
  const Layer& layer_;
  Word value_;
  Laid colours_;
  Laid opacity_;
};

// Before any of it is begun.
void check_work(const Content& content, const View& view) {
  double pixels = 0;
  for (const Layer& layer : content.layers) {
    if (layer.outline.empty()) continue;
    const Point sides = bounds_of(mapped(view.to_stored, layer.outline)).sides();
    pixels += sides.x * sides.y;
    if (layer.picture)
      pixels += layer.picture->pixels() + (layer.picture->mask ? layer.picture->mask->pixels() : 0);
  }
  Limit{2 * static_cast<uint64_t>(pixel_limit()), "pixels that a page's layers decode and paint"}.check(
      pixels);
}

}  // namespace

Planes compose_view(const Content& content, const View& view, PictureReader& reader) {
  check_work(content, view);
  if (view.is_single) {
    const Planes planes = reader.read(*view.main->picture).colours;
    if (planes.is_ycbcr()) return planes.shared();  // which only a plain view is given
    const bool has_inks = planes.layout().colours == Colours::cmyk;
    return planes.mapped([&](const Image& plane, size_t) {
      return single_plane(plane, has_inks ? 0 : nearest_fill_value(plane, Fill::white), view);
    });
  }
  const SampleLayout& layout = view.header.layout;
  ImagePtr canvas = make_image(view.header.size, layout.samples == 1 ? layout.bits : 32);
  set_all(*canvas, nearest_fill_value(*canvas, Fill::white));
  for (const Layer& layer : content.layers) {
    stop_if_interrupted();
    const Region region(mapped(view.to_stored, layer.outline), canvas->size());
    if (region.rect.empty()) continue;
    const Painter painter(*canvas, layer, view, region.rect, reader);
    for (int64_t y = region.rect.y; y < region.rect.y + region.rect.height; ++y) painter.paint(region.row(y));
  }
  return Planes(std::move(canvas));
}

}  // namespace pixwarp::io::pdf
