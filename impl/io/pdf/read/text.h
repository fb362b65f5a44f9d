// Where the text operators put their letters. None is ever drawn.
#pragma once

#include <span>

#include "io/pdf/read/content.h"
#include "io/pdf/syntax/tokens.h"

namespace pixwarp::io::pdf {

class Font {
 public:
  Font() = default;

  // Without its widths, which only a page that is taken apart needs, each letter is half an em.
  Font(const Object& font, bool reads_widths);

  size_t bytes_per_code() const { return is_composite_ ? 2 : 1; }
  bool knows_widths() const { return knows_widths_; }

  // In ems.
  double width_of(uint32_t code) const;

 private:
  void read_composite_widths(const Object& descendant);

  bool is_composite_ = false;
  bool knows_widths_ = false;
  double usual_width_ = 0.5;
  std::map<uint32_t, std::pair<uint32_t, double>>
      widths_;  // by a range's last code: its first, and their width
};

// What q saves of it.
struct TextStyle {
  const Font* font = nullptr;
  double size = 0;
  double letter_spacing = 0;
  double word_spacing = 0;
  double stretch = 1;
  double leading = 0;
  int mode = 0;

  bool is_invisible() const { return mode == 3 || mode == 7; }
  bool clips() const { return mode >= 4; }
};

class TextCursor {
 public:
  void move_to(const Transform& matrix);
  void next_line(Point offset) { move_to(compose(translation(offset), line_)); }

  const Transform& matrix() const { return matrix_; }
  bool is_placed() const { return is_placed_; }

  // Moves past strings and the numbers between them, and gives how many letters there were. `phrases` may be
  // null.
  size_t show(std::span<const Token> operands, const TextStyle& style, std::vector<Phrase>* phrases);

 private:
  Transform line_;
  Transform matrix_;
  bool is_placed_ = true;
};

}  // namespace pixwarp::io::pdf
