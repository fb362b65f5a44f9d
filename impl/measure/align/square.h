// Squares of content as plain numbers, which compilers turn into vectors.
#pragma once

#include <numeric>

#include "measure/view/field.h"

namespace pixwarp::measure::align {

using Foreground = Field<int16_t>;

template <int Side>
struct Square {
  static constexpr int area = Side * Side;

  std::array<int16_t, area> values;

  template <class ValueAt>
  static Square of(const ValueAt& value_at) {
    Square square;
    for (int y = 0; y < Side; ++y) {
      for (int x = 0; x < Side; ++x) square.values[y * Side + x] = static_cast<int16_t>(value_at(x, y));
    }
    return square;
  }

  static Square cut_from(const Foreground& foreground, int left, int top) {
    return of([&](int x, int y) { return foreground.at(left + x, top + y); });
  }

  int at(int x, int y) const { return values[y * Side + x]; }
  double sum() const { return std::accumulate(values.begin(), values.end(), 0); }

  // With the square of this size that starts at `other`.
  double times(const int16_t* other, ptrdiff_t stride) const {
    int total = 0;
    for (ptrdiff_t y = 0; y < Side; ++y) {
#pragma GCC unroll 1  // or GCC would unroll it instead of vectorising it
      for (ptrdiff_t x = 0; x < Side; ++x) total += values[y * Side + x] * other[y * stride + x];
    }
    return total;
  }

  double times(const Square& other) const {
    return std::inner_product(values.begin(), values.end(), other.values.begin(), 0);
  }

  double energy() const { return times(*this); }
  double variation() const { return energy() - sum() * sum() / area; }

  double correlation_with(const Square& other) const {
    return (times(other) - sum() * other.sum() / area) / std::sqrt(variation() * other.variation() + 1);
  }

  // Less the mean of each row and column. Rules and the mere presence of a line of text are gone from it, so
  // it tells one word from another.
  Square detail() const {
    std::array<int, Side> rows{};
    std::array<int, Side> columns{};
    for (int y = 0; y < Side; ++y) {
      for (int x = 0; x < Side; ++x) {
        rows[y] += at(x, y);
        columns[x] += at(x, y);
      }
    }
    const int mean = std::accumulate(rows.begin(), rows.end(), 0) / Side;
    return of([&](int x, int y) { return at(x, y) - (rows[y] + columns[x] - mean) / Side; });
  }
};

}  // namespace pixwarp::measure::align
