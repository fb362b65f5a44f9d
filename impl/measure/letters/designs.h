// Letters and digits as plain pen strokes: enough to tell which way up they stand, not to read.
#pragma once

#include <span>
#include <string_view>

namespace pixwarp::measure::letters {

// How a glyph stands against most of its line.
enum class Stature { level, rises, sinks };

// Points are an x and a y digit, from 00 at the top left to 88. Commas part the strokes, and one that starts
// with ~ is rounded at its corners.
struct Design {
  char32_t name;
  Stature stature;  // among lower case
  double width;     // over the height
  std::string_view strokes;
};

// Other scripts have a few letters that look like a script's, one way up or the other, but never so many of
// these.
struct Telltales {
  std::u32string_view names;
  int needed;
};

struct Script {
  std::span<const Design> designs;
  std::u32string_view borrowed;  // from Latin
  std::span<const Telltales> telltales;
};

// Latin first, and then its capitals alone, since worn ones may be taken for small letters upside down.
std::span<const Script> scripts();

// Letters that touch, broken ones and ideographs look like these either way up. They are matched so that they
// don't vote.
inline constexpr std::u32string_view abstainers = U"mwMWшжмωιυ";

}  // namespace pixwarp::measure::letters
