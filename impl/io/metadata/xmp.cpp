#include "io/metadata/xmp.h"

#include "runtime/error.h"

namespace pixwarp::io {

void update_xmp(std::string& xmp, std::string_view property, std::string_view value) {
  constexpr std::string_view spaces = " \t\r\n";
  constexpr size_t nowhere = std::string::npos;
  std::string updated;
  size_t copied = 0;
  for (size_t at = xmp.find(property, 1); at != nowhere; at = xmp.find(property, std::max(at + 1, copied))) {
    size_t opening = xmp.find_first_not_of(spaces, at + property.size());
    if (opening == nowhere) break;
    const bool is_element = xmp[at - 1] == '<' && xmp[opening] == '>';
    const bool is_attribute = spaces.find(xmp[at - 1]) != nowhere && xmp[opening] == '=';
    if (!is_element && !is_attribute) continue;
    if (is_attribute) opening = xmp.find_first_of("\"'", opening);
    const size_t closing =
        opening == nowhere ? nowhere : xmp.find(is_element ? '<' : xmp[opening], opening + 1);
    if (closing == nowhere) break;
    updated.append(xmp, copied, opening + 1 - copied).append(value);
    copied = closing;
  }
  xmp = updated.append(xmp, copied);
}

bool remove_from_xmp(std::string& xmp, std::string_view element) {
  const std::string closing = concat("</", element, ">");
  const size_t start = xmp.find(concat("<", element, ">"));
  const size_t end = xmp.find(closing, start);
  if (end != std::string::npos) xmp.erase(start, end + closing.size() - start);
  return end != std::string::npos;
}

}  // namespace pixwarp::io
