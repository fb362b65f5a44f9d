// The mappings, a vector of pixels at a time. Each sum is in the reference's order, and unfused, so that
// every CPU rounds alike.
#if defined(PIXWARP_WARP_LOCATE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_LOCATE_INL_H
#undef PIXWARP_WARP_LOCATE_INL_H
#else
#define PIXWARP_WARP_LOCATE_INL_H
#endif

#include "warp/simd/strategy-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

struct IntPair {
  Ints u, v;
};

// Adding this float and truncating gives the same as adding a double 0.5; a float 0.5 would round
// 0.49999997 up.
inline constexpr float just_under_half = 0x1.fffffep-2F;

// Counting in floats would make each vector wait for the last one's sum.
alignas(64) inline constexpr auto counting_numbers = [] {
  std::array<float, longest_run> all{};
  for (int i = 0; i < longest_run; ++i) all[i] = static_cast<float>(i);
  return all;
}();

// Stores position_of(x) for `count` values of x, rounded up to whole vectors.
template <class PositionOf>
HWY_INLINE void store_positions(int first_x, int count, int32_t* u, int32_t* v,
                                const PositionOf& position_of) {
  const Floats first = Set(floats, static_cast<float>(first_x));
#pragma GCC unroll 2
  for (ptrdiff_t i = 0; i < count; i += lanes) {
    const IntPair position = position_of(add_elsewhere(Load(floats, &counting_numbers[i]), first));
    Store(position.u, ints, u + i);
    Store(position.v, ints, v + i);
  }
}

template <Family Kind, bool Interpolated, bool MayBeNegative = true>
HWY_INLINE void locate_by_coefficients(std::array<float, 8> c, Run run, Positions& out) {
  // Scaling a sum's terms by a power of two changes none of its roundings.
  constexpr bool scales_terms = Interpolated && Kind != Family::projective;
  for (float& coefficient : c) coefficient *= scales_terms ? 16 : 1;
  const auto y = static_cast<float>(run.y);
  const auto linear = [&](Floats x, int k)
                          HWY_ATTR { return Add(Mul(Set(floats, c[k]), x), Set(floats, c[k + 1] * y)); };
  const auto coordinate = [&](Floats x, int half) HWY_ATTR {
    if constexpr (Kind == Family::bilinear) {
      const int k = 4 * half;
      return Add(Add(linear(x, k), Mul(Mul(Set(floats, c[k + 2]), x), Set(floats, y))),
                 Set(floats, c[k + 3]));
    } else {
      return add_elsewhere(linear(x, 3 * half), Set(floats, c[3 * half + 2]));
    }
  };
  const auto fixed = [](Floats value) HWY_ATTR {
    if constexpr (Interpolated && !MayBeNegative) {
      return truncate(value);
    } else if constexpr (Interpolated) {
      return round_down(scales_terms ? value : Mul(value, Set(floats, 16)));
    } else {
      return truncate(Add(value, Set(floats, Kind == Family::projective ? 0.5F : just_under_half)));
    }
  };
  store_positions(run.x, run.count, out.u.data(), out.v.data(), [&](Floats x) HWY_ATTR {
    if constexpr (Kind == Family::projective) {
      const Floats reciprocal = Div(Set(floats, 1), Add(linear(x, 6), Set(floats, 1)));
      return IntPair{fixed(Mul(reciprocal, coordinate(x, 0))), fixed(Mul(reciprocal, coordinate(x, 1)))};
    } else {
      return IntPair{fixed(coordinate(x, 0)), fixed(coordinate(x, 1))};
    }
  });
}

template <bool Interpolated>
HWY_INLINE void locate_by_family(const Coefficients& k, Run run, Positions& out) {
  if (k.family == Family::affine) {
    // Its sums are monotonic even as rounded, so the ends tell whether truncating is rounding down.
    const auto is_positive = [&](int x) {
      const FloatPoint point = k.apply(static_cast<float>(x), static_cast<float>(run.y));
      return point.x >= 0 && point.y >= 0;
    };
    if (Interpolated && is_positive(run.x) && is_positive(run.x + run.count))
      return locate_by_coefficients<Family::affine, Interpolated, false>(k.c, run, out);
    return locate_by_coefficients<Family::affine, Interpolated>(k.c, run, out);
  }
  if (k.family == Family::bilinear)
    return locate_by_coefficients<Family::bilinear, Interpolated>(k.c, run, out);
  locate_by_coefficients<Family::projective, Interpolated>(k.c, run, out);
}

HWY_FLATTEN inline void locate(const CoefficientMapping& mapping, Run run, Positions& out) {
  if (mapping.interpolated) return locate_by_family<true>(mapping.coefficients, run, out);
  locate_by_family<false>(mapping.coefficients, run, out);
}

