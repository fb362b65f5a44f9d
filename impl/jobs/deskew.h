// Straightening a page: measured first, then drawn once.
#pragma once

#include "measure/skew.h"
#include "warp/general.h"

namespace pixwarp {

// The numbers are public.
enum class DeskewCanvas { same, fit };

struct DeskewOptions {
  double max_degrees = widest_skew;
  bool orient = false;
  DeskewCanvas canvas = DeskewCanvas::same;
  std::optional<Word> fill = all_ones;  // without one, the paper's own colour
  Filter filter = Filter::by_depth;
  bool keep_depth = false;
};

// What is to be done to a page.
class Correction {
 public:
  // Does nothing about a skew that is doubtful, or too slight to be worth resampling.
  Correction(const Image& page, const DeskewOptions& options, Skew skew, int quarter_turns = 0,
             double turn_confidence = 0);

  // On paper, and 0 if it is left.
  double degrees() const { return skew_.degrees; }
  double confidence() const { return skew_.confidence; }
  int quarter_turns() const { return quarter_turns_; }
  double turn_confidence() const { return turn_confidence_; }
  Size result_size() const { return result_size_; }

  // From the page's pixels to the result's.
  Transform transform() const;

  // Takes any image of the page's size, and shares it if there is nothing to do.
  ImagePtr apply(const Image& page) const;

 private:
  Size turned_size() const;
  Transform levelling() const;  // of the turned page

  DeskewOptions options_;
  Skew skew_;
  int quarter_turns_;
  double turn_confidence_;
  Size page_size_;
  double aspect_;
  Size result_size_;
};

Correction find_correction(const Image& page, const DeskewOptions& options);

}  // namespace pixwarp
