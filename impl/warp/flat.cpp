#include "warp/flat.h"

#include "warp/reference.h"

namespace pixwarp::warp {
namespace {

// Covers a blend's taps, and the rounding of positions between a tile's corners.
constexpr int margin = 4;

// Whether the positions of a tile's corners bound those of all its pixels, to within two pixels.
template <class Monotonic>
bool corners_bound(const Monotonic& /*mapping*/, const Rect& /*tile*/) {
  return true;
}

bool corners_bound(const ExactMapping& mapping, const Rect& /*tile*/) {
  return mapping.transform.is_matrix();
}

// Affine sums are monotonic even as rounded. The others need terms so small that rounding is slight, and no
// horizon nearby.
bool corners_bound(const CoefficientMapping& mapping, const Rect& tile) {
  const Family family = mapping.coefficients.family;
  const auto& c = mapping.coefficients.c;
  const auto x = static_cast<double>(tile.x + tile.width);
  const auto y = static_cast<double>(tile.y + tile.height);
  const auto size_of = [&](int k) { return std::abs(c[k] * x) + std::abs(c[k + 1] * y); };
  constexpr double largest = 1 << 16;
  if (family == Family::bilinear) {
    return size_of(0) + size_of(4) + (std::abs(c[2]) + std::abs(c[6])) * x * y + std::abs(c[3]) +
               std::abs(c[7]) <
           largest;
  }
  return family != Family::projective ||
         (size_of(0) + size_of(3) + std::abs(c[2]) + std::abs(c[5]) < largest && size_of(6) < 0.75);
}

bool all_words_are(const ImageView& source, const Rect& area, Word pattern) {
  const int64_t last = (area.x + area.width - 1) >> 5;
  const Word last_mask = last_word_mask(area.x + area.width);
  // Every seventh row first, so that ink is met early.
  for (int64_t phase = 0; phase < 7; ++phase) {
    for (int64_t y = area.y + phase; y < area.y + area.height; y += 7) {
      Word differences = (source.row(y)[last] ^ pattern) & last_mask;
      for (int64_t i = area.x >> 5; i < last; ++i) differences |= source.row(y)[i] ^ pattern;
      if (differences != 0) return false;
    }
  }
  return true;
}

}  // namespace

std::optional<Word> flat_value(const Mapping& mapping, const Sampler& sampler, const Rect& tile) {
  if (!std::visit([&](const auto& concrete) { return corners_bound(concrete, tile); }, mapping)) return {};
  const int bits = fraction_bits(sampler.blend);
  Position low{INT64_MAX, INT64_MAX};
  Position high{INT64_MIN, INT64_MIN};
  for (const int64_t y : {tile.y, tile.y + tile.height - 1}) {
    for (const int64_t x : {tile.x, tile.x + tile.width - 1}) {
      const Position at = reference::position_of(mapping, static_cast<int>(x), static_cast<int>(y));
      if (std::min(at.u, at.v) <= nowhere) return {};
      low = {std::min(low.u, at.u >> bits), std::min(low.v, at.v >> bits)};
      high = {std::max(high.u, at.u >> bits), std::max(high.v, at.v >> bits)};
    }
  }
  const Rect read{low.u - margin, low.v - margin, high.u - low.u + 2 * int64_t{margin} + 1,
                  high.v - low.v + 2 * int64_t{margin} + 1};
  const Rect inside = intersection(read, {0, 0, sampler.source.width, sampler.source.height});
  const bool reaches_outside = inside.width != read.width || inside.height != read.height;
  if (reaches_outside && sampler.edge == Edge::repeat) return {};
  if (sampler.source.depth > 1) return inside.empty() ? std::optional(blended_fill(sampler)) : std::nullopt;
  if (inside.empty()) return sampler.fill;
  if (inside.width * inside.height > 64 * tile.width * tile.height)
    return {};  // warping is quicker than looking
  const Word value = reaches_outside ? sampler.fill : sampler.source.at(inside.x, inside.y);
  return all_words_are(sampler.source, inside, replicate(value, 1)) ? std::optional(value) : std::nullopt;
}

}  // namespace pixwarp::warp
