#include "text.h"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <tuple>

namespace cli {
namespace {

constexpr uint32_t not_utf8 = UINT32_MAX;

struct Character {
  uint32_t code;
  std::string_view bytes;
};

Character first_of(std::string_view text) {
  constexpr std::array<uint32_t, 5> least_of_length = {0, 0, 0x80, 0x800, 0x10000};
  const auto first = static_cast<uint8_t>(text[0]);
  const size_t length = std::countl_one(first);
  const Character alone{length == 0 ? first : not_utf8, text.substr(0, 1)};
  if (length < 2 || length > 4 || length > text.size()) return alone;
  uint32_t code = first & (0x7f >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xc0) != 0x80) return alone;
    code = code << 6 | (next & 0x3f);
  }
  const bool is_valid =
      code >= least_of_length[length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return is_valid ? Character{code, text.substr(0, length)} : alone;
}

// Controls, the separators of lines, and the marks that reverse the text after them.
bool steers(uint32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

std::string formatted(const char* format, uint32_t number) {
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), format, number);
  return text.data();
}

template <class Spell>
std::string respelt(std::string_view text, const Spell& spell) {
  std::string result;
  while (!text.empty()) {
    const Character next = first_of(text);
    result += spell(next);
    text.remove_prefix(next.bytes.size());
  }
  return result;
}

}  // namespace

std::string printable(std::string_view text) {
  return respelt(text, [](const Character& next) {
    if (next.code != not_utf8 && !steers(next.code)) return std::string(next.bytes);
    std::string escaped;
    for (const char byte : next.bytes) escaped += formatted("\\x%02x", static_cast<uint8_t>(byte));
    return escaped;
  });
}

std::string json_text(std::string_view text) {
  const std::string inside = respelt(text, [](const Character& next) {
    if (next.code == not_utf8) return formatted(R"(\\x%02x)", static_cast<uint8_t>(next.bytes[0]));
    if (next.code == '"' || next.code == '\\') return formatted("\\%c", next.code);
    return steers(next.code) ? formatted("\\u%04x", next.code) : std::string(next.bytes);
  });
  return '"' + inside + '"';
}

std::string json_number(double value) {
  if (!std::isfinite(value)) return "null";
  std::array<char, 32> digits{};
  return {digits.data(),
          std::to_chars(digits.data(), digits.data() + digits.size(), value + 0.0).ptr};  // never -0
}

std::string json_list(const std::vector<std::string>& values) { return "[" + joined(values, ", ") + "]"; }

std::string json_object(const std::vector<std::pair<std::string_view, std::string>>& fields) {
  std::string line = "{";
  for (const auto& [name, value] : fields)
    line.append(line.size() > 1 ? ", " : "").append(json_text(name)).append(": ").append(value);
  return line + "}";
}

std::string json_line(const std::vector<std::pair<std::string_view, std::string>>& fields) {
  return json_object(fields) + "\n";
}

// A quote within a text is escaped, so no text can pass for a field's name.
std::optional<std::string_view> json_text_in(std::string_view line, std::string_view field) {
  const std::string opening = json_text(field) + ": \"";
  const size_t start = line.find(opening);
  if (start == std::string_view::npos) return std::nullopt;
  line.remove_prefix(start + opening.size());
  size_t end = 0;
  while (end < line.size() && line[end] != '"') end += line[end] == '\\' ? 2 : 1;
  return line.substr(0, end);
}

std::string joined(const std::vector<std::string>& parts, std::string_view between) {
  std::string all;
  for (const std::string& part : parts) all.append(&part != parts.data() ? between : "").append(part);
  return all;
}

std::string lower_case(std::string text) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return text;
}

bool is_naturally_before(const std::string& first, const std::string& second) {
  constexpr size_t widest_number = 32;
  const auto key_of = [&](const std::string& name) {
    std::string key;
    for (size_t at = 0; at < name.size();) {
      const size_t digits = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
      if (digits > 0)
        key += std::string(widest_number - std::min(digits, widest_number), '0') + name.substr(at, digits);
      // A folder's files stay together, and a.jpg comes before a-2.jpg.
      if (digits == 0) key += name[at] == '/' ? '\1' : name[at] == '.' ? '\2' : name[at];
      at += std::max<size_t>(digits, 1);
    }
    return lower_case(key);
  };
  return key_of(first) < key_of(second);
}

bool matches(std::string_view text, std::string_view pattern) {
  std::optional<std::pair<std::string_view, std::string_view>>
      after_star;  // the two, as far as it has reached
  while (!text.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      after_star = {text, pattern};
    } else if (pattern.starts_with('?') || pattern.starts_with(text[0])) {
      text.remove_prefix(pattern[0] == '?' ? first_of(text).bytes.size() : 1);
      pattern.remove_prefix(1);
    } else if (after_star) {
      after_star->first.remove_prefix(first_of(after_star->first).bytes.size());
      std::tie(text, pattern) = *after_star;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*') == std::string_view::npos;
}

std::string counted(size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string about_file(const std::string& name, const std::string& message) {
  const std::string quoted = "'" + name + "'";
  return message.find(quoted) != std::string::npos ? message : quoted + ": " + message;
}

}  // namespace cli
