// The words of a command line that CLI11 would read too freely: it takes [a] for a list, 010 for octal, an
// empty word for 0, and on Windows /a for an option.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace cli {

// Removes the words that are neither options nor their values, and gives them as they are.
std::vector<std::string> take_names(std::vector<std::string>& words,
                                    const std::function<bool(const std::string& option)>& takes_value);

// These are decimal, and throw a UsageError that names the option.
double parse_real(const std::string& option, const std::string& text);
int parse_whole(const std::string& option, const std::string& text, int least, int most);

// With commas, semicolons or spaces between them.
std::vector<double> parse_reals(const std::string& option, std::string text);

// X,Y,W,H in whole pixels, with sides of 1 or more.
std::vector<double> parse_box(const std::string& option, const std::string& text);

// From 0 to 100, with or without a % after it.
double parse_percent(const std::string& option, const std::string& text);

// Such as 500M or 1.5G.
int64_t parse_bytes(const std::string& option, const std::string& text);

struct Length {
  double amount;
  int unit;  // a PIXWARP_UNIT_* value
};

// Such as 5mm, 0.25in or 30px. A bare number is of pixels.
Length parse_length(const std::string& option, const std::string& text);

struct FillValue {
  int fill;             // a PIXWARP_FILL_* value
  uint32_t colour = 0;  // 0xRRGGBBAA
};

// One of the names, or a colour as #RRGGBB.
FillValue parse_fill(const std::string& option, const std::string& text,
                     const std::vector<std::string>& names);

// One of the choices, in any letter case. "jpg" stands for "jpeg", and "tif" for "tiff".
std::string parse_choice(const std::string& option, const std::string& text,
                         const std::vector<std::string>& choices);

}  // namespace cli
