// Where a scan might lie on a form, by their spots. A form repeats itself, so most spots have many twins and
// can't vote. Each placement grows instead from a few that have none, and takes in the rest as it reaches
// them.
#pragma once

#include <complex>

#include "geometry/transform.h"
#include "measure/align/spots.h"

namespace pixwarp::measure::align {

// A form's spots, which can be looked up by place.
class SpotMap {
 public:
  SpotMap() = default;
  SpotMap(std::vector<Spot> spots, Size size);

  const std::vector<Spot>& spots() const { return spots_; }

  // The spot close to a point that is most like the signature, if any is like it.
  const Spot* twin_near(Point at, const Signature& signature) const;

 private:
  std::vector<Spot> spots_;
  Field<std::vector<int>> nearby_;
};

class Placements {
 public:
  Placements(const std::vector<Spot>& scan, const SpotMap& form);

  // From the scan's pixels to the form's. The best is first, no two are alike, and none is far behind.
  const std::vector<Transform>& likely() const { return likely_; }

  // How much print is plainly the form's but lies elsewhere, all moved alike, as when a section has moved or
  // the rows have slipped. It is a share of the print that is in place. A spot that has a twin where it lies
  // is not displaced, though noise may make another bubble more like it.
  double displaced_under(const Transform& onto_form, const SpotMap& form) const;

  struct Match {
    Point from;
    Point to;
    std::complex<double> turn;  // and scale
    double ratio;               // of its difference to that of the next best spot
    Signature signature;        // of the scan's
  };

 private:
  std::vector<Match> matches_;
  std::vector<Transform> likely_;
};

}  // namespace pixwarp::measure::align
