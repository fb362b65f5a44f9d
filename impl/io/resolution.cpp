#include "io/resolution.h"

#include <bit>
#include <numeric>

namespace pixwarp::io {

Ratio Ratio::near(double value) {
  constexpr uint32_t largest = INT32_MAX;
  if (!(value > 0 && value <= largest)) return {};
  uint32_t under = 1;
  while (under < largest / 10 && value * under < largest / 10.0) under *= 10;
  const auto over = static_cast<uint32_t>(std::llround(value * under));
  const uint32_t common = std::gcd(over, under);
  return {over / common, under / common};
}

Point Resolution::per_inch() const {
  if (!is_known() || (unit == Unit::none && std::min(x.value(), y.value()) < least_unitless_dpi)) return {};
  return per_unit() * (unit == Unit::centimetre ? centimetres_per_inch : 1);
}

Ratio Ratio::in(const TiffDirectory& tags, uint16_t tag) {
  const std::vector<uint64_t> numbers = tags.numbers(tag);
  if (numbers.empty()) return {};
  switch (tags.fields.at(tag).type) {
    case TIFF_RATIONAL:
    case TIFF_SRATIONAL: return {static_cast<uint32_t>(numbers[0]), static_cast<uint32_t>(numbers[1])};
    case TIFF_FLOAT: return near(std::bit_cast<float>(static_cast<uint32_t>(numbers[0])));
    case TIFF_DOUBLE: return near(std::bit_cast<double>(numbers[0]));
    default: return {static_cast<uint32_t>(numbers[0]), 1};
  }
}

Resolution Resolution::in(const TiffDirectory& tags) {
  const uint64_t unit = tags.number(TIFFTAG_RESOLUTIONUNIT);
  return {Ratio::in(tags, TIFFTAG_XRESOLUTION), Ratio::in(tags, TIFFTAG_YRESOLUTION),
          unit == RESUNIT_NONE || unit == RESUNIT_CENTIMETER ? static_cast<Unit>(unit) : Unit::inch};
}

void Resolution::store_in(TiffDirectory& tags) const {
  for (const uint16_t tag : {TIFFTAG_XRESOLUTION, TIFFTAG_YRESOLUTION, TIFFTAG_RESOLUTIONUNIT})
    tags.fields.erase(tag);
  if (!is_known()) return;
  tags.set(TIFFTAG_XRESOLUTION, TIFF_RATIONAL, {x.over, x.under});
  tags.set(TIFFTAG_YRESOLUTION, TIFF_RATIONAL, {y.over, y.under});
  tags.set_short(TIFFTAG_RESOLUTIONUNIT, static_cast<uint16_t>(unit));
}

void Resolution::store_in(Image& image) const {
  image.x_resolution = unit != Unit::none ? to_resolution(per_inch().x) : 0;
  image.y_resolution = unit != Unit::none ? to_resolution(per_inch().y) : 0;
}

}  // namespace pixwarp::io
