// The tokens of a content stream. qpdf makes an object of each, and can't be stopped at a limit.
#pragma once

#include <string>
#include <string_view>

namespace pixwarp::io::pdf {

struct Token {
  enum class Kind { end, number, name, string, opening, closing, keyword };

  Kind kind = Kind::end;
  std::string_view text;  // as it is written

  // 0, or "", for a token of another kind.
  double number() const;
  std::string name() const;  // with its slash
  std::string bytes() const;
};

// As viewers read it: up to the first letter that doesn't belong.
double number_in(std::string_view text);

constexpr bool is_space(char letter) {
  return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t' || letter == '\f' ||
         letter == '\0';
}

// Two digits to a byte, up to a '>'.
std::string bytes_in_hex(std::string_view digits);

// As a token, with its brackets.
std::string string_of(std::string_view bytes);

class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  // Any bytes are some token, so it never fails.
  Token next();

  size_t position() const { return position_; }
  size_t start_of(const Token& token) const { return token.text.data() - text_.data(); }
  void move_to(size_t position) { position_ = position; }

 private:
  void skip_spaces();
  void skip_string();
  Token::Kind skip_token();

  std::string_view text_;
  size_t position_ = 0;
};

}  // namespace pixwarp::io::pdf
