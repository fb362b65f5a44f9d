// What the skew and orientation estimates both start from: the lines of text, and what they agree on.
#pragma once

#include "measure/consensus.h"
#include "measure/text/find_lines.h"

namespace pixwarp::measure {

// In degrees: a quarter of the smallest angle that is corrected.
inline constexpr double precise_enough = 0.025;

struct Survey {
  Marks marks;  // of the page, or of enough of it to leave no doubt
  std::vector<TextLine> lines;
  Consensus text;
  bool is_reversed = false;  // the text is light on dark, and so the ink is what is light
  double faintest = 0;       // as find_ink was given it

  // Whether nothing else on the page could improve on the text.
  bool is_settled() const;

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
