#include "io/pdf/read/inline_image.h"

namespace pixwarp::io::pdf {
namespace {

// Encoded bytes may hold the two letters too, but are seldom followed by text.
bool is_end_at(std::string_view content, size_t at) {
  constexpr size_t looked_at = 10;
  const std::string_view after = content.substr(at + 2, looked_at);
  return (after.empty() || is_space(after[0])) && std::ranges::all_of(after, [](char letter) {
           return (letter >= ' ' && letter <= '~') || (is_space(letter) && letter != '\0');
         });
}

}  // namespace

Picture read_inline_image(Tokens& tokens, std::string_view content, const Object& resources) {
  constexpr size_t longest_dictionary = 8192;
  const size_t first = tokens.position();
  Token token;
  while ((token = tokens.next()).text != "ID") {
    if (token.kind == Token::Kind::end || tokens.position() > first + longest_dictionary)
      fail_damaged("an image in the page's content has no bytes");
  }
  const std::string_view entries = content.substr(first, tokens.start_of(token) - first);
  Picture picture = Picture::of(Object::parsed(concat("<<", entries, "\n>>")), resources);
  const size_t start = tokens.position() + 1;
  size_t end = start + (picture.data.filters.empty() ? picture.row_bytes() * picture.size.height : 0);
  while ((end = content.find("EI", end)) != std::string_view::npos && !picture.data.filters.empty() &&
         !is_end_at(content, end))
    ++end;
  if (end == std::string_view::npos) fail_damaged("an image in the page's content has no end");
  picture.data.inline_bytes = copy_of(as_bytes(content.substr(start, end - start)));
  tokens.move_to(end + 2);
  return picture;
}

}  // namespace pixwarp::io::pdf
