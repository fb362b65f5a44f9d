// What a user asks to see where a result shows nothing of the source.
#pragma once

#include <optional>

#include "warp/general.h"

namespace pixwarp::jobs {

struct FillChoice {
  warp::Border border = warp::Border::colour;
  std::optional<Word> colour = all_ones;  // without one, the paper's own

  static FillChoice paper() { return {.colour = std::nullopt}; }

  // For a mask, which can only paint. Without one, the paper's own.
  std::optional<Word> paint() const {
    if (border == warp::Border::transparent) return 0;
    return border == warp::Border::colour ? colour : std::nullopt;
  }
};

}  // namespace pixwarp::jobs
