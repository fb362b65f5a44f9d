#include "measure/text/glyphs.h"

#include <numeric>

namespace pixwarp::measure {

Glyph glyph_of(const Blob& blob, const Frame& frame) {
  const auto cosine = static_cast<float>(frame.along.x);
  const auto sine = static_cast<float>(frame.along.y);
  Glyph glyph{&blob, HUGE_VALF, -HUGE_VALF, HUGE_VALF, -HUGE_VALF};
  for (const InkRun& run : blob.runs) {
    const auto y = static_cast<float>(run.y);
    const auto first = static_cast<float>(run.first);
    const auto last = static_cast<float>(run.end - 1);
    glyph.left = std::min(glyph.left, std::min(first * cosine, last * cosine) + y * sine);
    glyph.right = std::max(glyph.right, std::max(first * cosine, last * cosine) + y * sine);
    glyph.top = std::min(glyph.top, y * cosine - std::max(first * sine, last * sine));
    glyph.bottom = std::max(glyph.bottom, y * cosine - std::min(first * sine, last * sine));
  }
  return {&blob, glyph.left - 0.5F, glyph.right + 0.5F, glyph.top - 0.5F, glyph.bottom + 0.5F};
}

GlyphIndex::GlyphIndex(std::span<const Glyph> glyphs) {
  Bounds all;
  all.include({});
  for (const Glyph& glyph : glyphs) {
    all.include({glyph.left, glyph.top});
    all.include({glyph.right, glyph.bottom});
  }
  origin_ = all.low;
  const Point size = all.high - all.low + Point{1, 1};
  const double cells = 2.0 * static_cast<double>(glyphs.size()) + 1;
  cells_per_pixel_ = std::sqrt(cells / (size.x * size.y));
  columns_ = static_cast<size_t>(size.x * cells_per_pixel_) + 1;
  rows_ = static_cast<size_t>(size.y * cells_per_pixel_) + 1;

  const auto for_each_entry = [&](const auto& visit) {
    for (uint32_t i = 0; i < glyphs.size(); ++i) {
      const size_t row = row_of(glyphs[i].middle()) * columns_;
      for (size_t x = column_of(glyphs[i].left), last = column_of(glyphs[i].right); x <= last; ++x)
        visit(row + x, i);
    }
  };
  starts_.resize(columns_ * rows_ + 1);
  for_each_entry([&](size_t cell, uint32_t /*glyph*/) { ++starts_[cell]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  for_each_entry([&](size_t cell, uint32_t glyph) { entries_[--starts_[cell]] = glyph; });
}

}  // namespace pixwarp::measure
