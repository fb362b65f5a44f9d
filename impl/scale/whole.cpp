#include "scale/whole.h"

#include "runtime/error.h"
#include "scale/enlarge.h"
#include "scale/pick.h"
#include "scale/scale.h"

namespace pixwarp::scale {

ImagePtr halved_by_rank(const Image& source, Rank rank) {
  auto result = make_scaled_like(source, {0.5F, 0.5F}, reduced_size(source, 2), 1);
  result->input_format = 0;  // here and below, as in Leptonica
  halve_bits(*result, source, rank);
  return result;
}

ImagePtr replicated(const Image& source, int across, int down) {
  require(across > 0 && down > 0, "the factors are ", across, " and ", down, "; expected 1 or more");
  if (across == 1 && down == 1) return copy_image(source);
  const Size size = checked_size(1.0 * across * source.width, 1.0 * down * source.height, source.depth);
  const Factors factors{static_cast<float>(across), static_cast<float>(down)};
  auto result = make_scaled_like(source, factors, size, source.depth);
  if (source.depth == 1) result->input_format = 0;
  repeat_pixels(*result, source);
  scale_alpha_into(*result, source, factors);
  return result;
}

ImagePtr reduced_to_extremes(const Image& source, Size cell, Extreme which) {
  require(cell.width > 0 && cell.height > 0, "the factors are ", cell.width, " and ", cell.height,
          "; expected 1 or more");
  cell = {std::min(cell.width, source.width), std::min(cell.height, source.height)};
  const Factors factors{1 / static_cast<float>(cell.width), 1 / static_cast<float>(cell.height)};
  auto result =
      make_scaled_like(source, factors, {source.width / cell.width, source.height / cell.height}, 8);
  keep_extremes(*result, source, cell, which);
  return result;
}

ImagePtr enlarged_to_binary(const Image& source, int factor, int threshold) {
  const Size size = checked_size(1.0 * factor * source.width, 1.0 * factor * source.height, 1);
  auto result = make_scaled_like(source, {static_cast<float>(factor), static_cast<float>(factor)}, size, 1);
  enlarge(*result, source, threshold);
  return result;
}

}  // namespace pixwarp::scale
