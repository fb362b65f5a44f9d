#include "jobs/correction.h"

#include "measure/confidence.h"

namespace pixwarp::jobs {
namespace {

// Clockwise from the top left, as they lie on the page.
std::optional<Quad> corners_before(const Geometry& geometry, Quad corners) {
  const Transform forward = geometry.transform();
  for (Point& corner : corners) {
    const std::optional<Point> origin = forward.preimage(corner);
    if (!origin) return std::nullopt;
    corner = *origin;
  }
  std::rotate(corners.begin(), corners.begin() + geometry.quarter_turns, corners.end());
  return corners;
}

}  // namespace

Correction compose(const Correction& first, const Correction& second) {
  Correction both{compose(first.drawing, second.drawing), first.degrees + second.degrees};
  both.confidence = second.confidence ? second.confidence : first.confidence;
  both.turn_confidence = second.turn_confidence > 0 ? second.turn_confidence : first.turn_confidence;
  both.corners = !second.corners                ? first.corners
                 : first.drawing.changes_page() ? corners_before(first.drawing, *second.corners)
                                                : second.corners;
  both.remarks = first.remarks;
  both.remarks.insert(both.remarks.end(), second.remarks.begin(), second.remarks.end());
  both.difference = std::max(first.difference, second.difference);
  both.doubts = first.doubts | second.doubts;
  if (second.turn_confidence >= measure::trusted_confidence) both.doubts &= ~doubt_of_orientation;
  both.is_photograph = first.is_photograph || second.is_photograph;
  return both;
}

}  // namespace pixwarp::jobs
