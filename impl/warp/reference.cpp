#include "warp/reference.h"

#include "warp/simd/kernels.h"
#include "warp/weights.h"

namespace pixwarp::warp::reference {
namespace {

// Toward zero. NaN and huge values land far outside any image.
int64_t truncate(double value) {
  return std::abs(value) < 0x1p40 ? static_cast<int64_t>(value) : -(int64_t{1} << 40);
}

float to_float(int64_t value) { return static_cast<float>(value); }

Position locate(const CoefficientMapping& mapping, int x, int y) {
  const Coefficients& coefficients = mapping.coefficients;
  const FloatPoint point = coefficients.apply(to_float(x), to_float(y));
  if (mapping.interpolated) return in_sixteenths(point);
  return {truncate(coefficients.plus_half(point.x)), truncate(coefficients.plus_half(point.y))};
}

Position locate(const RotationMapping& mapping, int x, int y) {
  const float dx = to_float(int64_t{x} - mapping.centre_x);
  const float dy = to_float(int64_t{y} - mapping.centre_y);
  const auto from_centre = [&](int64_t centre, float offset) {
    return (centre << mapping.fraction_bits) + (truncate(offset) << mapping.step_bits);
  };
  return {from_centre(mapping.centre_x, dx * mapping.cosine + dy * mapping.sine),
          from_centre(mapping.centre_y, dy * mapping.cosine - dx * mapping.sine)};
}

Position locate(const ShearMapping& mapping, int x, int y) {
  const auto moved = [&](int coordinate, int64_t distance) {
    const int64_t position =
        truncate(64.0 * (to_float(coordinate) - to_float(distance) * mapping.tangent) + 0.5);
    // Leptonica's division rounds the first pixel outside the image into it.
    return position < 0 && position > -64 ? position + 64 : position;
  };
  if (mapping.axis == Axis::horizontal) return {moved(x, int64_t{mapping.line} - y), int64_t{y} * 64};
  return {int64_t{x} * 64, moved(y, int64_t{x} - mapping.line)};
}

Position locate(const ScaleMapping& mapping, int x, int y) { return {mapping.column(x), mapping.row(y)}; }

Position locate(const ExactMapping& mapping, int x, int y) {
  const auto point = mapping.source_point(x, y);
  if (!point) return {nowhere, nowhere};
  const int unit = mapping.whole_pixels ? 1 : 1 << fine_bits;
  return {truncate(point->x * unit), truncate(point->y * unit)};
}

template <class AnyMapping>
void render(const AnyMapping& mapping, const Sampler& sampler, Run run, Word* values) {
  for (int i = 0; i < run.count; ++i) values[i] = sample(sampler, locate(mapping, run.x + i, run.y));
}

void render(const ExactMapping& mapping, const Sampler& sampler, Run run, Word* values) {
  const int dropped_bits = mapping.whole_pixels ? fine_bits : 0;
  std::optional<Segment> segment;
  for (int x = run.x; x < run.x + run.count; ++x) {
    const int offset = x % mapping.segment_length();
    if (offset == 0 || x == run.x) segment = mapping.segment_at(x - offset, run.y);
    Position position{};
    if (segment) {
      const float along = to_float(offset) / (1 + segment->curve * to_float(offset));
      const auto at = [&](const Segment::Coordinate& c) {
        return (c.base + std::lrint(c.start + (c.step + c.bend * along) * along)) >> dropped_bits;
      };
      position = {at(segment->u), at(segment->v)};
    } else {
      position = mapping.position_at(
          x, run.y, std::max({sampler.source.width, sampler.source.height, longest_kernel_side}));
    }
    values[x - run.x] = sample(sampler, position);
  }
}

// The pixels that a rule reads, by row and column, and where the position lies among them.
struct Neighbourhood {
  std::array<std::array<Word, most_taps>, most_taps> pixels;
  int x_fraction;
  int y_fraction;
};

// One channel of a neighbourhood.
struct Channel {
  const Neighbourhood& around;
  int shift;
  Word mask;