HWY_FLATTEN inline void locate(const RotationMapping mapping, Run run, Positions& out) {
  const auto dy = static_cast<float>(run.y - mapping.centre_y);
  const auto from_centre = [&](int centre, Floats offset) HWY_ATTR {
    return Add(Set(ints, centre << mapping.fraction_bits),
               ShiftLeftSame(truncate(offset), mapping.step_bits));
  };
  store_positions(run.x - mapping.centre_x, run.count, out.u.data(), out.v.data(), [&](Floats dx) HWY_ATTR {
    const Floats across = Add(Mul(dx, Set(floats, mapping.cosine)), Set(floats, dy * mapping.sine));
    const Floats down = Sub(Set(floats, dy * mapping.cosine), Mul(dx, Set(floats, mapping.sine)));
    return IntPair{from_centre(mapping.centre_x, across), from_centre(mapping.centre_y, down)};
  });
}

HWY_FLATTEN inline void locate(const ShearMapping mapping, Run run, Positions& out) {
  const Floats y = Set(floats, static_cast<float>(run.y));
  const Floats line = Set(floats, static_cast<float>(mapping.line));
  const auto moved = [&](Floats coordinate, Floats distance) HWY_ATTR {
    const Floats exact = Sub(coordinate, Mul(distance, Set(floats, mapping.tangent)));
    const Ints position = truncate(Add(Mul(exact, Set(floats, 64)), Set(floats, just_under_half)));
    const Lanes just_outside = is_below(Not(position), Set(ints, 63));
    return IfThenElse(just_outside, And(position, Set(ints, 63)), position);
  };
  store_positions(run.x, run.count, out.u.data(), out.v.data(), [&](Floats x) HWY_ATTR {
    if (mapping.axis == Axis::horizontal) return IntPair{moved(x, Sub(line, y)), Set(ints, run.y * 64)};
    return IntPair{ShiftLeft<6>(truncate(x)), moved(y, Sub(x, line))};
  });
}

HWY_FLATTEN inline void locate(const ScaleMapping mapping, Run run, Positions& out) {
  const auto scaled = [&](Floats coordinate, float step, int64_t last) HWY_ATTR {
    const Floats exact =
        Add(Mul(coordinate, Set(floats, step)), Set(floats, mapping.interpolated ? 0 : just_under_half));
    return Min(truncate(exact), Set(ints, static_cast<int32_t>(last)));
  };
  const Ints v = scaled(Set(floats, static_cast<float>(run.y)), mapping.step.y, mapping.last_v);
  store_positions(run.x, run.count, out.u.data(), out.v.data(), [&](Floats x) HWY_ATTR {
    return IntPair{scaled(x, mapping.step.x, mapping.last_u), v};
  });
}

template <int DroppedBits>
HWY_INLINE void locate_in_segment(const Segment segment, int offset, int count, int32_t* u, int32_t* v) {
  const auto at = [&](Floats along, bool bends) HWY_ATTR {
    const auto coordinate = [&](const Segment::Coordinate& c) HWY_ATTR {
      const Floats step =
          bends ? Add(Set(floats, c.step), Mul(Set(floats, c.bend), along)) : Set(floats, c.step);
      return ShiftRight<DroppedBits>(
          Add(Set(ints, c.base), round(Add(Set(floats, c.start), Mul(step, along)))));
    };
    return IntPair{coordinate(segment.u), coordinate(segment.v)};
  };
  if (segment.u.bend != 0 || segment.v.bend != 0) {
    return store_positions(offset, count, u, v, [&](Floats i) HWY_ATTR { return at(i, true); });
  }
  if (segment.curve == 0)
    return store_positions(offset, count, u, v, [&](Floats i) HWY_ATTR { return at(i, false); });
  store_positions(offset, count, u, v, [&](Floats i) HWY_ATTR {
    return at(Div(i, Add(Set(floats, 1), Mul(Set(floats, segment.curve), i))), false);
  });
}

HWY_FLATTEN inline void locate(const ExactMapping& mapping, Run run, Positions& out) {
  for (int done = 0; done < run.count;) {
    const int offset = (run.x + done) & (mapping.segment_length() - 1);
    const int count = std::min(mapping.segment_length() - offset, (run.count - done + lanes - 1) & -lanes);
    if (const auto segment = mapping.segment_at(run.x + done - offset, run.y)) {
      if (mapping.whole_pixels) {
        locate_in_segment<fine_bits>(*segment, offset, count, &out.u[done], &out.v[done]);
      } else {
        locate_in_segment<0>(*segment, offset, count, &out.u[done], &out.v[done]);
      }
    } else {
      for (int i = done; i < done + count; ++i) {
        const Position position = mapping.position_at(run.x + i, run.y, longest_kernel_side);
        out.u[i] = static_cast<int32_t>(position.u);
        out.v[i] = static_cast<int32_t>(position.v);
      }
    }
    done += count;
  }
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
