#include "jobs/drawing.h"

#include "image/convert.h"
#include "jobs/chroma.h"
#include "jobs/tones.h"
#include "measure/paper.h"
#include "raster/orient.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

// As a share of a canvas. A step that repeats the edge may show this much of what lay beyond it instead.
constexpr double widest_overrun = 0.01;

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
  const bool keeps_depth = drawing.keeps_depth && !drawing.adds_alpha();
  warp::WarpOptions warp = drawing.options;
  if (keeps_depth) warp.filter = filter_that_keeps_depth(warp.filter, page);
  warp.colour = drawing.fill_on(Planes(share(page)));
  const Colormap* kept = keeps_depth ? page.colormap : nullptr;
  if (kept != nullptr && !kept->find(warp.colour)) warp.colour = kept->colour(kept->nearest(warp.colour));
  auto result = warp::GeneralWarp(page, forward, warp, drawing.size).draw();
  if (keeps_depth) result = in_tones_of(*result, page);
  for (const Mask& mask : drawing.masks) mask.paint(*result);
  return result;
}

// Those of a pixel that shows the paper. Inks worked out from its colour would print differently.
std::vector<Word> paper_levels(const Planes& planes, const Image& merged, Word paper) {
  constexpr int most_tried = 200;  // each way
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

// For each plane, with its colours as that plane's grays.
std::vector<Drawing> by_plane(const Drawing& drawing, const Planes& planes, const Planes& seen) {
  std::vector<Drawing> all(planes.count(), drawing);
  if (!planes.is_split()) return all;
  const auto levels_for = [&](Word colour, bool is_paper) {
    return is_paper && !planes.is_ycbcr() ? paper_levels(planes, seen.first(), colour)
                                          : planes.levels_for(colour);
  };
  const std::vector<Word> fill = levels_for(drawing.fill_on(seen), drawing.fills_with_paper);
  for (size_t i = 0; i < all.size(); ++i) {
    all[i].fills_with_paper = false;
    all[i].options.colour = gray_colour(fill[i]);
  }
  for (size_t m = 0; m < drawing.masks.size(); ++m) {
    const std::vector<Word> levels = levels_for(drawing.masks[m].colour, drawing.masks[m].is_paper);
    for (size_t i = 0; i < all.size(); ++i) all[i].masks[m].colour = gray_colour(levels[i]);
  }
  for (size_t i = 1; planes.is_ycbcr() && i < all.size(); ++i)
    all[i] = for_chroma(all[i], planes.chroma_step());
  return all;
}

// Whether its result has the page's own edges, as a scaling's has.
bool shows_just_the_page(const Drawing& drawing) {
  if (drawing.transform().chain) return false;
  const Quad canvas = frame_of(drawing.result_size());
  return std::ranges::all_of(mapped(drawing.transform(), frame_of(drawing.page)), [&](Point corner) {
    return std::ranges::any_of(canvas, [&](Point other) { return length(other - corner) < 1e-6; });
  });
}

// For what it shows beyond each side of its page, on its result.
std::vector<Mask> masks_beyond_page(const Drawing& drawing) {
  const warp::Border border = drawing.options.border;
  const double overrun = border == warp::Border::repeat ? widest_overrun : 0;
  const Word colour =
      border == warp::Border::transparent ? 0 : drawing.paper.value_or(drawing.options.colour);
  std::vector<Mask> masks;
  for (size_t i = 0; i < 4; ++i) {
    Straight side = side_of(frame_of(drawing.page), i);
    side.origin = side.at(0, -overrun * std::sqrt(pixels_in(drawing.page)));
    const Mask mask =
        Mask::left_of(side, colour, drawing.fills_with_paper).mapped(drawing.transform(), drawing.page);
    if (mask.covers_any_of(drawing.result_size())) masks.push_back(mask);
  }
  return masks;
}

// The last one that a step chose. One that only moves whole pixels has no say.
warp::Filter filter_of(const Drawing& first, const Drawing& second) {
  const bool has_choice = second.resamples() && second.options.filter != warp::Filter::by_depth;
  return has_choice || !first.resamples() ? second.options.filter : first.options.filter;
}

}  // namespace

