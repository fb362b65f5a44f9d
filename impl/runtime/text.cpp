#include "runtime/text.h"

#include <array>
#include <bit>
#include <cstdint>
#include <sstream>

namespace pixwarp {

double parse_number(std::string_view text) {
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  double number = 0;
  return stream >> number && stream.eof() ? number : 0;
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](char letter) { return static_cast<uint8_t>(letter) < 0x80; });
}

bool is_utf8(std::string_view text) {
  constexpr std::array<uint32_t, 5> least_of_length = {0, 0, 0x80, 0x800, 0x10000};
  for (size_t at = 0; at < text.size();) {
    const auto first = static_cast<uint8_t>(text[at++]);
    const size_t length = std::countl_one(first);
    if (length == 0) continue;
    if (length == 1 || length > 4 || at + length - 1 > text.size()) return false;
    uint32_t code = first & (0x7f >> length);
    for (size_t i = 1; i < length; ++i, ++at) {
      if ((text[at] & 0xc0) != 0x80) return false;
      code = code << 6 | (text[at] & 0x3f);
    }
    const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
    if (code < least_of_length[length] || code > 0x10ffff || is_surrogate) return false;
  }
  return true;
}

}  // namespace pixwarp
