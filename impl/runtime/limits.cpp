#include "runtime/limits.h"

#include <atomic>
#include <cmath>

#include "runtime/error.h"

namespace pixwarp {
namespace {

// Leaves room to add a vector or a band to any coordinate.
constexpr int64_t side_limit = int64_t{1} << 30;

std::atomic<int64_t> current_pixel_limit{default_pixel_limit};

}  // namespace

void set_pixel_limit(int64_t pixels) {
  require(pixels >= 0, "the limit is ", pixels, "; expected a number of pixels, or 0 for the default");
  current_pixel_limit = pixels == 0 ? default_pixel_limit : pixels;
}

int64_t pixel_limit() { return current_pixel_limit; }

void check_size(double width, double height, int bits_per_pixel) {
  require(width >= 1 && height >= 1, "the size is ", width, " x ", height,
          "; expected a width and height of at least 1");
  const auto refuse_above = [&](double amount, int64_t limit, const char* unit) {
    if (amount > static_cast<double>(limit)) {
      fail(ErrorKind::limit, "an image of ", width, " x ", height, " at ", bits_per_pixel,
           " bpp is too large: the limit is ", limit, unit);
    }
  };
  refuse_above(width * height, pixel_limit(), " pixels (see pixwarpSetPixelLimit)");
  refuse_above(std::ceil(width * bits_per_pixel / 32) * 4 * height, raster_byte_limit, " bytes");
  refuse_above(std::max(width, height), side_limit, " pixels a side");
}

}  // namespace pixwarp
