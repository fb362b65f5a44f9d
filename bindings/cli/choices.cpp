#include "choices.h"

#include <iterator>
#include <sstream>

namespace cli {

std::vector<std::string> names_of(const char* kind) {
  const char* all = pixwarpChoiceNames(kind);
  check(all == nullptr);
  std::istringstream names(all);
  return {std::istream_iterator<std::string>(names), std::istream_iterator<std::string>()};
}

l_int32 value_of(const char* kind, const std::string& name) {
  l_int32 value = 0;
  check(pixwarpChoiceValue(kind, name.c_str(), &value));
  return value;
}

std::string name_of(const char* kind, l_int32 value) {
  for (const std::string& name : names_of(kind)) {
    if (value_of(kind, name) == value) return name;
  }
  return "";
}

std::vector<std::string> names_in(const char* kind, l_int32 sum) {
  std::vector<std::string> names = names_of(kind);
  std::erase_if(names, [&](const std::string& name) { return (sum & value_of(kind, name)) == 0; });
  return names;
}

}  // namespace cli
