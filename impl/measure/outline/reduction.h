// From an image to its scene, by way of a finer view in which text is looked for.
#pragma once

#include "measure/outline/scene.h"
#include "measure/view/reduce.h"

namespace pixwarp::measure::outline {

struct Reduction {
  // In pixels of the scene.
  static constexpr double usual_side = 512;
  static constexpr int narrowest = 24;
  // An image that is fewer times as large is its own finer view.
  static constexpr double least_reduced_twice = 3.5;

  int to_fine = 1;
  int zoom = 2;

  explicit Reduction(Size size) {
    const double times = std::max(size.width, size.height) / usual_side;
    if (times < least_reduced_twice) {
      zoom = std::max(1, static_cast<int>(std::lround(times)));
    } else {
      to_fine = static_cast<int>(std::lround(times / zoom));
    }
  }

  int factor() const { return to_fine * zoom; }
  Transform enlargement() const { return reduction_by(factor()).inverse(); }

  // Nothing if the image is too narrow to show a page.
  std::optional<Scene> scene_of(const Planes& image) const {
    if (std::min(image.size().width, image.size().height) / factor() < narrowest) return std::nullopt;
    return std::optional<Scene>(std::in_place, *reduced(image, to_fine), zoom);
  }
};

}  // namespace pixwarp::measure::outline
