#pragma once

#include <cstdint>

namespace pixwarp {

inline constexpr int64_t default_pixel_limit = int64_t{1} << 30;

// Leptonica's limit too. It keeps every word offset within an int32.
inline constexpr int64_t raster_byte_limit = (int64_t{1} << 31) - 1;

void set_pixel_limit(int64_t pixels);
int64_t pixel_limit();

// Refuses an empty or oversized raster. Sizes are doubles so that callers can't overflow on the way here.
void check_size(double width, double height, int bits_per_pixel);

}  // namespace pixwarp
