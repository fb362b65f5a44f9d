#include "jobs/page_choice.h"

#include <charconv>
#include <climits>

#include "runtime/error.h"
#include "runtime/text.h"

namespace pixwarp::jobs {
namespace {

// 0 if it is none.
int page_number_in(std::string_view text) {
  int number = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
  return failure == std::errc() && end == text.data() + text.size() ? number : 0;
}

}  // namespace

PageChoice::PageChoice(std::string_view text) {
  for (size_t start = 0; start <= text.size();) {
    const size_t comma = std::min(text.find(',', start), text.size());
    const std::string_view item = trimmed(text.substr(start, comma - start));
    start = comma + 1;
    if (same_text(item, "odd") || same_text(item, "even")) {
      ranges_.push_back({same_text(item, "odd") ? 1 : 2, INT_MAX, 2});
      continue;
    }
    const size_t dash = item.find('-');
    const int first = page_number_in(item.substr(0, dash));
    const int last = dash == item.npos         ? first
                     : dash + 1 == item.size() ? INT_MAX
                                               : page_number_in(item.substr(dash + 1));
    require(first >= 1 && last >= first, "the pages are '", text,
            "'; expected numbers from 1, ranges, odd or even, such as 1-3,7,10-");
    ranges_.push_back({first, last, 1});
  }
}

bool PageChoice::holds(int index) const {
  return std::ranges::any_of(ranges_, [number = index + 1](const Range& range) {
    return number >= range.first && number <= range.last && (number - range.first) % range.step == 0;
  });
}

}  // namespace pixwarp::jobs
