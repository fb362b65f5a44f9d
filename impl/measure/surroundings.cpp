#include "measure/surroundings.h"

namespace pixwarp::measure {
namespace {

constexpr int surround_samples = 96;  // each way

// As shares of the image: what is unlike the paper, and all that is outside the sheet.
constexpr double least_clutter = 0.02;
constexpr double least_spare = 0.14;

// The same for a sheet that was cut by machine, and so is square to within the first sine, and lies within
// the second of the image's sides.
constexpr double least_spare_if_square = 0.06;
constexpr double square_sheet = 0.01;
constexpr double square_to_feeder = 0.025;

// In levels: what JPEG makes of a flat colour, the grain of paper, and its shadows and stains.
constexpr int ripple = 2;
constexpr int grain_of_paper = 20;
constexpr int shades_of_paper = 80;

int distance_between(Word a, Word b) {
  return std::max({std::abs(red_of(a) - red_of(b)), std::abs(green_of(a) - green_of(b)),
                   std::abs(blue_of(a) - blue_of(b))});
}

// On a grid over an image.
class Samples {
 public:
  explicit Samples(const Planes& image) : image_(image) {}

  Point place(int column, int row) const {
    return {std::floor((column + 0.5) * image_.size().width / surround_samples),
            std::floor((row + 0.5) * image_.size().height / surround_samples)};
  }

  Word colour(int column, int row) const {
    const Point p = place(column, row);
    return image_.colour_at(static_cast<int>(p.x), static_cast<int>(p.y));
  }

  // How many rows or columns from one end have nothing but the colour of the first.
  int flat_lines(Axis axis, bool from_end) const {
    const auto at = [&](int line, int along) {
      if (from_end) line = surround_samples - 1 - line;
      return axis == Axis::horizontal ? colour(along, line) : colour(line, along);
    };
    for (int line = 0; line < surround_samples / 2; ++line) {
      for (int along = 0; along < surround_samples; ++along) {
        if (distance_between(at(line, along), colour(0, 0)) > ripple) return line;
      }
    }
    return surround_samples / 2;
  }

 private:
  const Planes& image_;
};

bool is_padded(const Samples& samples, Word paper) {
  const auto has_margins = [&](Axis axis) {
    const auto [less, more] = std::minmax({samples.flat_lines(axis, false), samples.flat_lines(axis, true)});
    return less > 0 && more - less <= 2;
  };
  return distance_between(samples.colour(0, 0), paper) <= grain_of_paper &&
         (has_margins(Axis::horizontal) || has_margins(Axis::vertical));
}

bool is_square(const outline::Outline& found) {
  return std::ranges::all_of(std::array<size_t, 4>{0, 1, 2, 3}, [&](size_t side) {
    const size_t next = (side + 1) % 4;
    const double cosine = dot(side_of(found.corners, side).direction, side_of(found.corners, next).direction);
    return std::abs(cosine) < (found.is_cut[side] || found.is_cut[next] ? square_to_feeder : square_sheet);
  });
}

}  // namespace

bool is_worth_cropping(const Planes& image, const outline::Outline& found) {
  const Word paper = found.paper;
  const Samples samples(image);
  const Surround surround(found.corners, 0);
  double clutter = 0;
  double spare = 0;
  for (int row = 0; row < surround_samples; ++row) {
    for (int column = 0; column < surround_samples; ++column) {
      if (!surround.holds(samples.place(column, row))) continue;
      constexpr double share = 1.0 / (surround_samples * surround_samples);
      spare += share;
      clutter += distance_between(samples.colour(column, row), paper) > shades_of_paper ? share : 0;
    }
  }
  return (clutter >= least_clutter || spare >= (is_square(found) ? least_spare_if_square : least_spare)) &&
         !is_padded(samples, paper);
}

}  // namespace pixwarp::measure
