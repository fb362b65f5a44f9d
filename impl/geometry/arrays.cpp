#include "geometry/arrays.h"

#include <utility>

#include "runtime/error.h"

namespace pixwarp {
namespace {

constexpr int most_elements = 1 << 28;

int grown(int capacity, int wanted) {
  if (wanted > most_elements) fail(ErrorKind::limit, "an array holds at most ", most_elements, " elements");
  return std::clamp(2 * capacity, wanted, most_elements);
}

template <class T>
void move_elements(T*& elements, int count, Block<T> larger) {
  std::copy_n(elements, count, larger.get());
  std::free(std::exchange(elements, larger.release()));
}

void check_index(int index, int count) {
  require(index >= 0 && index < count, "the index is ", index, ", but the array has ", count, " elements");
}

}  // namespace

PointArray::~PointArray() {
  std::free(x);
  std::free(y);
}

void PointArray::reserve(int wanted) {
  if (wanted <= capacity) return;
  const int larger = grown(capacity, wanted);
  move_elements(x, count, allocate<float>(larger));
  move_elements(y, count, allocate<float>(larger));
  capacity = larger;
}

void PointArray::add(float new_x, float new_y) {
  reserve(count + 1);
  x[count] = new_x;
  y[count++] = new_y;
}

Point PointArray::at(int index) const {
  check_index(index, count);
  return {x[index], y[index]};
}

std::vector<Point> PointArray::points() const {
  std::vector<Point> all(count);
  for (int i = 0; i < count; ++i) all[i] = {x[i], y[i]};
  return all;
}

BoxArray::~BoxArray() {
  for (int i = 0; i < count; ++i) const Owned<Region> released(boxes[i]);
  std::free(boxes);
}

void BoxArray::reserve(int wanted) {
  if (wanted <= capacity) return;
  const int larger = grown(capacity, wanted);
  move_elements(boxes, count, allocate<Region*>(larger, Contents::zeroed));
  capacity = larger;
}

void BoxArray::add(Owned<Region> box) {
  reserve(count + 1);
  boxes[count++] = box.release();
}

const Region& BoxArray::at(int index) const {
  check_index(index, count);
  require(boxes[index] != nullptr, "there is no box at index ", index);
  return *boxes[index];
}

Owned<Region> make_box(const Rect& rect) {
  require(rect.width <= INT32_MAX && rect.height <= INT32_MAX,
          "the box's size does not fit a 32-bit integer");
  auto box = make_owned<Region>();
  box->x = static_cast<int>(rect.x);
  box->y = static_cast<int>(rect.y);
  box->width = static_cast<int>(rect.width);
  box->height = static_cast<int>(rect.height);
  return box;
}

Rect clip_to_quadrant(const Rect& rect) { return intersection(rect, {0, 0, INT64_MAX, INT64_MAX}); }

}  // namespace pixwarp
