// A length as a user gives it.
#pragma once

namespace pixwarp::jobs {

inline constexpr double millimetres_per_inch = 25.4;

// The numbers are public.
enum class Unit { pixels, millimetres, inches };

struct Length {
  double amount = 0;
  Unit unit = Unit::pixels;

  double in_pixels(double per_inch) const {
    return unit == Unit::pixels ? amount
                                : amount * per_inch / (unit == Unit::inches ? 1 : millimetres_per_inch);
  }
};

}  // namespace pixwarp::jobs
