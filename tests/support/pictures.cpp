#include "support/pictures.h"

#include <algorithm>
#include <cstdlib>
#include <sstream>

namespace testing {
namespace {

std::string describe(PIX* pix) {
  if (pix == nullptr) return "NULL";
  std::ostringstream text;
  text << pixGetWidth(pix) << "x" << pixGetHeight(pix) << "x" << pixGetDepth(pix) << " spp " << pixGetSpp(pix)
       << " at " << pixGetXRes(pix) << "x" << pixGetYRes(pix)
       << (pixGetColormap(pix) != nullptr ? " colormapped" : "");
  return text.str();
}

// How many pixels at the start of a row lie in equal words. Reading them one by one would take far longer.
int plainly_equal_pixels(PIX* first, PIX* second, ptrdiff_t y) {
  if (pixGetColormap(first) != nullptr) return 0;
  const l_uint32* own = pixGetData(first) + y * pixGetWpl(first);
  const l_uint32* other = pixGetData(second) + y * pixGetWpl(second);
  const int per_word = 32 / pixGetDepth(first);
  return static_cast<int>(std::mismatch(own, own + pixGetWidth(first) / per_word, other).first - own) *
         per_word;
}

l_uint32 colour_of(l_uint32 value, int depth, int channels, PIXCMAP* colormap) {
  if (colormap != nullptr) {
    int red = 0, green = 0, blue = 0, alpha = 0;
    if (pixcmapGetRGBA(colormap, static_cast<int>(value), &red, &green, &blue, &alpha) == 0)
      composeRGBAPixel(red, green, blue, alpha, &value);
    return value;
  }
  if (depth == 32) return channels == 4 ? value : value | 255;
  const l_uint32 largest = (1U << depth) - 1;
  return (depth == 1 ? 255 - 255 * value : (value * 255 + largest / 2) / largest) * 0x01010100 + 255;
}

// As colour_at gives them, without its calls for every pixel.
std::vector<l_uint32> colours_in_row(PIX* pix, ptrdiff_t y) {
  const l_uint32* words = pixGetData(pix) + y * pixGetWpl(pix);
  const int depth = pixGetDepth(pix);
  const int channels = pixGetSpp(pix);
  PIXCMAP* colormap = pixGetColormap(pix);
  std::vector<l_uint32> row(pixGetWidth(pix));
  size_t bit = 0;
  for (l_uint32& colour : row) {
    colour = colour_of(words[bit / 32] << bit % 32 >> (32 - depth), depth, channels, colormap);
    bit += depth;
  }
  return row;
}

}  // namespace

Points points_of(const std::vector<float>& coordinates) {
  Points points = ptaCreate(0);
  for (size_t i = 0; i < coordinates.size(); i += 2) ptaAddPt(points, coordinates[i], coordinates[i + 1]);
  return points;
}

std::vector<float> take(l_float32* values, int count) {
  std::vector<float> copy(values, values + (values != nullptr ? count : 0));
  lept_free(values);
  return copy;
}

Bytes bytes_from(const std::function<l_ok(l_uint8**, size_t*)>& call) {
  l_uint8* data = nullptr;
  size_t size = 0;
  call(&data, &size);
  Bytes bytes(data, data + size);
  lept_free(data);
  return bytes;
}

Picture draw(int width, int height, int depth, const std::function<l_uint32(int, int)>& value_at) {
  Picture picture = pixCreate(width, height, depth);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) pixSetPixel(picture, x, y, value_at(x, y));
  }
  return picture;
}

l_uint32 pixel(PIX* pix, int x, int y) {
  l_uint32 value = 0;
  pixGetPixel(pix, x, y, &value);
  return value;
}

l_uint32 colour_at(PIX* pix, int x, int y) {
  return colour_of(pixel(pix, x, y), pixGetDepth(pix), pixGetSpp(pix), pixGetColormap(pix));
}

std::string difference(PIX* first, PIX* second, int allowed) {
  if (first == nullptr || describe(first) != describe(second))
    return describe(first) + " against " + describe(second);
  const auto value_at = pixGetDepth(first) == 32 || pixGetColormap(first) != nullptr ? colour_at : pixel;
  std::ostringstream text;
  int count = 0;
  for (int y = 0; y < pixGetHeight(first); ++y) {
    for (int x = plainly_equal_pixels(first, second, y), width = pixGetWidth(first); x < width; ++x) {
      if (value_at(first, x, y) == value_at(second, x, y) || count++ > 0) continue;
      text << describe(first) << ": (" << x << ", " << y << ") is " << std::hex << value_at(first, x, y)
           << " against " << value_at(second, x, y);
    }
  }
  return count > allowed ? text.str() + ", among " + std::to_string(count) : "";
}

int largest_colour_error(PIX* first, PIX* second) {
  if (first == nullptr || pixGetWidth(first) != pixGetWidth(second) ||
      pixGetHeight(first) != pixGetHeight(second))
    return 256;
  int largest = 0;
  for (int y = 0; y < pixGetHeight(first); ++y) {
    const std::vector<l_uint32> own = colours_in_row(first, y);
    const std::vector<l_uint32> other = colours_in_row(second, y);
    if (own == other) continue;
    for (size_t x = 0; x < own.size(); ++x) {
      for (l_uint32 a = own[x], b = other[x]; a != b; a >>= 8, b >>= 8) {
        largest = std::max(largest, std::abs(static_cast<int>(a & 255) - static_cast<int>(b & 255)));
      }
    }
  }
  return largest;
}

std::string corpus() {
  const char* folder = std::getenv("PIXWARP_CORPUS");
  return folder != nullptr ? folder : "";
}

}  // namespace testing
