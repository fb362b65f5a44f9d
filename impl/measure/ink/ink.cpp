#include "measure/ink/ink.h"

#include <algorithm>
#include <functional>

#include "image/convert.h"
#include "measure/ink/local_threshold.h"
#include "measure/paper.h"
#include "scale/scale.h"
#include "scale/squares.h"
#include "scale/whole.h"

namespace pixwarp::measure {
namespace {

// In pixels. A strip that is narrower holds no line, and may be too long to have been reduced.
constexpr int narrowest_page = 6;

// Of 16. The first is a little above halfway, since thin strokes never reach the ink's own level.
constexpr int usual_weight = 9;
constexpr int lean_weight = 6;

// In pixels an inch. Only a scanner claims as much.
constexpr int least_scanner_dpi = 150;

ImagePtr halved(const Image& image) {
  // Two of four keeps hairlines and drops single specks.
  if (image.depth == 1) return scale::halved_by_rank(image, scale::Rank::two);
  // Not scale_by_half, which would scale alpha a second time, and sharpen it.
  auto half = make_like(image, scale::reduced_size(image, 2));
  scale::average_whole_squares(*half, image.view(), 2, scale::Rounding::down);
  return half;
}

int halvings(const Image& page, int least_dpi) {
  const double as_a4 = std::sqrt(1.0 * page.width * page.height / a4_square_inches);
  // Cameras claim 72 dpi or so, and only a scanner's word is worth taking that a sheet is larger than A4.
  const int claimed = std::min(page.x_resolution, page.y_resolution);
  double dpi = claimed >= least_scanner_dpi ? std::clamp<double>(claimed, as_a4 / 2, as_a4) : as_a4;
  int count = 0;
  for (int side = std::min(page.width, page.height); dpi >= 2 * least_dpi && side >= 2; side /= 2, dpi /= 2)
    ++count;
  return count;
}

ImagePtr ink_of(const Image& page, int least_dpi, double faintest, int weight) {
  auto seen = page.depth == 1 ? (page.colormap != nullptr ? to_binary(page, 0) : share(page))
                              : to_byte_channels(page);
  for (int left = halvings(page, least_dpi); left > 0; --left) seen = halved(*seen);
  if (std::min(seen->width, seen->height) < narrowest_page) return make_image({1, 1}, 1, Contents::zeroed);
  if (seen->depth == 32) seen = to_gray(*on_white(*seen));
  const bool is_small = 2.0 * seen->width * seen->height < a4_square_inches * least_dpi * least_dpi;
  if (seen->depth == 8 && weight == lean_weight && is_small)
    seen = scale::scale_by_interpolation(*seen, {2, 2});
  if (seen->depth == 8) seen = threshold_locally(*seen, faintest, weight);
  const auto aspect = static_cast<float>(pixel_aspect(page));
  if (aspect == 1) return seen;
  return scale::scale_by_sampling(*seen, {std::max(1 / aspect, 1.0F), std::max(aspect, 1.0F)});
}

}  // namespace

ImagePtr find_ink(const Image& page, int least_dpi, double faintest) {
  return ink_of(page, least_dpi, faintest, usual_weight);
}

ImagePtr find_lean_ink(const Image& page, int least_dpi, double faintest) {
  return ink_of(page, least_dpi, faintest, lean_weight);
}

ImagePtr reversed(const Image& ink) {
  auto result = make_image(ink.size(), 1);
  std::transform(ink.data, ink.data + ink.word_count(), result->data, std::bit_not());
  return result;
}

ImagePtr thickened(const Image& ink) {
  auto result = make_image(ink.size(), 1);
  for (int y = 0; y < ink.height; ++y) {
    Word before = 0;
    for (int i = 0; i < ink.stride; ++i) {
      const Word word = ink.row(y)[i] | ink.row(std::max(y - 1, 0))[i];
      result->row(y)[i] = word | word >> 1 | before << 31;
      before = word;
    }
  }
  return result;
}

double ink_along(const Image& ink, Point from, Point to) {
  const int samples = static_cast<int>(std::clamp(length(to - from) / 2, 1.0, 47.0));
  const Point step = (to - from) * (1.0 / samples);
  int count = 0;
  Point at = from + step * 0.5 + Point{0.5, 0.5};
  for (int i = 0; i < samples; ++i, at = at + step)
    count += is_ink(ink, static_cast<int64_t>(at.x), static_cast<int64_t>(at.y)) ? 1 : 0;
  return 1.0 * count / samples;
}

}  // namespace pixwarp::measure
