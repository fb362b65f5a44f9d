// The connected pieces of ink: letters, words whose letters touch, rules, pictures.
#pragma once

#include <span>
#include <vector>

#include "image/image.h"
#include "measure/heading.h"

namespace pixwarp::measure {

// Set pixels side by side.
struct InkRun {
  int y;
  int first;
  int end;

  int length() const { return end - first; }
};

struct Blob {
  std::span<const InkRun> runs;  // from the top down
  double area = 0;

  // Of the solid rectangle that has the same moments.
  Point centre;
  double length = 0;
  double breadth = 0;
  Point doubled_axis;  // at twice the angle of its length, and of any size

  double degrees() const { return std::atan2(doubled_axis.y, doubled_axis.x) / radians_per_degree / 2; }

  // About 1 for a dot or a bar, and about a half for a letter.
  double solidity() const { return area / (length * breadth); }
};

class Blobs {
 public:
  // Pixels that touch at a corner are connected. Specks are left out.
  explicit Blobs(const Image& ink);
  Blobs(Blobs&&) = default;
  Blobs& operator=(Blobs&&) = default;

  const std::vector<Blob>& all() const { return blobs_; }

 private:
  Block<InkRun> runs_;
  std::vector<Blob> blobs_;
};

}  // namespace pixwarp::measure
