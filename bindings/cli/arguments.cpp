#include "arguments.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <sstream>
#include <utility>

#include "choices.h"
#include "text.h"

namespace cli {
namespace {

bool is_option(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && (word[1] < '0' || word[1] > '9');
}

// Of short options that are run together, the first that takes a value has the rest of the word for it.
bool needs_next_word(const std::string& word, const std::function<bool(const std::string&)>& takes_value) {
  if (word.starts_with("--")) return takes_value(word);
  for (size_t i = 1; i < word.size(); ++i) {
    if (takes_value({'-', word[i]})) return i + 1 == word.size();
  }
  return false;
}

std::optional<double> decimal_in(const std::string& text, const char* allowed) {
  if (text.find_first_not_of(allowed) != std::string::npos) return std::nullopt;
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  const bool is_whole_text =
      end != text.c_str() && text.find_first_not_of(' ', end - text.c_str()) == std::string::npos;
  return is_whole_text && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

// The unit is in lower case.
std::pair<std::optional<double>, std::string> number_and_unit(const std::string& text) {
  const size_t digits = std::min(text.find_first_not_of("0123456789. "), text.size());
  return {decimal_in(text.substr(0, digits), "0123456789. "), lower_case(text.substr(digits))};
}

[[noreturn]] void refuse(const std::string& option, const std::string& text, const std::string& expected) {
  throw UsageError(option + ": '" + text + "' is not " + expected);
}

}  // namespace

std::vector<std::string> take_names(std::vector<std::string>& words,
                                    const std::function<bool(const std::string&)>& takes_value) {
  const std::vector<std::string> all = std::exchange(words, {});
  std::vector<std::string> names;
  for (auto word = all.begin(); word != all.end(); ++word) {
    if (*word == "--") {
      names.insert(names.end(), word + 1, all.end());
      break;
    }
    (is_option(*word) ? words : names).push_back(*word);
    if (!is_option(*word) || !needs_next_word(*word, takes_value)) continue;
    if (word + 1 == all.end()) throw UsageError(*word + " needs a value");
    words.push_back(*++word);
  }
  return names;
}

double parse_real(const std::string& option, const std::string& text) {
  const auto number = decimal_in(text, " +-0123456789.eE");
  if (!number) refuse(option, text, "a number");
  return *number;
}

int parse_whole(const std::string& option, const std::string& text, int least, int most) {
  const auto number = decimal_in(text, " +-0123456789");
  if (!number || *number < least || *number > most)
    refuse(option, text, "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  return static_cast<int>(*number);
}

std::vector<double> parse_reals(const std::string& option, std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char letter) { return letter == ',' || letter == ';'; }, ' ');
  std::istringstream words(text);
  std::vector<double> numbers;
  for (std::string word; words >> word;) numbers.push_back(parse_real(option, word));
  if (numbers.empty()) throw UsageError(option + " has no numbers");
  return numbers;
}

std::vector<double> parse_box(const std::string& option, const std::string& text) {
  std::vector<double> box = parse_reals(option, text);
  const auto is_whole = [](double number) {
    return number >= 0 && number <= INT32_MAX && number == std::floor(number);
  };
  if (box.size() != 4 || !std::ranges::all_of(box, is_whole) || box[2] == 0 || box[3] == 0)
    throw UsageError(option + ": '" + text + "' is not a box of whole pixels, such as 100,50,800,120");
  return box;
}

double parse_percent(const std::string& option, const std::string& text) {
  const double percent = parse_real(option, text.ends_with('%') ? text.substr(0, text.size() - 1) : text);
  if (percent < 0 || percent > 100) throw UsageError(option + ": '" + text + "' is not from 0 to 100");
  return percent;
}

int64_t parse_bytes(const std::string& option, const std::string& text) {
  constexpr double most = 1e18;
  const auto [number, unit] = number_and_unit(text);
  double bytes = number.value_or(0);
  for (const std::string prefix : {"k", "m", "g", "t"}) {
    bytes *= 1024;
    const bool is_it = unit == prefix || unit == prefix + "b" || unit == prefix + "ib";
    if (is_it && bytes >= 1 << 20) return static_cast<int64_t>(std::min(bytes, most));
  }
  refuse(option, text, "a size such as 500M or 2G");
}

Length parse_length(const std::string& option, const std::string& text) {
  const auto [amount, name] = number_and_unit(text);
  l_int32 unit = 0;
  if (!amount || pixwarpChoiceValue("unit", name.empty() ? "px" : name.c_str(), &unit) != 0)
    refuse(option, text, "a length such as 5mm, 0.25in or 30px");
  return {*amount, unit};
}

FillValue parse_fill(const std::string& option, const std::string& text,
                     const std::vector<std::string>& names) {
  if (!text.starts_with('#')) return {value_of("fill", parse_choice(option, text, names))};
  if (text.size() != 7 || text.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string::npos)
    refuse(option, text, "a colour such as #f5f0e1");
  return {PIXWARP_FILL_COLOR, static_cast<uint32_t>(std::stoul(text.substr(1), nullptr, 16) << 8 | 0xff)};
}

std::string parse_choice(const std::string& option, const std::string& text,
                         const std::vector<std::string>& choices) {
  std::string choice = lower_case(text);
  if (choice == "jpg") choice = "jpeg";
  if (choice == "tif") choice = "tiff";
  if (std::ranges::find(choices, choice) == choices.end())
    refuse(option, text, "one of " + joined(choices, ", "));
  return choice;
}

}  // namespace cli