Drawing compose(const Drawing& first, const Drawing& second) {
  if (!first.changes_page()) return second;
  if (!second.changes_page()) return first;
  const Geometry geometry = compose(static_cast<const Geometry&>(first), second);
  const std::vector<Mask> beyond = masks_beyond_page(second);
  const bool has_same_edges = shows_just_the_page(first);
  // The border is about what lies beyond the source.
  Drawing both = !first.warp || (has_same_edges && !beyond.empty()) ? second : first;
  static_cast<Geometry&>(both) = geometry;
  if (second.adds_alpha()) both.options.border = second.options.border;
  both.options.filter = both.resamples() ? filter_of(first, second) : warp::Filter::nearest;
  both.keeps_depth = first.keeps_depth && second.keeps_depth;
  both.keeps_tones = (first.keeps_tones || !first.resamples()) && (second.keeps_tones || !second.resamples());
  both.masks.clear();
  for (const Mask& mask : first.masks) both.masks.push_back(mask.mapped(second.transform(), second.page));
  if (!has_same_edges) both.masks.insert(both.masks.end(), beyond.begin(), beyond.end());
  both.masks.insert(both.masks.end(), second.masks.begin(), second.masks.end());
  both.drop_idle_warp();
  return both;
}

Word Drawing::fill_on(const Planes& seen) const {
  if (!fills_with_paper) return options.colour;
  return paper ? *paper : measure::paper_colour(seen);
}

void Drawing::drop_idle_warp() {
  if (has_idle_warp() && masks.empty() && !adds_alpha()) warp.reset();
}

Drawing resizing(Size page, int depth, Point sides) {
  const Size size =
      checked_size(std::max(std::round(sides.x), 1.0), std::max(std::round(sides.y), 1.0), depth);
  const Transform stretch = scaling(1.0 * size.width / page.width, 1.0 * size.height / page.height);
  return {{page, 0, between_centres(page, stretch, size), size}, {.border = warp::Border::repeat}};
}

Drawing reframing(Size page, Point first, Size size) {
  return {{page, 0, translation(first * -1), size, Geometry::Density::kept},
          {.filter = warp::Filter::nearest}};
}

ImagePtr Drawing::apply(const Image& image) const {
  require(image.size() == page, "the image is ", image.width, " x ", image.height,
          ", but the correction is for one of ", page.width, " x ", page.height);
  if (!changes_page()) return share(image);
  ImagePtr result = quarter_turns != 0 ? raster::reoriented(image, raster::quarter_turns(quarter_turns))
                    : warp             ? share(image)
                                       : copy_image(image);
  if (warp) result = warped(*result, *warp, *this);
  const Point per_inch = resolution_after({1.0 * image.x_resolution, 1.0 * image.y_resolution});
  result->x_resolution = to_resolution(per_inch.x);
  result->y_resolution = to_resolution(per_inch.y);
  return result;
}

Planes Drawing::view_of(const Planes& seen) const {
  // Nothing can come before a bilinear warp, not even the chroma's enlarging.
  if (!seen.is_ycbcr() || adds_alpha() || (warp && warp->family == Family::bilinear))
    return Planes(apply(*seen.merged()));
  if (!changes_page()) return seen.shared();
  const std::vector<Drawing> drawings = by_plane(*this, seen, seen);
  return seen.mapped([&](const Image& plane, size_t index) { return drawings[index].apply(plane); });
}

Planes Drawing::apply(const Planes& planes, const Planes& seen) const {
  const Image& merged = seen.first();  // or a luma, which has no more tones than its colours
  if (planes.is_split() && adds_alpha()) return view_of(seen);
  std::vector<Word> tones;
  if (warp && keeps_tones && options.filter == warp::Filter::by_depth && merged.depth > 1)
    tones = few_tones_of(merged);
  if (planes.is_ycbcr()) {
    if (tones.empty()) return view_of(planes);
    const Planes whole(planes.merged());
    return apply(whole, whole);
  }
  // Between grays, the nearest to a blend is a fair choice. Between colours it may be any.
  const Word fill = tones.empty() ? options.colour : fill_on(seen);
  const auto is_gray = [](Word colour) { return colour == gray_colour(red_of(colour)); };
  const bool blends_tones = tones.size() > 2 && !planes.is_split() && can_keep_grays(merged) &&
                            is_gray(fill) && std::ranges::all_of(tones, is_gray);
  const bool is_sampled = !tones.empty() && !blends_tones;
  if (blends_tones) {
    tones.push_back(fill);
    for (const Mask& mask : masks) tones.push_back(gray_colour(luminance_of(mask.colour)));
  }
  std::vector<Drawing> drawings = by_plane(*this, planes, seen);
  return planes.mapped([&](const Image& plane, size_t index) {
    Drawing& own = drawings[index];
    if (is_sampled) own.options.filter = warp::Filter::nearest;
    ImagePtr result = own.apply(plane);
    if (warp && result->depth == 16) keep_precision(*result, plane);
    if (blends_tones) keep_grays(*result, tones);
    return result;
  });
}

}  // namespace pixwarp::jobs
