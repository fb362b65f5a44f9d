// Pages with known answers: text set by ImageMagick, and the things that share a page with it.
#pragma once

#include "support/random.h"

namespace testing {

inline constexpr const char* english =
    "A page rarely lies straight on the glass, and every line of it then climbs or falls a little. The "
    "harbour "
    "office kept fourteen ledgers, but by March only six were legible.";

// A font, a size and an order of words, all from a seed. Its pages are 1 bpp, and like A4 at 150 dpi.
class Printer {
 public:
  explicit Printer(uint64_t seed, const std::string& words = english, const std::string& font = "");

  // Lines of text, cut off at the width, with their top left at (x, y).
  void text(PIX* page, int x, int y, int width, int lines);

  Random& random() { return random_; }
  int leading() const { return leading_; }
  int baseline() const { return size_; }

 private:
  Random random_;
  int size_;
  int leading_;
  Picture galley_;
};

Picture blank_page();
void rule(PIX* page, int x, int y, int width, int height);
void frame(PIX* page, int x, int y, int width, int height);
void hatch(PIX* page, int x, int y, int width, int height, double degrees, int spacing);
void overprint(PIX* page, PIX* layer);

// Clockwise about the centre, at the same size and depth.
Picture turned(PIX* page, double degrees, int fill = white);

}  // namespace testing
