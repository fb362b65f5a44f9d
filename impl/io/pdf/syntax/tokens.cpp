#include "io/pdf/syntax/tokens.h"

#include <algorithm>

namespace pixwarp::io::pdf {
namespace {

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

constexpr bool ends_word(char letter) {
  switch (letter) {
    case '(':
    case ')':
    case '<':
    case '>':
    case '[':
    case ']':
    case '/':
    case '%': return true;
    default: return is_space(letter);
  }
}

// -1 if it is none.
int hex_digit(char letter) {
  const int lower = letter | 0x20;
  return is_digit(letter) ? letter - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

// `rest` follows a backslash. Takes what belongs to that.
void unescape(std::string_view& rest, std::string& bytes) {
  int code = 0;
  size_t count = 0;
  for (; count < std::min<size_t>(3, rest.size()) && rest[count] >= '0' && rest[count] <= '7'; ++count)
    code = code * 8 + (rest[count] - '0');
  const size_t control = std::string_view("nrtbf").find(rest[0]);
  if (count > 0) {
    bytes += static_cast<char>(code);
  } else if (rest[0] != '\r' && rest[0] != '\n') {
    bytes += control != std::string_view::npos ? "\n\r\t\b\f"[control] : rest[0];
  }
  rest.remove_prefix(rest.starts_with("\r\n") ? 2 : std::max<size_t>(count, 1));
}

}  // namespace

double number_in(std::string_view text) {
  constexpr double largest = 1e30;
  const size_t first = std::min(text.find_first_not_of("+-"), text.size());
  double digits = 0;
  double divisor = 0;  // until the point
  for (const char letter : text.substr(first)) {
    if (letter == '.' && divisor == 0) {
      divisor = 1;
      continue;
    }
    if (!is_digit(letter) || digits > largest || divisor > largest) break;
    digits = digits * 10 + (letter - '0');
    divisor *= 10;
  }
  return (text.starts_with('-') ? -digits : digits) / std::max(divisor, 1.0);
}

std::string bytes_in_hex(std::string_view digits) {
  std::string bytes;
  bool is_high = true;
  for (const char letter : digits.substr(0, digits.find('>'))) {
    const int digit = hex_digit(letter);
    if (digit < 0) continue;
    if (is_high) bytes += '\0';
    bytes.back() = static_cast<char>(bytes.back() | digit << (is_high ? 4 : 0));
    is_high = !is_high;
  }
  return bytes;
}

std::string string_of(std::string_view bytes) {
  std::string text = "(";
  for (const char byte : bytes) {
    if (byte == '(' || byte == ')' || byte == '\\' || byte == '\r') text += '\\';
    text += byte == '\r' ? 'r' : byte;
  }
  return text + ")";
}

double Token::number() const { return kind == Kind::number ? number_in(text) : 0; }

std::string Token::name() const {
  std::string name;
  for (size_t i = 0; kind == Kind::name && i < text.size(); ++i) {
    const bool is_escape =
        text[i] == '#' && i + 2 < text.size() && hex_digit(text[i + 1]) >= 0 && hex_digit(text[i + 2]) >= 0;
    name += is_escape ? bytes_in_hex(text.substr(i + 1, 2))[0] : text[i];
    if (is_escape) i += 2;
  }
  return name;
}

std::string Token::bytes() const {
  if (kind != Kind::string) return "";
  if (text[0] == '<') return bytes_in_hex(text);
  std::string bytes;
  for (std::string_view rest = text.substr(1, text.size() - 2); !rest.empty();) {
    const char letter = rest[0];
    rest.remove_prefix(rest.starts_with("\r\n") ? 2 : 1);
    if (letter == '\\' && !rest.empty()) {
      unescape(rest, bytes);
    } else {
      bytes += letter == '\r' ? '\n' : letter;
    }
  }
  return bytes;
}

Token Tokens::next() {
  skip_spaces();
  const size_t start = position_;
  const Token::Kind kind = start < text_.size() ? skip_token() : Token::Kind::end;
  position_ = std::min(position_, text_.size());
  return {kind, text_.substr(start, position_ - start)};
}

void Tokens::skip_spaces() {
  for (bool is_comment = false; position_ < text_.size(); ++position_) {
    const char letter = text_[position_];
    is_comment = letter == '%' || (is_comment && letter != '\n' && letter != '\r');
    if (!is_comment && !is_space(letter)) return;
  }
}

void Tokens::skip_string() {
  for (size_t depth = 1; depth > 0 && position_ < text_.size();) {
    const char letter = text_[position_++];
    if (letter == '\\') ++position_;
    if (letter == '(') ++depth;
    if (letter == ')') --depth;
  }
}

Token::Kind Tokens::skip_token() {
  using Kind = Token::Kind;
  const char first = text_[position_++];
  const bool is_doubled = (first == '<' || first == '>') && text_.substr(position_).starts_with(first);
  if (is_doubled) ++position_;
  if (is_doubled || first == '[' || first == ']')
    return first == '<' || first == '[' ? Kind::opening : Kind::closing;
  if (first == '(') return skip_string(), Kind::string;
  if (first == '<') {
    position_ = std::min(text_.find('>', position_), text_.size()) + 1;
    return Kind::string;
  }
  while (position_ < text_.size() && !ends_word(text_[position_])) ++position_;
  if (first == '/') return Kind::name;
  return is_digit(first) || first == '-' || first == '+' || first == '.' ? Kind::number : Kind::keyword;
}

}  // namespace pixwarp::io::pdf
