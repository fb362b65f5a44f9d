// The page as it is measured: with square pixels, at one size, and with its text running roughly across.
// Points of the view are measured from the lens's axis.
#pragma once

#include "measure/dewarp/cylinder_fit.h"
#include "measure/dewarp/dewarp.h"

namespace pixwarp::measure::dewarp {

// The view has as many pixels as a square of this side: 160 dpi for a page that fills it.
inline constexpr double view_side = 1600;

class View {
 public:
  View(const Survey& survey, const Capture& capture);

  const Transform& from_page() const { return from_page_; }
  double degrees() const { return degrees_; }  // by which the text is turned on the page
  bool is_sideways() const { return is_sideways_; }

  // The page's corners, and how many of its pixels, where they are finest, make one of the view's.
  Quad page_frame() const { return frame_of(capture_.size.width, capture_.size.height); }
  double page_pixels() const { return 1 / (scale_ * std::min(capture_.pixel_aspect, 1.0)); }

  // The image that holds it all, and where the lens is in that.
  Size size() const { return size_; }
  Point lens_place() const { return lens_place_; }

  // A page that states its size on paper is taken for a flatbed's, unless it names a lens.
  Lens likely_lens() const;
  Lens camera() const;

 private:
  Capture capture_;
  double scale_;
  bool is_sideways_;
  double degrees_;
  Transform from_page_;
  Size size_;
  Point lens_place_;
};

}  // namespace pixwarp::measure::dewarp
