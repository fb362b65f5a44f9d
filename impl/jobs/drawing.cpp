#include "jobs/drawing.h"

#include <bit>
#include <tuple>

#include "image/convert.h"
#include "measure/paper.h"
#include "raster/orient.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

Point centre_of(Size size) { return {(size.width - 1) / 2.0, (size.height - 1) / 2.0}; }

warp::Filter filter_that_keeps_depth(warp::Filter asked, const Image& page) {
  const bool is_chosen =
      asked == warp::Filter::linear || asked == warp::Filter::bicubic || asked == warp::Filter::lanczos3;
  if (page.depth == 1) return is_chosen ? warp::Filter::smooth : asked;
  if (page.colormap == nullptr) return asked;
  // A blend of two colours may be nearest to a third that has nothing to do with either.
  const bool may_blend = page.colormap->is_opaque() && (is_chosen || page.colormap->is_gray());
  return may_blend ? asked : warp::Filter::nearest;
}

ImagePtr warped(const Image& page, const Transform& forward, const Drawing& drawing) {
  const bool keeps_depth = drawing.keeps_depth && drawing.options.border != warp::Border::transparent;
  warp::WarpOptions warp = drawing.options;
  if (keeps_depth) warp.filter = filter_that_keeps_depth(warp.filter, page);
  if (drawing.fills_with_paper) warp.colour = measure::paper_colour(page);
  const Colormap* kept = keeps_depth ? page.colormap : nullptr;
  if (kept != nullptr && !kept->find(warp.colour)) warp.colour = kept->colour(kept->nearest(warp.colour));
  auto result = warp::GeneralWarp(page, forward, warp, drawing.size).draw();
  if (keeps_depth) {
    const auto resolution = std::pair(result->x_resolution, result->y_resolution);
    result = in_tones_of(*result, page);
    std::tie(result->x_resolution, result->y_resolution) = resolution;
  }
  if (drawing.keeps_resolution) {
    result->x_resolution = page.x_resolution;
    result->y_resolution = page.y_resolution;
  } else if (drawing.resolution) {
    result->x_resolution = static_cast<int>(drawing.resolution->x);
    result->y_resolution = static_cast<int>(drawing.resolution->y);
  }
  return result;
}

// Those of a pixel that shows the paper. Inks worked out from its colour would print differently.
std::vector<Word> paper_levels(const Planes& planes, const Image& merged) {
  constexpr int most_tried = 200;  // each way
  const Word paper = measure::paper_colour(merged);
  std::vector<Word> levels(planes.count());
  int least = INT32_MAX;
  for (int y = 0; y < merged.height; y += merged.height / most_tried + 1) {
    for (int x = 0; x < merged.width; x += merged.width / most_tried + 1) {
      const Word colour = colour_of(merged, merged.at(x, y));
      int distance = 0;
      for (const auto part : {red_of, green_of, blue_of, alpha_of})
        distance += std::abs(part(colour) - part(paper));
      if (distance >= least) continue;
      least = distance;
      for (size_t i = 0; i < levels.size(); ++i) levels[i] = planes[i].at(x, y) >> (planes[i].depth - 8);
    }
  }
  return levels;
}

bool has_two_tones(const Image& image) {
  const Word first = image.at(0, 0);
  const Word blank = replicate(first, image.depth);
  Word second = first;
  for (int y = 0; y < image.height; ++y) {
    const Word* row = image.row(y);
    const bool is_blank = std::all_of(row, row + image.stride - 1, [&](Word word) { return word == blank; });
    for (int x = is_blank ? (image.stride - 1) * (32 / image.depth) : 0; x < image.width; ++x) {
      const Word value = image.at(x, y);
      if (second == first) second = value;
      if (value != first && value != second) return false;
    }
  }
  return second != first;
}

// Many 16-bit scans have only 8 or 12 bits, repeated or padded. Blending would fill the rest with noise,
// which can double the file.
void keep_precision(Image& result, const Image& source) {
  Word used = 0;
  Word unrepeated = 0;
  for (int y = 0; y < source.height && ((used & 1) == 0 || unrepeated == 0); ++y) {
    for (int x = 0; x < source.width; ++x) {
      const Word value = get_pixel(source.row(y), x, 16);
      used |= value;
      unrepeated |= (value ^ value >> 8) & 255;
    }
  }
  const Word step = unrepeated == 0 ? 257 : Word{1} << std::min(std::countr_zero(used), 8);
  if (step == 1) return;
  std::vector<uint16_t> rounded(1 << 16);
  for (Word value = 0; value < rounded.size(); ++value)
    rounded[value] = std::min((value + step / 2) / step, 65535 / step) * step;
  std::transform(result.data, result.data + result.word_count(), result.data,
                 [&](Word pair) { return Word{rounded[pair >> 16]} << 16 | rounded[pair & 0xffff]; });
}

}  // namespace

Transform between_centres(Size from, const Transform& about_origin, Size to) {
  return compose(compose(translation(centre_of(from) * -1), about_origin), translation(centre_of(to)));
}

void check_wanted_size(Size size) {
  require(size.width >= 0 && size.height >= 0 && size != Size{}, "the size is ", size.width, " x ",
          size.height, "; expected positive sides, of which one may be 0");
}

Drawing resizing(const Image& page, Point sides) {
  const Size size =
      checked_size(std::max(std::round(sides.x), 1.0), std::max(std::round(sides.y), 1.0), page.depth);
  const Transform stretch = scaling(1.0 * size.width / page.width, 1.0 * size.height / page.height);
  Drawing drawing{page.size(), 0, between_centres(page.size(), stretch, size), size};
  drawing.options.border = warp::Border::repeat;
  return drawing;
}

Transform Drawing::transform() const {
  if (quarter_turns == 0) return warp.value_or(Transform{});
  Transform turn;
  for (int i = 0; i < quarter_turns; ++i)
    turn = compose(turn, from_matrix(std::array{0.0, -1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0}));
  return compose(between_centres(page, turn, turned_size()), warp.value_or(Transform{}));
}

ImagePtr Drawing::apply(const Image& image) const {
  require(image.size() == page, "the image is ", image.width, " x ", image.height,
          ", but the correction is for one of ", page.width, " x ", page.height);
  // Turning first leaves the warp close to the identity, where it is quickest.
  ImagePtr turned =
      quarter_turns == 0 ? share(image) : raster::reoriented(image, raster::quarter_turns(quarter_turns));
  return warp ? warped(*turned, *warp, *this) : std::move(turned);
}

Planes Drawing::apply(const Planes& planes, const Image& merged) const {
  if (planes.is_split() && options.border == warp::Border::transparent) return Planes(apply(merged));
  // A thresholded scan is often stored deeper. Blended, it would take several times the room.
  const bool stays_bilevel = warp && keeps_resolution && options.filter == warp::Filter::by_depth &&
                             merged.depth > 1 && has_two_tones(merged);
  std::vector<Word> levels;
  if (planes.is_split())
    levels = fills_with_paper ? paper_levels(planes, merged) : planes.levels_for(options.colour);
  return planes.mapped([&](const Image& plane, size_t index) {
    Drawing own = *this;
    if (stays_bilevel) own.options.filter = warp::Filter::nearest;
    if (planes.is_split()) {
      own.fills_with_paper = false;
      own.options.colour = gray_colour(levels[index]);
    }
    ImagePtr result = own.apply(plane);
    if (warp && result->depth == 16) keep_precision(*result, plane);
    return result;
  });
}

}  // namespace pixwarp::jobs
