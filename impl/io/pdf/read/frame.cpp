#include "io/pdf/read/frame.h"

#include "io/pdf/limits.h"

namespace pixwarp::io::pdf {

Frame Frame::of(const PageNode& page) {
  constexpr Bounds letter{{0, 0}, {612, 792}};  // what viewers assume
  constexpr double least_side = 0.01;
  constexpr double farthest = 1e7;
  Bounds media = page["/MediaBox"].box().value_or(letter);
  if (!media.has_area()) media = letter;
  const Bounds crop = intersection(media, page["/CropBox"].box().value_or(media));
  const double unit = page.page["/UserUnit"].number(1);
  const int degrees = page["/Rotate"].integer();
  const Frame frame{crop.has_area() ? crop : media, degrees % 90 == 0 ? degrees / 90 & 3 : 0,
                    unit > 0 ? unit : 1};
  const Point sides = frame.upright_sides();
  if (std::min({sides.x, sides.y, frame.unit}) < least_side ||
      std::max({length(frame.box.low), length(frame.box.high), frame.unit}) > farthest)
    fail_damaged("the page has an impossible size");
  return frame;
}

Point Frame::upright_sides() const {
  const Point sides = box.sides() * unit;
  return quarter_turns % 2 == 0 ? sides : Point{sides.y, sides.x};
}

Transform Frame::to_upright() const {
  Transform map = compose(translation(centre_of(box) * -1), affine({unit, 0, 0, -unit, 0, 0}));
  for (int i = 0; i < quarter_turns; ++i) map = compose(map, affine({0, 1, -1, 0, 0, 0}));
  return compose(map, translation(upright_sides() * 0.5));
}

}  // namespace pixwarp::io::pdf
