#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>

#include "support/pictures.h"

namespace testing {

// The kinds of image, as bits of a set.
enum Kind : unsigned {
  binary = 1U << 0,
  gray2 = 1U << 1,
  gray4 = 1U << 2,
  gray8 = 1U << 3,
  gray16 = 1U << 4,
  rgb = 1U << 5,
  rgba = 1U << 6,
  mapped1 = 1U << 7,
  mapped2 = 1U << 8,
  mapped4 = 1U << 9,
  mapped8 = 1U << 10,
  mapped_alpha = 1U << 11,
};

inline constexpr unsigned all_kinds = (1U << 12) - 1;
inline constexpr unsigned mapped = mapped1 | mapped2 | mapped4 | mapped8 | mapped_alpha;

std::vector<Kind> kinds_in(unsigned set);

// Seeded arguments, the same on every machine. Wild ones often leave the range asked for, and go to extremes.
class Random {
 public:
  explicit Random(uint64_t seed, bool wild = false) : state_(seed), wild_(wild) {}

  // Draws from a fuzzer's bytes while they last.
  explicit Random(std::span<const uint8_t> script) : state_(0), wild_(true), script_(script) {}

  bool is_wild() const { return wild_; }
  bool has_script() const { return !script_.empty(); }
  uint32_t bits();
  int below(int limit) { return static_cast<int>(bits() % static_cast<uint32_t>(limit)); }
  int integer(int low, int high);
  float real(double low, double high);

  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(static_cast<int>(choices.size()))];
  }

  // Noise, padding bits included, with a resolution.
  Picture image(Kind kind, int width, int height);
  Picture image(Kind kind, int longest_side = 150);

 private:
  uint64_t state_;
  bool wild_;
  std::span<const uint8_t> script_;
};

}  // namespace testing
