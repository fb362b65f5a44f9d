#include "jobs/drawing.h"

#include <tuple>

#include "image/convert.h"
#include "jobs/tones.h"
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
  const Point resolution = drawing.resolution.value_or(
      drawing.density_after_warp({1.0 * page.x_resolution, 1.0 * page.y_resolution}));
  if (drawing.keeps_resolution || drawing.resolution || drawing.has_square_pixels) {
    result->x_resolution = to_resolution(resolution.x);
    result->y_resolution = to_resolution(resolution.y);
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

Point Drawing::density_after_warp(Point density) const {
  if (!warp || keeps_resolution) return density;
  density = warp::resolution_through(*warp, turned_size(), density);
  // That keeps the area on paper.
  return has_square_pixels ? Point{1, 1} * std::sqrt(density.x * density.y) : density;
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
  std::vector<Word> tones;
  if (warp && keeps_resolution && options.filter == warp::Filter::by_depth && merged.depth > 1)
    tones = few_tones_of(merged);
  // Between grays, the nearest to a blend is a fair choice. Between colours it may be any.
  const Word fill = tones.empty() || !fills_with_paper ? options.colour : measure::paper_colour(merged);
  const auto is_gray = [](Word colour) { return colour == gray_colour(red_of(colour)); };
  const bool blends_tones = tones.size() > 2 && !planes.is_split() && can_keep_grays(merged) &&
                            is_gray(fill) && std::ranges::all_of(tones, is_gray);
  const bool is_sampled = !tones.empty() && !blends_tones;
  if (blends_tones) tones.push_back(fill);
  std::vector<Word> levels;
  if (planes.is_split())
    levels = fills_with_paper ? paper_levels(planes, merged) : planes.levels_for(options.colour);
  return planes.mapped([&](const Image& plane, size_t index) {
    Drawing own = *this;
    if (is_sampled) own.options.filter = warp::Filter::nearest;
    if (planes.is_split()) {
      own.fills_with_paper = false;
      own.options.colour = gray_colour(levels[index]);
    }
    ImagePtr result = own.apply(plane);
    if (warp && result->depth == 16) keep_precision(*result, plane);
    if (blends_tones) keep_grays(*result, tones);
    return result;
  });
}

}  // namespace pixwarp::jobs
