// Questions about text, answered alike whatever the host's locale. Comparisons ignore the case of ASCII.
#pragma once

#include <algorithm>
#include <string_view>

namespace pixwarp {

constexpr bool same_letter(char first, char second) {
  const auto lower = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
  return lower(first) == lower(second);
}

inline bool same_text(std::string_view first, std::string_view second) {
  return std::equal(first.begin(), first.end(), second.begin(), second.end(), same_letter);
}

inline bool mentions(std::string_view text, std::string_view phrase) {
  return std::search(text.begin(), text.end(), phrase.begin(), phrase.end(), same_letter) != text.end();
}

inline std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

// Decimal, with a point and perhaps an exponent. 0 if it is no number.
double parse_number(std::string_view text);

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

}  // namespace pixwarp
