// The course of an edge that keeps close to a straight line, as that of curled paper does.
#pragma once

#include "geometry/straight.h"
#include "measure/outline/scene.h"

namespace pixwarp::measure::outline {

struct Course {
  // In pixels along the line.
  static constexpr int step = 2;

  struct Station {
    int aside = 0;
    bool is_edge = false;
  };

  Straight line;
  double first = 0;               // how far along the line the first station is
  std::vector<Station> stations;  // all that are in view

  // The one that takes in the strongest edges with the fewest turns.
  static Course near(const Straight& line, const Scene& scene);

  // A side of the image, which is all edge.
  static Course along_frame(const Straight& side, const Scene& scene);

  Course reversed() const;

  Point at(double along, double aside) const;
};

}  // namespace pixwarp::measure::outline
