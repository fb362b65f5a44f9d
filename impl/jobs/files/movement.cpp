#include "jobs/files/movement.h"

#include "io/read.h"

namespace pixwarp::jobs {

Movement::Movement(const io::Header& stored, const Drawing* drawing)
    : orientation_(stored.orientation), upright_(io::orientation_for(orientation_)), drawing_(drawing) {}

bool Movement::transposes() const {
  if (drawing_ == nullptr) return upright_.transpose;
  constexpr double step = 0.01;
  const Point along = of_place({0.5 + step, 0.5}) - of_place({0.5, 0.5});
  const Size size = drawing_->result_size();
  return std::abs(along.y * size.height) > std::abs(along.x * size.width);
}

std::optional<raster::Orientation> Movement::as_orientation() const {
  if (drawing_ == nullptr || drawing_->warp) return std::nullopt;
  const Point corner = of_place({0, 0});
  return raster::Orientation{transposes(), corner.x > 0.5, corner.y > 0.5};
}

Point Movement::of_place(Point place) const {
  if (upright_.transpose) std::swap(place.x, place.y);
  if (upright_.flip_left_right) place.x = 1 - place.x;
  if (upright_.flip_top_bottom) place.y = 1 - place.y;
  const Size before = drawing_->page;
  const Size after = drawing_->result_size();
  const Point half{0.5, 0.5};  // pixels' centres are at whole numbers
  const Point moved =
      drawing_->transform().apply(Point{place.x * before.width, place.y * before.height} - half) + half;
  return {moved.x / after.width, moved.y / after.height};
}

Point Movement::of_density(Point density) const {
  if (upright_.transpose) std::swap(density.x, density.y);
  return drawing_->density_after(density);
}

}  // namespace pixwarp::jobs
