// Which pages of a file a step is for.
#pragma once

#include <string_view>
#include <vector>

namespace pixwarp::jobs {

class PageChoice {
 public:
  // Such as "1-3,7,10-,odd,even", counted from 1.
  explicit PageChoice(std::string_view text);

  // From 0.
  bool holds(int index) const;

 private:
  struct Range {
    int first;
    int last;
    int step;
  };

  std::vector<Range> ranges_;
};

}  // namespace pixwarp::jobs
