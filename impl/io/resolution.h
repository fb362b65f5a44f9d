// A resolution exactly as a file states it.
#pragma once

#include "geometry/point.h"
#include "image/image.h"
#include "io/tiff/directory.h"

namespace pixwarp::io {

inline constexpr double centimetres_per_inch = 2.54;
// With no unit, a value of 1 or so is only the shape of a pixel. From this on, the writer meant inches.
inline constexpr double least_unitless_dpi = 10;

struct Ratio {
  uint32_t over = 0;
  uint32_t under = 1;

  bool operator==(const Ratio&) const = default;
  double value() const { return under != 0 ? static_cast<double>(over) / under : 0; }

  // To a few parts in a billion; 0 for what is out of range.
  static Ratio near(double value);

  // 0 if the tag is missing.
  static Ratio in(const TiffDirectory& tags, uint16_t tag);
};

struct Resolution {
  // The numbers are TIFF's. With no unit, the two only give the shape of a pixel.
  enum class Unit { none = 1, inch, centimetre };

  Ratio x;
  Ratio y;
  Unit unit = Unit::inch;

  bool operator==(const Resolution&) const = default;
  bool is_known() const { return x.value() > 0 && y.value() > 0; }
  Resolution transposed() const { return {y, x, unit}; }
  Point per_unit() const { return {x.value(), y.value()}; }

  // 0 if it is not known.
  Point per_inch() const;

  static Resolution of(Point per_unit, Unit unit = Unit::inch) {
    return {Ratio::near(per_unit.x), Ratio::near(per_unit.y), unit};
  }
  static Resolution in(const TiffDirectory& tags);

  // Removes the tags if it is not known.
  void store_in(TiffDirectory& tags) const;

  // In whole pixels per inch, and as 0 if it has no unit.
  void store_in(Image& image) const;
};

}  // namespace pixwarp::io
