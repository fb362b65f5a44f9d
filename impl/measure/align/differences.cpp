#include "measure/align/differences.h"

#include "image/convert.h"

namespace pixwarp::measure::align {

ImagePtr draw_differences(const Image& scan, const Form& form, const Overlay& overlay) {
  constexpr int tint = 45;     // in levels
  constexpr int boldness = 2;  // the form's content was blurred, and so is faint
  const Levels laid = GrayViews(scan).through(overlay.onto_plane, form.plane.size);
  ImagePtr picture = to_colour(*image_of(laid));
  for (const WordingCell* cell : overlay.agreement.differing) {
    const auto [left, top] = std::pair(static_cast<int>(cell->corner.x), static_cast<int>(cell->corner.y));
    for (int y = 0; y < Wording::Cell::side; ++y) {
      for (int x = 0; x < Wording::Cell::side; ++x) {
        const int own = laid.at(left + x, top + y);
        const int lost = tint + boldness * cell->versions[0].foreground.at(x, y);
        const int rest = own * std::max(255 - lost, 0) / 255;
        picture->set(left + x, top + y, rgba(own, rest, rest, 0));
      }
    }
  }
  return picture;
}

}  // namespace pixwarp::measure::align
