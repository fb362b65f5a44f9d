// What the skew and orientation estimates both start from: the lines of text, and what they agree on.
#pragma once

#include "geometry/transform.h"
#include "measure/consensus.h"
#include "measure/text/find_lines.h"

namespace pixwarp::measure {

// In degrees: a quarter of the smallest angle that is corrected.
inline constexpr double precise_enough = 0.025;

Consensus consensus_of(std::span<const TextLine> lines);

// Whether nothing else on the page could improve on it.
bool is_settled(const Consensus& text);

struct Survey {
  Marks marks;  // of the page, or of enough of it to leave no doubt
  std::vector<TextLine> lines;
  Consensus text;
  bool is_reversed = false;  // the text is light on dark, and so the ink is what is light
  double faintest = 0;       // as find_ink was given it

  bool is_settled() const { return measure::is_settled(text); }

  // From the pixels of the page, of that size, to those of the lines.
  Transform from_page(Size page) const {
    return scaling(1.0 * marks.ink->width / page.width, 1.0 * marks.ink->height / page.height);
  }

  // Several paragraphs, or more.
  bool has_ample_text() const;

  // In degrees: how far the lines typically stray from what they agree on.
  double fan() const;

  // With no more on it than specks or a page number.
  bool is_blank() const;

  bool runs_down_the_page() const;
};

Survey survey(const Image& page);

}  // namespace pixwarp::measure
