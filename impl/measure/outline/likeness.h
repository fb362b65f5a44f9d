// Whether a shape looks like a page. A page is of one colour but for its ink, has margins, and is lighter
// than what it lies on. Any of these may fail, as on a card or in a shadow, so each only counts against it.
#pragma once

#include "measure/outline/shapes.h"

namespace pixwarp::measure::outline {

class Likeness {
 public:
  explicit Likeness(const Scene& scene) : scene_(scene) {}

  // From 0 to 1. It may be 0 if it is less than is `needed`.
  double of(const Shape& shape, double needed);

 private:
  // A place just within a candidate edge. Many shapes share it, so it is looked at once.
  struct Station {
    bool is_known = false;
    bool is_in_view = false;
    Tone tone{};
    float unshaded = 0;  // nothing lighter is further in
    float lighter = 0;   // it is no darker than what is outside
    float distinct = 0;  // it differs from what is outside
    float gradual = 0;   // how much lighter the paper slowly gets inward, as from a browned edge
  };

  struct Rim;

  const Station& station_of(const Shape& shape, size_t side, double along);
  Rim rim_of(const Shape& shape, size_t side);

  const Scene& scene_;
  std::vector<std::vector<Station>> by_candidate_;
};

}  // namespace pixwarp::measure::outline
