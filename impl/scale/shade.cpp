#include "scale/shade.h"

#include <algorithm>
#include <array>

#include "image/convert.h"
#include "runtime/error.h"
#include "scale/bits.h"
#include "scale/scale.h"

namespace pixwarp::scale {
namespace {

// What Leptonica takes each side's reciprocal to be, and the multiple to which it cuts the result's width.
struct Square {
  int side;
  double factor;
  int width_multiple;
};

constexpr std::array<Square, 6> squares = {
    {{2, 0.5, 1}, {3, 0.33333, 8}, {4, 0.25, 2}, {6, 0.16667, 8}, {8, 0.125, 1}, {16, 0.0625, 1}}};

void check_shading_factor(const Image& source, float factor) {
  require(factor > 0 && factor < 1, "the factor is ", factor, "; expected a number between 0 and 1");
  require(static_cast<float>(std::min(source.width, source.height)) * factor >= 2, "a factor of ", factor,
          " leaves a side of the ", source.width, " x ", source.height, " image under 2 pixels");
}

// Samples first, so that squares of this side give the factor.
ImagePtr shaded_through(const Image& source, int side, float factor) {
  const auto first = static_cast<float>(1.0 * side * factor);
  return shaded_by_squares(first == 1 ? source : *scale_by_sampling(source, {first, first}), side);
}

ImagePtr shaded_then_scaled(const Image& source, float factor) {
  const Factors rest{16 * factor, 16 * factor};
  const auto gray = shaded_by_squares(source, 16);
  return rest.x < least_interpolated ? scale_by_smoothing(*gray, rest) : scale_by_interpolation(*gray, rest);
}

}  // namespace

ImagePtr shaded_by_squares(const Image& source, int side) {
  if (source.colormap != nullptr) return shaded_by_squares(*to_binary(source, 0), side);
  const Square& square = *std::ranges::find(squares, side, &Square::side);
  Size size = reduced_size(source, side);
  if (size.width > square.width_multiple) size.width -= size.width % square.width_multiple;
  const auto factor = static_cast<float>(square.factor);
  auto result = make_scaled_like(source, {factor, factor}, size, 8);
  shade_squares(*result, source, side);
  return result;
}

ImagePtr shaded(const Image& source, float factor) {
  check_shading_factor(source, factor);
  if (factor <= squares.back().factor) return shaded_then_scaled(source, factor);
  for (const Square& square : squares) {
    if (square.side < 8 && factor >= square.factor) return shaded_through(source, square.side, factor);
  }
  return shaded_through(source, 8, factor);
}

ImagePtr shaded_quickly(const Image& source, float factor) {
  check_shading_factor(source, factor);
  for (const Square& square : squares) {
    const double near = square.side == 6 ? 0.16666 : square.factor;
    if (std::abs(factor - near) < 0.0001F) return shaded_by_squares(source, square.side);
  }
  return factor > squares.back().factor ? shaded_through(source, 2, factor)
                                        : shaded_then_scaled(source, factor);
}

}  // namespace pixwarp::scale
