#include "jobs/files/movement.h"

#include "io/read.h"

namespace pixwarp::jobs {

Movement::Movement(const io::Header& stored, const Drawing* drawing)
    : orientation_(stored.orientation), upright_(io::orientation_for(orientation_)), drawing_(drawing) {}

bool Movement::transposes() const {
  return upright_.transpose != (drawing_ != nullptr && drawing_->transposes());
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
