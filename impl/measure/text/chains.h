// Glyphs that follow one another, as the letters of a line do.
#pragma once

#include <optional>

#include "measure/text/glyphs.h"

namespace pixwarp::measure {

struct Chain {
  std::vector<Glyph> glyphs;  // from the left
  double height = 0;          // of a typical glyph
  double left = 0;
  double right = 0;

  explicit Chain(std::vector<Glyph> members);

  double length() const { return right - left; }

  // The line through the glyphs' middles.
  Trend trend() const;
};

// The direction, within a few degrees, in which the blobs most often have their closest neighbours. It keeps
// clear of the directions already `tried`.
std::optional<double> likeliest_direction(std::span<const Blob* const> blobs, std::span<const double> tried);

// A chain never crosses a gutter, so columns that are out of step are measured apart.
std::vector<Chain> link_chains(const Image& ink, std::span<const Blob* const> blobs, const Frame& frame);

}  // namespace pixwarp::measure
