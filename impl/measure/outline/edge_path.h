// The path of an edge that keeps close to a border, from which that of real paper strays a little.
#pragma once

#include "measure/outline/borders.h"

namespace pixwarp::measure::outline {

struct EdgePath {
  // In pixels along the line.
  static constexpr int step = 2;

  struct Station {
    int aside = 0;  // from the line
    int stray = 0;  // the part of that which is not the border's own bend
    bool is_edge = false;
  };

  Straight line;
  double first = 0;               // how far along the line the first station is
  std::vector<Station> stations;  // all that are in view
  bool is_bent = false;

  // The one that takes in the strongest edges with the fewest turns.
  static EdgePath near(const Border& border, const Scene& scene);

  // A side of the image, which is all edge.
  static EdgePath along_frame(const Straight& side, const Scene& scene);

  EdgePath reversed() const;

  // The furthest that its border leaves the line.
  int bulge() const;

  Point at(double along, double aside) const;
};

}  // namespace pixwarp::measure::outline
