#include "io/metadata/xmp.h"

#include <algorithm>
#include <optional>

#include "runtime/error.h"

namespace pixwarp::io {
namespace {

constexpr std::string_view spaces = " \t\r\n";
constexpr size_t nowhere = std::string::npos;

struct Property {
  size_t name;
  size_t value;
  size_t end;  // of the value
  bool is_element;
};

std::optional<Property> next_property(std::string_view xmp, std::string_view name, size_t from = 0) {
  for (size_t at = xmp.find(name, std::max<size_t>(from, 1)); at != nowhere; at = xmp.find(name, at + 1)) {
    size_t opening = xmp.find_first_not_of(spaces, at + name.size());
    if (opening == nowhere) break;
    const bool is_element = xmp[at - 1] == '<' && xmp[opening] == '>';
    const bool is_attribute = spaces.find(xmp[at - 1]) != nowhere && xmp[opening] == '=';
    if (!is_element && !is_attribute) continue;
    if (is_attribute) opening = xmp.find_first_of("\"'", opening);
    const size_t end = opening == nowhere ? nowhere : xmp.find(is_element ? '<' : xmp[opening], opening + 1);
    if (end == nowhere) break;
    return Property{at, opening + 1, end, is_element};
  }
  return std::nullopt;
}

}  // namespace

std::string_view find_in_xmp(std::string_view xmp, std::string_view property) {
  const auto found = next_property(xmp, property);
  std::string_view value = found ? xmp.substr(found->value, found->end - found->value) : "";
  value.remove_prefix(std::min(value.find_first_not_of(spaces), value.size()));
  return value.substr(0, value.find_last_not_of(spaces) + 1);
}

void update_xmp(std::string& xmp, std::string_view property, std::string_view value) {
  std::string updated;
  size_t copied = 0;
  while (const auto found = next_property(xmp, property, copied)) {
    updated.append(xmp, copied, found->value - copied).append(value);
    copied = found->end;
  }
  xmp = updated.append(xmp, copied);
}

bool remove_from_xmp(std::string& xmp, std::string_view property) {
  const auto found = next_property(xmp, property);
  if (!found) return false;
  const std::string closing = found->is_element ? concat("</", property, ">") : xmp.substr(found->end, 1);
  const size_t end = xmp.find(closing, found->end);
  const size_t start = found->name - 1;
  if (end != nowhere) xmp.erase(start, end + closing.size() - start);
  return end != nowhere;
}

bool merge_into_xmp(std::string& xmp, std::string_view other) {
  constexpr std::string_view closing = "</rdf:RDF>";
  const size_t place = xmp.rfind(closing);
  const size_t start = other.find('>', other.find("<rdf:RDF"));
  const size_t end = other.rfind(closing);
  if (place == nowhere || end == nowhere || start >= end) return false;
  xmp.insert(place, other.substr(start + 1, end - start - 1));
  return true;
}

}  // namespace pixwarp::io
