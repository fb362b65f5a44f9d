#include "runtime/error.h"

#include <array>
#include <charconv>
#include <cmath>

namespace pixwarp {

std::string number_text(double value) {
  std::array<char, 32> digits{};
  return {digits.begin(),
          std::to_chars(digits.begin(), digits.end(), value, std::chars_format::general, 7).ptr};
}

void require_finite(double value, std::string_view name) {
  require(std::isfinite(value), name, " is ", value, "; expected a finite number");
}

}  // namespace pixwarp
