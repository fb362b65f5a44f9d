// An argument maker gives a tuple of one or more of a function's arguments. Makers run from left to right.
#pragma once

#include <cmath>
#include <tuple>

#include "support/operations.h"

namespace testing::arguments {

inline const auto source = [](const Call& c) { return std::tuple(c.source); };
inline const auto no_target = [](const Call& c) { return std::tuple(static_cast<PIX*>(nullptr), c.source); };
inline const auto fill = [](const Call& c) { return std::tuple(c.random.integer(white, black)); };
inline const auto level = [](const Call& c) { return std::tuple(static_cast<l_uint8>(c.random.bits())); };
inline const auto colour = [](const Call& c) { return std::tuple(c.random.bits()); };
inline const auto column = [](const Call& c) {
  return std::tuple(c.random.integer(0, pixGetWidth(c.source) - 1));
};
inline const auto row = [](const Call& c) {
  return std::tuple(c.random.integer(0, pixGetHeight(c.source) - 1));
};
inline const auto any_line = [](const Call& c) {
  return std::tuple(c.random.integer(-20, pixGetHeight(c.source) + 20));
};

inline auto integer(int low, int high) {
  return [=](const Call& c) { return std::tuple(c.random.integer(low, high)); };
}

inline auto real(double low, double high) {
  return [=](const Call& c) { return std::tuple(c.random.real(low, high)); };
}

inline const auto direction = [](const Call& c) { return std::tuple(c.random.integer(0, 1) == 0 ? -1 : 1); };

// Half are the slight angles of scans.
inline auto angle(double largest) {
  return [=](const Call& c) {
    return std::tuple(c.random.below(2) == 0 ? c.random.real(-0.1, 0.1) : c.random.real(-largest, largest));
  };
}

// Leptonica corrupts its heap if it shifts a row in place by more than its width.
inline const auto safe_shift = [](const Call& c) {
  return std::tuple(c.random.integer(1 - pixGetWidth(c.source), pixGetWidth(c.source) - 1));
};
inline const auto safe_angle = [](const Call& c) {
  return angle(std::atan(0.4 * pixGetWidth(c.source) / pixGetHeight(c.source)))(c);
};

inline const auto factors = [](const Call& c) {
  if (c.random.below(3) == 0) {
    const float special = c.random.one_of({0.0625F, 0.125F, 0.25F, 0.5F, 0.7F, 1.0F, 1.4F, 2.0F, 4.0F, 0.2F});
    return std::tuple(special, special);
  }
  const float x = c.random.below(2) == 0 ? c.random.real(0.06, 0.8) : c.random.real(0.6, 2.5);
  return std::tuple(x, c.random.below(2) == 0 ? x : x * c.random.real(0.7, 1.4));
};

inline const auto shading_factor = [](const Call& c) {
  if (c.random.below(3) == 0)
    return std::tuple(
        c.random.one_of({0.5F, 0.33333F, 1 / 3.0F, 0.25F, 0.16667F, 1 / 6.0F, 0.125F, 0.0625F}));
  return std::tuple(c.random.below(2) == 0 ? c.random.real(0.03, 0.2) : c.random.real(0.2, 0.99));
};

// Up to a little over the image's own; one side may be left to the proportions.
inline const auto new_size = [](const Call& c) {
  const auto side = [&](int own) { return c.random.integer(own / 8 + 1, own + own / 4); };
  const int width = side(pixGetWidth(c.source));
  const int height = side(pixGetHeight(c.source));
  const int left_out = c.random.below(4);
  return std::tuple(left_out == 0 ? 0 : width, left_out == 1 ? 0 : height);
};

inline const auto copies = [](const Call& c) {
  return std::tuple(c.random.integer(1, c.random.one_of({5, 5, 20})));
};
inline const auto power_of_two = [](const Call& c) { return std::tuple(1 << (c.random.integer(0, 4) & 7)); };
inline const auto no_table = [](const Call&) { return std::tuple(static_cast<l_uint8*>(nullptr)); };
inline const auto no_number = [](const Call&) { return std::tuple(static_cast<float*>(nullptr)); };

// Leptonica stores an index that its colormap lacks.
inline const auto pixel_value = [](const Call& c) {
  const int colours = pixcmapGetCount(pixGetColormap(c.source));
  return std::tuple(c.random.integer(0, colours > 0 ? colours - 1 : 300));
};

inline const auto fraction = real(0, 1);
inline const auto mask = [](const Call& c) {
  return std::tuple(c.random.below(2) == 0 ? c.random.image(gray8) : Picture());
};
inline const auto canvas = [](const Call& c) {
  return c.random.below(2) == 0 ? std::tuple(0, 0)
                                : std::tuple(pixGetWidth(c.source), pixGetHeight(c.source));
};

struct Floats {
  mutable std::vector<float> values;
  operator float*() const { return values.data(); }
};

inline auto coefficients(const char* family) {
  return [=](const Call& c) { return std::tuple(Floats{random_coefficients(family, c.source, c.random)}); };
}

// Near the image's corners: all four clockwise, or the three that Leptonica's sequential warp is safe with.
inline auto corners(int count) {
  return [=](const Call& c) {
    std::vector<float> coordinates;
    for (const int i : count == 4 ? std::vector{0, 1, 2, 3} : std::vector{3, 2, 0}) {
      coordinates.push_back(static_cast<float>(pixGetWidth(c.source)) *
                            (c.random.real(-0.05, 0.05) + (i == 1 || i == 2 ? 1.0F : 0)));
      coordinates.push_back(static_cast<float>(pixGetHeight(c.source)) *
                            (c.random.real(-0.05, 0.05) + (i >= 2 ? 1.0F : 0)));
    }
    return std::tuple(points_of(coordinates));
  };
}

inline const auto box = [](const Call& c) {
  const auto [x] = column(c);
  const auto [y] = row(c);
  const int width = c.random.integer(1, pixGetWidth(c.source));
  return std::tuple(OneBox(boxCreate(x, y, width, c.random.integer(1, pixGetHeight(c.source)))),
                    static_cast<BOX**>(nullptr));
};

inline const auto other_image = [](const Call& c) {
  return std::tuple(Picture(pixFlipLR(nullptr, c.source)));
};

inline const auto deskewing = [](const Call& c) {
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetOrient(options, c.random.below(2));
  pixwarpDeskewOptionsSetMaxAngle(options, c.random.real(0, 45));
  pixwarpDeskewOptionsSetCanvas(options, c.random.integer(0, 1));
  return std::tuple(options);
};

inline const auto general = [](const Call& c) {
  const auto count = c.random.one_of({2, 3, 4, 4, 4});
  const int family =
      count < 4 ? count - 1 : c.random.one_of({PIXWARP_PROJECTIVE, PIXWARP_BILINEAR, PIXWARP_MESH});
  const double zoom = c.random.one_of({1.0, 1.0, 0.3, 2.0});
  const int turn = c.random.below(4);
  std::vector<double> from;
  std::vector<double> to;
  for (int i = 0; i < 2 * count; ++i) {
    const double size = i % 2 == 0 ? pixGetWidth(c.source) : pixGetHeight(c.source);
    const auto on_far_side = [&](int corner) {
      return (i % 2 == 0 ? corner == 1 || corner == 2 : corner >= 2) ? 1 : 0;
    };
    from.push_back(size * on_far_side(i / 2));
    to.push_back(zoom * size *
                 (on_far_side((i / 2 + turn / 3) % 4) + static_cast<double>(c.random.real(-0.2, 0.2))));
  }
  const Options options = pixwarpOptionsCreate();
  pixwarpOptionsSetFilter(options, c.random.integer(0, PIXWARP_FILTER_LANCZOS3));
  const int border = c.random.integer(0, 2);
  pixwarpOptionsSetBorder(options, border, c.random.bits());
  if (c.random.below(4) == 0) pixwarpOptionsFitCanvas(options);
  if (c.random.below(4) == 0) pixwarpOptionsSetCanvas(options, c.random.integer(-20, 20), -7, 300, 40);
  return std::tuple(Mapping(pixwarpTransformFromPoints(family, from.data(), to.data(), count)), options,
                    static_cast<int*>(nullptr), static_cast<int*>(nullptr));
};

}  // namespace testing::arguments
