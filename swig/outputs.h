// What a call gives through its pointer parameters.
#pragma once

#include <array>
#include <span>
#include <variant>

#include "pixwarp/pixwarp.h"

namespace pixwarp::binding {

template <class T>
struct Array {
  T* data;
  size_t size;
  bool is_from_library;
};

using Matrix = std::array<double, 9>;

class Outputs {
 public:
  template <class T>
  T* add(T initial = {}) {
    return &values_.at(count_++).emplace<T>(initial);
  }

  // With every element of an array counted.
  size_t number_count() const {
    size_t count = 0;
    for (size_t i = 0; i < count_; ++i) {
      const auto* floats = std::get_if<Array<float>>(&values_[i]);
      count += floats != nullptr ? floats->size : std::holds_alternative<Matrix>(values_[i]) ? 9 : 1;
    }
    return count;
  }

  // Hands over each in turn, as an int64_t, a double, a span or a box.
  template <class Take>
  void hand_over(const Take& take) const {
    for (size_t i = 0; i < count_; ++i) std::visit([&](const auto& value) { give(value, take); }, values_[i]);
  }

 private:
  template <class T, class Take>
  static void give(const T& value, const Take& take) {
    if constexpr (std::is_integral_v<T>) {
      take(static_cast<int64_t>(value));
    } else if constexpr (std::is_floating_point_v<T>) {
      take(double{value});
    } else if constexpr (std::is_pointer_v<T>) {
      take(value);
    } else if constexpr (std::is_same_v<T, Matrix>) {
      take(std::span<const double>(value));
    } else {
      take(std::span(value.data, value.size));
      if (value.is_from_library) lept_free(value.data);
    }
  }

  std::array<
      std::variant<l_int32, l_uint32, size_t, float, double, BOX*, Matrix, Array<float>, Array<l_uint8>>, 6>
      values_;
  size_t count_ = 0;
};

}  // namespace pixwarp::binding
