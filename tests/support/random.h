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

// Odd arguments often lie just outside the range asked for, as a careless caller's do. Wild ones go to
// extremes.
enum class Manner { plain, odd, wild };

// Seeded arguments, the same on every machine.
class Random {
 public:
  explicit Random(uint64_t seed, Manner manner = Manner::plain) : state_(seed), manner_(manner) {}

  // Draws from a fuzzer's bytes while they last.
  explicit Random(std::span<const uint8_t> script) : state_(0), manner_(Manner::wild), script_(script) {}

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
  Manner manner_;
  std::span<const uint8_t> script_;
};

}  // namespace testing
