// A template, prepared for scans to be laid on it. It never changes, so threads may share it.
#pragma once

#include "measure/align/patches.h"
#include "measure/align/placements.h"
#include "measure/align/wording.h"
#include "measure/outline/sheet.h"
#include "measure/view/reduce.h"

namespace pixwarp::measure::align {

// A page seen from straight above, with square pixels and at a size that suits the work.
struct View {
  Transform forward;
  Size size;

  // Of the page in the outline, or else of the whole image, in as many pixels as a square of that side.
  static View of(const Image& image, const std::optional<outline::Sheet>& outline, double side);

  Levels foreground_in(GrayViews& views) const;
};

// In pixels of a view. What is dark and wider than twice this is background or shadow.
inline constexpr int widest_foreground = 10;

// The side of the view in which keypoints are found: 80 dpi for A4.
inline constexpr double keypoints_side = 760;

struct Form {
  // Without what touches those boxes of the page. `dropped` is the same page with content that this one
  // lacks.
  Form(const Image& page, const std::optional<outline::Sheet>& outline, std::span<const Rect> ignored,
       const Image* dropped = nullptr);

  bool has_enough_foreground() const;

  // Roughly, for a garbage collector.
  size_t bytes_held() const {
    return patches.size() * sizeof(Patch) + wording.size() * sizeof(Wording::Cell) +
           keypoints.keypoints().size() * sizeof(Keypoint);
  }

  Size size;
  Point resolution;
  double aspect;  // of its pixels
  bool is_photograph = false;

  View plane;  // in which the next two lie
  std::vector<Patch> patches;
  Wording wording;

  KeypointMap keypoints;
  Transform keypoints_to_plane;
};

struct Template {
  // Throws if it has too little content.
  Template(const Image& page, std::span<const Rect> ignored, double share_that_may_differ);

  size_t bytes_held() const {
    return whole.bytes_held() + (without_colour ? without_colour->bytes_held() : 0);
  }

  std::optional<outline::Sheet> sheet;  // if it is a photograph, in which the background is no part of it
  Form whole;

  // As a scanner sees it that drops out the colour of its boxes, if it has such content.
  std::optional<Form> without_colour;

  double most_different;  // of its content, for a page to pass as another edition; 0 if none may
};

}  // namespace pixwarp::measure::align
