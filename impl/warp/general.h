// The warp by a forward transform, with a choice of canvas, border and filter.
#pragma once

#include <optional>

#include "geometry/transform.h"
#include "warp/sampler.h"

namespace pixwarp::warp {

// The numbers of both are public.
enum class Filter { by_depth, nearest, linear, bicubic, smooth, lanczos3 };
enum class Border { colour, transparent, repeat, keep };

struct WarpOptions {
  Filter filter = Filter::by_depth;
  Border border = Border::colour;
  Word colour = all_ones;
  bool fit_canvas = false;
  std::optional<Rect> canvas = {};
};

// The result's resolution follows the scale at the source's centre.
Point resolution_through(const Transform& forward, Size source, Point resolution);

// The part of the destination plane that a warp's result shows.
Rect canvas_for(const Transform& forward, Size source, int depth, const WarpOptions& options,
                Size default_size);

// A warp, checked and ready to draw.
class GeneralWarp {
 public:
  GeneralWarp(const Image& source, const Transform& forward, const WarpOptions& options, Size default_size);

  // The part of the destination plane that the result shows.
  const Rect& canvas() const { return canvas_; }

  ImagePtr draw() const;

  // All or nothing. The target may be the source.
  void draw_into(Image& target);

 private:
  Size size() const { return {static_cast<int>(canvas_.width), static_cast<int>(canvas_.height)}; }
  void render_to(Image& result) const;

  WarpOptions options_;
  Transform forward_;
  Rect canvas_;
  ExactMapping mapping_;
  ImagePtr source_;  // at the result's depth
};

}  // namespace pixwarp::warp
