#include "io/tiff/thumbnail_match.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "image/convert.h"
#include "io/read.h"
#include "scale/average.h"

namespace pixwarp::io {
namespace {

// Along the longer side. At the most, a cell is about a letter of a page of text.
constexpr int fewest_cells = 8;
constexpr int most_cells = 160;
constexpr int reduced_side = 4 * most_cells;

// Of the thumbnail, each way. In large cells its filter, or the lack of one, hardly shows; but they make a
// page that is all text an even gray.
constexpr std::array pixels_per_cell = {4, 2};

constexpr double least_correlation = 0.85;

// In levels of gray: a spread that is only rounding, the most for a blank image, and how far apart two may
// be.
constexpr double faintest_spread = 0.5;
constexpr double blank_spread = 3;
constexpr double blank_distance = 24;

// A cell is far off if it misses by this many levels, and by this many times the usual miss.
constexpr double far_levels = 24;
constexpr double far_ratio = 10;

Size within(Size size, int side) { return reduced_by(size, 1.0 * side / longer_side(size)); }

ImagePtr small_gray(const Image& image) {
  const Size size = within(image.size(), reduced_side);
  ImagePtr gray = on_white(*to_byte_channels(image));
  if (gray->depth != 8) gray = to_gray(*gray);
  if (gray->size() == size) return gray;
  ImagePtr small = make_like(*gray, size);
  scale::average_areas(*small, *gray);
  return small;
}

// Weighted by a tent, which unlike a box hardly depends on how lines of text fall on the grid.
double level_around(const Image& gray, Point centre, Point reach) {
  const auto first = [](double from) { return std::max(static_cast<int>(std::ceil(from)), 0); };
  double sum = 0;
  double weights = 0;
  for (int y = first(centre.y - reach.y); y < gray.height && y < centre.y + reach.y; ++y) {
    for (int x = first(centre.x - reach.x); x < gray.width && x < centre.x + reach.x; ++x) {
      const double weight = (reach.x - std::abs(x - centre.x)) * (reach.y - std::abs(y - centre.y));
      sum += weight * get_pixel(gray.row(y), x, 8);
      weights += weight;
    }
  }
  return sum / weights;
}

struct Cells {
  std::vector<double> deviations;  // from the mean
  double mean = 0;
  double spread = 0;

  Cells(const Image& gray, Size grid) {
    const Point cell{1.0 * gray.width / grid.width, 1.0 * gray.height / grid.height};
    const double count = 1.0 * grid.width * grid.height;
    for (int y = 0; y < grid.height; ++y) {
      for (int x = 0; x < grid.width; ++x) {
        const Point centre{(x + 0.5) * cell.x - 0.5, (y + 0.5) * cell.y - 0.5};
        mean += deviations.emplace_back(level_around(gray, centre, cell)) / count;
      }
    }
    for (double& value : deviations) {
      value -= mean;
      spread += value * value / count;
    }
    spread = std::sqrt(spread);
  }
};

bool follows(const Cells& small, const Cells& page) {
  if (std::min(small.spread, page.spread) < faintest_spread) {
    return std::max(small.spread, page.spread) < blank_spread &&
           std::abs(small.mean - page.mean) < blank_distance;
  }
  const size_t count = page.deviations.size();
  double covariance = 0;
  for (size_t i = 0; i < count; ++i) covariance += small.deviations[i] * page.deviations[i] / count;
  const double correlation = covariance / (small.spread * page.spread);
  const double gain = covariance / (page.spread * page.spread);
  const double usual_miss = small.spread * std::sqrt(std::max(1 - correlation * correlation, 0.0));
  double worst_miss = 0;
  for (size_t i = 0; i < count; ++i)
    worst_miss = std::max(worst_miss, std::abs(small.deviations[i] - gain * page.deviations[i]));
  return correlation >= least_correlation && worst_miss < std::max(far_levels, far_ratio * usual_miss);
}

}  // namespace

Size reduced_by(Size size, double scale) {
  const auto scaled = [&](int whole) {
    return std::max(static_cast<int>(std::lround(whole * std::min(scale, 1.0))), 1);
  };
  return {scaled(size.width), scaled(size.height)};
}

bool could_be_reduction(Size small, Size page) {
  constexpr double rounding = 1.5;  // pixels
  constexpr double tolerance = 0.01;
  const double scale = 1.0 * longer_side(small) / std::max(longer_side(page), 1);
  const double miss =
      std::max(std::abs(small.width - page.width * scale), std::abs(small.height - page.height * scale));
  return scale < 1 && miss <= std::max(rounding, tolerance * longer_side(small));
}

ThumbnailMatcher::ThumbnailMatcher(const Image& page, int orientation)
    : page_(page.size()), orientation_(orientation), tones_(small_gray(page)) {}

bool ThumbnailMatcher::is_shown_by(const Decoded& small) const {
  const ImagePtr stored = small.planes.value().merged();
  const auto shows_as = [&](int code) {
    return is_shown_by(*raster::reoriented(*stored, orientation_for(code)));
  };
  return shows_as(small.header.orientation) ||
         (orientation_ != small.header.orientation && shows_as(orientation_));
}

bool ThumbnailMatcher::is_shown_by(const Image& small) const {
  if (!could_be_reduction(small.size(), page_)) return false;
  const ImagePtr gray = small_gray(small);
  return std::ranges::any_of(pixels_per_cell, [&](int pixels) {
    Size grid =
        within(small.size(), std::clamp(longer_side(small.size()) / pixels, fewest_cells, most_cells));
    grid = {std::min(grid.width, tones_->width), std::min(grid.height, tones_->height)};
    return follows(Cells(*gray, grid), Cells(*tones_, grid));
  });
}

}  // namespace pixwarp::io
