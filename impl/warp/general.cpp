#include "warp/general.h"

#include "image/convert.h"
#include "image/fill.h"
#include "runtime/error.h"
#include "warp/prefilter.h"
#include "warp/supersample.h"

namespace pixwarp::warp {
namespace {

constexpr Point first_corner{-0.5, -0.5};

Point last_corner(Size image) { return {image.width - 0.5, image.height - 0.5}; }

int corners_in_view(const Transform& t, Size source) {
  int count = 0;
  for (const Point corner : corners_between(first_corner, last_corner(source)))
    count += t.weight(corner) > 0 ? 1 : 0;
  return count;
}

// A matrix and its negative are the same map. If the source lies wholly on one side of the horizon, that is
// the side in view.
Transform facing(Transform t, Size source) {
  if (corners_in_view(t, source) == 0) {
    for (double& entry : t.m) entry = -entry;
  }
  return t;
}

Rect fitted_canvas(const Transform& t, Size source, int depth) {
  const Bounds bounds = mapped_bounds(t, first_corner, last_corner(source));
  if (corners_in_view(t, source) < 4 || (t.chain && !bounds.has_area())) {
    fail(ErrorKind::degenerate,
         "the transform's horizon crosses the image, so no canvas can hold the result; give one");
  }
  const auto [first, extent] = pixels_covering(bounds);
  const Size size = checked_size(extent.x, extent.y, depth);
  return {to_whole(first.x), to_whole(first.y), size.width, size.height};
}

Filter filter_for(Filter asked, const Image& source) {
  if (asked == Filter::by_depth) return source.depth == 1 ? Filter::nearest : Filter::linear;
  return asked == Filter::smooth && source.depth > 1 ? Filter::linear : asked;
}

ImagePtr with_alpha(const Image& source) {
  if (source.has_alpha()) return share(source);
  if (source.colormap != nullptr) return remove_colormap(source, ColormapTarget::colour_with_alpha);
  auto result = to_colour(source);
  result->samples = 4;
  std::transform(result->data, result->data + result->word_count(), result->data,
                 [](Word pixel) { return pixel | alpha_bits; });
  return result;
}

Blend blend_for(Filter filter, const Image& source) {
  if (filter == Filter::nearest) return Blend::nearest;
  if (source.depth == 1) return Blend::smooth;
  if (filter == Filter::lanczos3) return Blend::lanczos;
  const bool needs_floats = source.depth == 16 || source.has_alpha();
  if (filter == Filter::bicubic) return needs_floats ? Blend::cubic : Blend::fine_cubic;
  return needs_floats ? Blend::linear : Blend::fine_linear;
}

void scale_resolution(Image& result, const Transform& t, const Image& source) {
  const Point per_inch =
      resolution_through(t, source.size(), {1.0 * source.x_resolution, 1.0 * source.y_resolution});
  const auto whole = [](double value) { return value < 1e8 ? static_cast<int>(std::lround(value)) : 0; };
  result.x_resolution = whole(per_inch.x);
  result.y_resolution = whole(per_inch.y);
}

}  // namespace

Point resolution_through(const Transform& forward, Size source, Point resolution) {
  const Point centre{(source.width - 1) / 2.0, (source.height - 1) / 2.0};
  const auto step = [&](Point half) { return forward.apply(centre + half) - forward.apply(centre - half); };
  const Point across = step({0.5, 0}) * resolution.x;
  const Point down = step({0, 0.5}) * resolution.y;
  return {length({across.x, down.x}), length({across.y, down.y})};
}

Rect canvas_for(const Transform& forward, Size source, int depth, const WarpOptions& options,
                Size default_size) {
  const Rect canvas = options.fit_canvas
                          ? fitted_canvas(facing(forward, source), source, depth)
                          : options.canvas.value_or(Rect{0, 0, default_size.width, default_size.height});
  checked_size(static_cast<double>(canvas.width), static_cast<double>(canvas.height), depth);
  return canvas;
}

GeneralWarp::GeneralWarp(const Image& source, const Transform& forward, const WarpOptions& options,
                         Size default_size)
    : options_(options),
      forward_(facing(forward, source.size())),
      canvas_(canvas_for(forward, source.size(), source.depth, options, default_size)) {
  options_.filter = filter_for(options.filter, source);
  mapping_.transform = forward_.family == Family::bilinear ? forward_ : forward_.inverse();
  mapping_.origin = {static_cast<double>(canvas_.x), static_cast<double>(canvas_.y)};
  mapping_.whole_pixels = options_.filter == Filter::nearest;
  if (options.border == Border::transparent) {
    options_.colour = 0;
    source_ = with_alpha(source);
  } else {
    source_ = options_.filter == Filter::nearest || options_.filter == Filter::smooth
                  ? share(source)
                  : to_continuous_tone(source);
  }
}

void GeneralWarp::render_to(Image& result) const {
  const bool keep = options_.border == Border::keep;
  Sampler sampler =
      sampler_of(*source_, blend_for(options_.filter, *source_), value_for_colour(result, options_.colour));
  sampler.edge = keep || options_.border == Border::repeat ? Edge::repeat : Edge::blend_fill;
  if (!keep) scale_resolution(result, forward_, *source_);
  ExactMapping mapping = mapping_;
  std::optional<Lattice> lattice;
  if (forward_.chain) {
    mapping.lattice = &lattice.emplace(mapping.transform, mapping.origin, size(), mapping.whole_pixels);
    mapping.is_on_lattice = true;
  }
  render_general(result, mapping, sampler, keep);
}

ImagePtr GeneralWarp::draw() const {
  require(options_.border != Border::keep,
          "keeping the pixels outside the source needs an image to draw into");
  auto result = make_like(*source_, size());
  render_to(*result);
  return result;
}

void GeneralWarp::draw_into(Image& target) {
  if (source_->data == target.data) source_ = copy_image(*source_);
  if (options_.border != Border::keep) {
    Replacement replacement(target, *source_, size());
    // The prefilter could run out of memory halfway, so it draws elsewhere first.
    const ImagePtr apart = whole_factor_of(mapping_.transform) != 0 ? draw() : nullptr;
    if (apart) {
      copy_pixels(replacement.result(), *apart);
      swap_descriptions(replacement.result(), *apart);
    } else {
      render_to(replacement.result());
    }
    return replacement.commit();
  }
  if (source_->colormap != nullptr) source_ = remove_colormap(*source_);
  if (target.has_alpha() && source_->depth == 32) source_ = with_alpha(*source_);
  require(target.size() == size() && target.depth == source_->depth && target.colormap == nullptr,
          "to keep its pixels, the target must be ", canvas_.width, " x ", canvas_.height, " at ",
          source_->depth, " bpp with no colormap");
  render_to(target);
}

}  // namespace pixwarp::warp
