// Arrays of points and boxes, with the layouts of Leptonica's Pta, Box and Boxa.
#pragma once

#include <vector>

#include "geometry/point.h"
#include "runtime/memory.h"

namespace pixwarp {

struct PointArray : NoCopy {
  int count = 0;
  int capacity = 0;
  mutable uint32_t refcount = 1;
  float* x = nullptr;
  float* y = nullptr;

  ~PointArray();
  void reserve(int wanted);
  void add(float new_x, float new_y);
  Point at(int index) const;
  std::vector<Point> points() const;
};

struct Region : NoCopy {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
  mutable uint32_t refcount = 1;

  Rect rect() const { return {x, y, width, height}; }
};

struct BoxArray : NoCopy {
  int count = 0;
  int capacity = 0;
  mutable uint32_t refcount = 1;
  Region** boxes = nullptr;

  ~BoxArray();
  void reserve(int wanted);
  void add(Owned<Region> box);
  const Region& at(int index) const;
};

// The expected count is only a hint.
template <class Array>
Owned<Array> make_array(int expected_count) {
  auto array = make_owned<Array>();
  array->reserve(expected_count > 0 && expected_count <= 1'000'000 ? expected_count : 20);
  return array;
}

Owned<Region> make_box(const Rect& rect);

// Boxes have no negative coordinates: this is the part of the rectangle right of and below the origin.
Rect clip_to_quadrant(const Rect& rect);

}  // namespace pixwarp
