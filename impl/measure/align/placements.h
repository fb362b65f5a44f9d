// Where a scan might lie on a form, by their keypoints. A form repeats itself, so most keypoints have many
// twins and can't vote. Each placement grows instead from a few that have none, and takes in the rest as it
// reaches them.
#pragma once

#include <complex>

#include "geometry/transform.h"
#include "measure/align/keypoints.h"

namespace pixwarp::measure::align {

// A form's keypoints, which can be looked up by place.
class KeypointMap {
 public:
  KeypointMap() = default;
  KeypointMap(std::vector<Keypoint> keypoints, Size size);

  const std::vector<Keypoint>& keypoints() const { return keypoints_; }

  // The keypoint close to a point that is most like the descriptor, if any is like it.
  const Keypoint* twin_near(Point at, const Descriptor& descriptor) const;

 private:
  std::vector<Keypoint> keypoints_;
  Field<std::vector<int>> nearby_;
};

class Placements {
 public:
  Placements(const std::vector<Keypoint>& scan, const KeypointMap& form);

  // From the scan's pixels to the form's. The best is first, no two are alike, and none is far behind.
  const std::vector<Transform>& likely() const { return likely_; }

  // How much content is plainly the form's but lies elsewhere, all moved alike, as when a section has moved
  // or the rows have slipped. It is a share of the content that is in place. A keypoint that has a twin where
  // it lies is not displaced, though noise may make another bubble more like it.
  double displaced_under(const Transform& onto_form, const KeypointMap& form) const;

  struct Match {
    Point from;
    Point to;
    std::complex<double> turn;  // and scale
    double ratio;               // of its difference to that of the next best keypoint
    Descriptor descriptor;      // of the scan's
  };

 private:
  std::vector<Match> matches_;
  std::vector<Transform> likely_;
};

}  // namespace pixwarp::measure::align