  int operator()(int row, int column) const {
    return static_cast<int>(around.pixels[row][column] >> shift & mask);
  }
};

int blend_sixteenths(const Channel& at, bool rounded) {
  const int fx = at.around.x_fraction;
  const int fy = at.around.y_fraction;
  const auto along_row = [&](int row) { return (16 - fx) * at(row, 0) + fx * at(row, 1); };
  return ((16 - fy) * along_row(0) + fy * along_row(1) + (rounded ? 128 : 0)) / 256;
}

int blend_sixty_thirds(const Channel& at) {
  const int fraction = at.around.x_fraction | at.around.y_fraction;
  const int next = at.around.x_fraction != 0 ? at(0, 1) : at(1, 0);
  return ((63 - fraction) * at(0, 0) + fraction * next + 31) / 63;
}

// Carries seven bits below the level between the steps, and rounds each step.
int blend_fine_linear(const Channel& at) {
  const auto between = [](int a, int b, int fraction) {
    return a + (((b - a) * fraction + 512) >> fine_bits);
  };
  const auto along_row = [&](int row) {
    return between(at(row, 0) << 7, at(row, 1) << 7, at.around.x_fraction);
  };
  return (between(along_row(0), along_row(1), at.around.y_fraction) + 64) >> 7;
}

// Weights are in 8192ths, and six bits below the level are carried between the steps.
int blend_fine_cubic(const Channel& at) {
  const auto weight = [](int tap, int fraction) {
    int sum = cubic_coefficient(tap, 0);
    for (int k = 1; k < 4; ++k) sum = ((sum * fraction + 512) >> fine_bits) + cubic_coefficient(tap, k);
    return sum;
  };
  int sum = 0;
  for (int row = 0; row < 4; ++row) {
    int along_row = 0;
    for (int column = 0; column < 4; ++column)
      along_row += weight(column, at.around.x_fraction) * at(row, column);
    sum += weight(row, at.around.y_fraction) * (along_row >> 7);
  }
  return std::clamp((sum + (1 << 18)) >> 19, 0, 255);
}

int blend_smooth(const Channel& ink) {
  Neighbourhood blurred = ink.around;
  for (int row = 0; row < 2; ++row) {
    for (int column = 0; column < 2; ++column) {
      const auto along = [&](int k) { return ink(k, column) + 6 * ink(k, column + 1) + ink(k, column + 2); };
      blurred.pixels[row][column] = std::min(4 * (along(row) + 6 * along(row + 1) + along(row + 2)), 255);
    }
  }
  return blend_fine_linear({blurred, 0, 255});
}

// The taps' weights along one axis.
std::array<float, most_taps> weights_at(Blend blend, int fraction) {
  const WeightPolynomials& polynomials = weight_polynomials(blend);
  const float f = to_float(fraction) * (1.0F / (1 << fine_bits));
  std::array<float, most_taps> weights{};
  for (int tap = 0; tap < taps_of(blend); ++tap) {
    for (int k = 0; k < polynomials.terms; ++k) weights[tap] = weights[tap] * f + polynomials.of_tap[tap][k];
  }
  return weights;
}

template <class ValueAt>
float weighted_sum(Blend blend, const Neighbourhood& around, const ValueAt& value_at) {
  const auto across = weights_at(blend, around.x_fraction);
  const auto down = weights_at(blend, around.y_fraction);
  float sum = 0;
  for (int row = 0; row < taps_of(blend); ++row) {
    float along_row = 0;
    for (int column = 0; column < taps_of(blend); ++column)
      along_row += across[column] * to_float(value_at(row, column));
    sum += down[row] * along_row;
  }
  return sum;
}

int blend_floats(const Sampler& sampler, const Channel& at) {
  float value = 0;
  if (sampler.has_alpha && at.shift != 0) {
    // A transparent pixel's colour must not tint its neighbours.
    const Channel alpha{at.around, 0, 255};
    const auto weighted = [&](int row, int column) { return at(row, column) * alpha(row, column); };
    value = weighted_sum(sampler.blend, at.around, weighted) /
            std::max(weighted_sum(sampler.blend, at.around, alpha), 0.5F);
  } else {
    value = weighted_sum(sampler.blend, at.around, at);
  }
  return static_cast<int>(std::lrint(std::clamp(value, 0.0F, to_float(at.mask))));
}

Word blend_channel(const Sampler& sampler, const Channel& at) {
  switch (sampler.blend) {
    case Blend::sixteenths: return blend_sixteenths(at, sampler.rounded);
    case Blend::sixty_thirds: return blend_sixty_thirds(at);
    case Blend::fine_linear: return blend_fine_linear(at);
    case Blend::fine_cubic: return blend_fine_cubic(at);
    case Blend::smooth: return blend_smooth(at);
    default: return blend_floats(sampler, at);
  }
}

Word blend(const Sampler& sampler, const Neighbourhood& around) {
  const int depth = sampler.source.depth;
  if (sampler.blend == Blend::nearest) return around.pixels[0][0];
  if (depth < 32) return blend_channel(sampler, {around, 0, max_value(depth)});
  Word pixel = 0;
  for (int shift = sampler.has_alpha ? 0 : 8; shift < 32; shift += 8) {
    pixel |= blend_channel(sampler, {around, shift, 255}) << shift;
  }
  return pixel;
}

}  // namespace

Position in_sixteenths(FloatPoint point) {
  if (!(point.x >= 0 && point.y >= 0)) return {-1, -1};
  return {truncate(16.0 * point.x), truncate(16.0 * point.y)};
}

Position position_of(const Mapping& mapping, int x, int y) {
  return std::visit([&](const auto& concrete) { return locate(concrete, x, y); }, mapping);
}

Word sample(const Sampler& sampler, Position position) {
  const ImageView& source = sampler.source;
  const int bits = fraction_bits(sampler.blend);
  const int64_t x = position.u >> bits;
  const int64_t y = position.v >> bits;
  const auto is_inside = [&](int64_t column, int64_t row) {
    return column >= 0 && column < source.width && row >= 0 && row < source.height;
  };
  if (clips(sampler.edge) && !is_inside(x, y)) return sampler.fill;
  if (sampler.edge == Edge::clip_early && !is_inside(x + 1, y + 1)) return sampler.fill;

  Neighbourhood around{
      {}, static_cast<int>(position.u - (x << bits)), static_cast<int>(position.v - (y << bits))};
  const int taps = taps_of(sampler.blend);
  for (int row = 0; row < taps; ++row) {
    for (int column = 0; column < taps; ++column) {
      const int64_t tap_x = x + column - (taps - 1) / 2;
      const int64_t tap_y = y + row - (taps - 1) / 2;
      const bool filled =
          position.u == nowhere || (sampler.edge == Edge::blend_fill && !is_inside(tap_x, tap_y));
      around.pixels[row][column] = filled ? sampler.fill
                                          : source.at(std::clamp<int64_t>(tap_x, 0, source.width - 1),
                                                      std::clamp<int64_t>(tap_y, 0, source.height - 1));
    }
  }
  return blend(sampler, around);
}

void draw_run(const Mapping& mapping, const Sampler& sampler, Run run, Word* row) {
  std::array<Word, longest_run> values;
  std::visit([&](const auto& concrete) { render(concrete, sampler, run, values.data()); }, mapping);
  with_depth(drawn_depth(sampler.blend, sampler.source.depth),
             [&](auto known) { generate_row<known>(row, run.count, [&](int i) { return values[i]; }); });
}

void threshold(Word* row, int count) {
  generate_row<1>(row, count, [&](int x) { return get_pixel(row, x, 8) >> 7; });
}

}  // namespace pixwarp::warp::reference
