#include "support/operations.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace testing {
namespace {

// An argument maker gives a tuple of one or more of a function's arguments. Makers run from left to right.
const auto source = [](const Call& c) { return std::tuple(c.source); };
const auto no_target = [](const Call& c) { return std::tuple(static_cast<PIX*>(nullptr), c.source); };
const auto fill = [](const Call& c) { return std::tuple(c.random.integer(white, black)); };
const auto level = [](const Call& c) { return std::tuple(static_cast<l_uint8>(c.random.bits())); };
const auto colour = [](const Call& c) { return std::tuple(c.random.bits()); };
const auto column = [](const Call& c) { return std::tuple(c.random.integer(0, pixGetWidth(c.source) - 1)); };
const auto row = [](const Call& c) { return std::tuple(c.random.integer(0, pixGetHeight(c.source) - 1)); };
const auto any_line = [](const Call& c) {
  return std::tuple(c.random.integer(-20, pixGetHeight(c.source) + 20));
};

auto integer(int low, int high) {
  return [=](const Call& c) { return std::tuple(c.random.integer(low, high)); };
}

auto real(double low, double high) {
  return [=](const Call& c) { return std::tuple(c.random.real(low, high)); };
}

const auto direction = [](const Call& c) { return std::tuple(c.random.integer(0, 1) == 0 ? -1 : 1); };

// Half are the slight angles of scans.
auto angle(double largest) {
  return [=](const Call& c) {
    return std::tuple(c.random.below(2) == 0 ? c.random.real(-0.1, 0.1) : c.random.real(-largest, largest));
  };
}

// Leptonica corrupts its heap if it shifts a row in place by more than its width.
const auto safe_shift = [](const Call& c) {
  return std::tuple(c.random.integer(1 - pixGetWidth(c.source), pixGetWidth(c.source) - 1));
};
const auto safe_angle = [](const Call& c) {
  return angle(std::atan(0.4 * pixGetWidth(c.source) / pixGetHeight(c.source)))(c);
};

const auto factors = [](const Call& c) {
  if (c.random.below(3) == 0) {
    const float special = c.random.one_of({0.0625F, 0.125F, 0.25F, 0.5F, 0.7F, 1.0F, 1.4F, 2.0F, 4.0F, 0.2F});
    return std::tuple(special, special);
  }
  const float x = c.random.below(2) == 0 ? c.random.real(0.06, 0.8) : c.random.real(0.6, 2.5);
  return std::tuple(x, c.random.below(2) == 0 ? x : x * c.random.real(0.7, 1.4));
};

const auto shading_factor = [](const Call& c) {
  if (c.random.below(3) == 0)
    return std::tuple(
        c.random.one_of({0.5F, 0.33333F, 1 / 3.0F, 0.25F, 0.16667F, 1 / 6.0F, 0.125F, 0.0625F}));
  return std::tuple(c.random.below(2) == 0 ? c.random.real(0.03, 0.2) : c.random.real(0.2, 0.99));
};

// Up to a little over the image's own; one side may be left to the proportions.
const auto new_size = [](const Call& c) {
  const auto side = [&](int own) { return c.random.integer(own / 8 + 1, own + own / 4); };
  const int width = side(pixGetWidth(c.source));
  const int height = side(pixGetHeight(c.source));
  const int left_out = c.random.below(4);
  return std::tuple(left_out == 0 ? 0 : width, left_out == 1 ? 0 : height);
};

const auto copies = [](const Call& c) {
  return std::tuple(c.random.integer(1, c.random.one_of({5, 5, 20})));
};
const auto power_of_two = [](const Call& c) { return std::tuple(1 << (c.random.integer(0, 4) & 7)); };
const auto no_table = [](const Call&) { return std::tuple(static_cast<l_uint8*>(nullptr)); };
const auto no_number = [](const Call&) { return std::tuple(static_cast<float*>(nullptr)); };

// Leptonica stores an index that its colormap lacks.
const auto pixel_value = [](const Call& c) {
  const int colours = pixcmapGetCount(pixGetColormap(c.source));
  return std::tuple(c.random.integer(0, colours > 0 ? colours - 1 : 300));
};

const auto fraction = real(0, 1);
const auto mask = [](const Call& c) {
  return std::tuple(c.random.below(2) == 0 ? c.random.image(gray8) : Picture());
};
const auto canvas = [](const Call& c) {
  return c.random.below(2) == 0 ? std::tuple(0, 0)
                                : std::tuple(pixGetWidth(c.source), pixGetHeight(c.source));
};

struct Floats {
  mutable std::vector<float> values;
  operator float*() const { return values.data(); }
};

auto coefficients(const char* family) {
  return [=](const Call& c) { return std::tuple(Floats{random_coefficients(family, c.source, c.random)}); };
}

// Near the image's corners: all four clockwise, or the three that Leptonica's sequential warp is safe with.
auto corners(int count) {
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

const auto box = [](const Call& c) {
  const auto [x] = column(c);
  const auto [y] = row(c);
  const int width = c.random.integer(1, pixGetWidth(c.source));
  return std::tuple(OneBox(boxCreate(x, y, width, c.random.integer(1, pixGetHeight(c.source)))),
                    static_cast<BOX**>(nullptr));
};

const auto other_image = [](const Call& c) { return std::tuple(Picture(pixFlipLR(nullptr, c.source))); };

const auto deskewing = [](const Call& c) {
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetOrient(options, c.random.below(2));
  pixwarpDeskewOptionsSetMaxAngle(options, c.random.real(0, 45));
  pixwarpDeskewOptionsSetCanvas(options, c.random.integer(0, 1));
  return std::tuple(options);
};

const auto general = [](const Call& c) {
  const auto count = c.random.one_of({2, 3, 4, 4});
  const int family = count < 4 ? count - 1 : c.random.one_of({PIXWARP_PROJECTIVE, PIXWARP_BILINEAR});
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

template <class Result, class... Parameters, class... Makers>
Operation operation(const char* name, Result (*ours)(Parameters...), unsigned kinds, Makers... makers) {
  constexpr bool in_place = std::is_same_v<Result, l_ok>;
  const auto run = [=](Call call) -> PIX* {
    if (in_place) call.source = pixCopy(nullptr, call.source);
    if (call.source == nullptr) return nullptr;
    const auto parts = std::tuple{std::tuple(), makers(call)...};
    const auto arguments = std::apply([](const auto&... part) { return std::tuple_cat(part...); }, parts);
    if (call.before_call) call.before_call();
    const Result result = std::apply(reinterpret_cast<decltype(ours)>(call.function), arguments);
    if constexpr (in_place) {
      if (result != 0) pixDestroy(&call.source);
      return call.source;
    } else {
      return result;
    }
  };
  return {name, reinterpret_cast<void*>(ours), kinds, run, in_place};
}

#define OP(function, ...) all.push_back(operation(#function, function, __VA_ARGS__))

constexpr unsigned plain = all_kinds & ~mapped;
constexpr unsigned colours = rgb | rgba;
constexpr unsigned opaque = all_kinds & ~mapped_alpha;
constexpr unsigned averaged = all_kinds & ~(binary | mapped1 | gray16);

// The Pta forms solve more exactly than Leptonica's do, so they mirror no kind.
#define FAMILY(Name, count)                                                          \
  OP(pix##Name##Sampled, plain & ~gray16, source, coefficients(#Name), fill);        \
  OP(pix##Name, all_kinds & ~(gray16 | mapped1), source, coefficients(#Name), fill); \
  OP(pix##Name##Color, colours, source, coefficients(#Name), colour);                \
  OP(pix##Name##Gray, gray8, source, coefficients(#Name), level);                    \
  OP(pix##Name##SampledPta, 0, source, corners(count), corners(count), fill);        \
  OP(pix##Name##Pta, 0, source, corners(count), corners(count), fill);               \
  OP(pix##Name##PtaColor, 0, source, corners(count), corners(count), colour);        \
  OP(pix##Name##PtaGray, 0, source, corners(count), corners(count), level);          \
  OP(pix##Name##PtaWithAlpha, 0, source, corners(count), corners(count), mask, fraction, integer(0, 20))

void add_core(std::vector<Operation>& all) {
  OP(pixCopy, all_kinds, no_target);
  OP(pixCreateTemplate, all_kinds, source);
  OP(pixInvert, plain, no_target);
  OP(pixClearAll, all_kinds, source);
  OP(pixSetAll, plain, source);
  OP(pixSetAllArbitrary, all_kinds, source, integer(0, 300));
  OP(pixRemoveColormap, mapped, source, integer(0, 4));
  OP(pixConvertTo1, all_kinds, source, integer(0, 256));
  OP(pixConvertTo8, opaque & ~mapped1, source, integer(0, 1));
  OP(pixConvertTo32, opaque & ~mapped1, source);
  OP(pixAddBorder, all_kinds & ~rgba, source, integer(0, 40), pixel_value);
  OP(pixAddBorderGeneral, all_kinds & ~rgba, source, integer(0, 40), integer(0, 40), integer(0, 9),
     integer(0, 9), pixel_value);
  OP(pixRemoveBorder, all_kinds, source, integer(0, 5));
  OP(pixRemoveBorderGeneral, all_kinds, source, integer(0, 5), integer(0, 5), integer(0, 5), integer(0, 5));
  OP(pixClipRectangle, all_kinds & ~rgba, source, box);
}

void add_moves(std::vector<Operation>& all) {
  OP(pixHShear, opaque, no_target, any_line, angle(1.57), fill);
  OP(pixVShear, opaque, no_target, any_line, angle(1.57), fill);
  OP(pixHShearCorner, opaque, no_target, angle(1.5), fill);
  OP(pixVShearCorner, opaque, no_target, angle(1.5), fill);
  OP(pixHShearCenter, opaque, no_target, angle(1.5), fill);
  OP(pixVShearCenter, opaque, no_target, angle(1.5), fill);
  OP(pixHShearIP, plain, source, row, safe_angle, fill);
  OP(pixVShearIP, plain, source, column, angle(0.7), fill);
  OP(pixHShearLI, gray8 | rgb | mapped2 | mapped4 | mapped8, source, row, angle(1.5), fill);
  OP(pixVShearLI, gray8 | rgb | mapped2 | mapped4 | mapped8, source, column, angle(1.5), fill);
  OP(pixRasterop, plain, source, safe_shift, any_line, column, row, integer(0, 15), other_image,
     integer(-40, 40), integer(-9, 9));
  OP(pixRasteropFullImage, plain, source, other_image, integer(0, 15));
  OP(pixRasteropHip, all_kinds, source, any_line, integer(1, 90), safe_shift, fill);
  OP(pixRasteropVip, all_kinds, source, integer(-20, 40), integer(1, 130), any_line, fill);
  OP(pixRasteropIP, all_kinds, source, safe_shift, any_line, fill);
  OP(pixTranslate, all_kinds, no_target, safe_shift, any_line, fill);
}

void add_rotations(std::vector<Operation>& all) {
  OP(pixRotate, opaque & ~(gray16 | mapped1), source, angle(3.2), integer(1, 3), fill, canvas);
  OP(pixEmbedForRotation, opaque, source, angle(3.2), fill, canvas);
  OP(pixRotateBySampling, opaque & ~mapped1, source, column, any_line, angle(7), fill);
  OP(pixRotateWithAlpha, colours | mapped2 | mapped4 | mapped8, source, angle(3.2), mask, fraction);
  OP(pixRotateAM, averaged, source, angle(7), fill);
  OP(pixRotateAMColor, colours, source, angle(7), colour);
  OP(pixRotateAMGray, gray8, source, angle(7), level);
  OP(pixRotateAMCorner, averaged | binary, source, angle(1), fill);
  OP(pixRotateAMColorCorner, colours, source, angle(1), colour);
  OP(pixRotateAMGrayCorner, gray8, source, angle(1), level);
  OP(pixRotateAMColorFast, rgb, source, angle(7), colour);
  OP(pixRotateShear, opaque, source, column, row, angle(0.55), fill);
  OP(pixRotate2Shear, opaque, source, column, row, angle(0.55), fill);
  OP(pixRotate3Shear, opaque, source, column, row, angle(0.55), fill);
  OP(pixRotateShearCenter, opaque, source, angle(0.55), fill);
  OP(pixRotateShearIP, plain, source, column, row, safe_angle, fill);
  OP(pixRotateShearCenterIP, plain, source, safe_angle, fill);
  OP(pixRotateOrth, all_kinds, source, integer(0, 3));
  OP(pixRotate90, all_kinds, source, direction);
  OP(pixRotate180, all_kinds, no_target);
  OP(pixFlipLR, all_kinds, no_target);
  OP(pixFlipTB, all_kinds, no_target);
}

void add_scalings(std::vector<Operation>& all) {
  OP(pixScale, all_kinds, source, factors);
  OP(pixScaleGeneral, all_kinds, source, factors, fraction, integer(0, 5));
  OP(pixScaleToSize, all_kinds, source, new_size);
  OP(pixScaleLI, averaged | gray16, source, factors);
  OP(pixScaleGrayLI, gray8, source, factors);
  OP(pixScaleColorLI, colours, source, factors);
  OP(pixScaleBySampling, all_kinds, source, factors);
  OP(pixScaleBinary, binary | mapped1, source, factors);
  OP(pixScaleAreaMap, averaged, source, factors);
  OP(pixScaleSmooth, averaged & ~(rgba | mapped_alpha), source, factors);
  OP(pixScaleToSizeRel, all_kinds, source, integer(-30, 30), integer(-30, 30));
  OP(pixScaleToResolution, all_kinds, source, real(20, 700), real(50, 400), no_number);
  OP(pixScaleWithAlpha, colours | mapped2 | mapped4 | mapped8, source, factors, mask, fraction);
  OP(pixScaleBySamplingToSize, all_kinds, source, new_size);
  OP(pixScaleByIntSampling, all_kinds, source, integer(1, 9));
  OP(pixScaleAreaMap2, averaged, source);
  OP(pixScaleAreaMapToSize, averaged, source, new_size);
  OP(pixScaleSmoothToSize, averaged & ~(rgba | mapped_alpha), source, new_size);
  OP(pixScaleGrayMinMax, gray8, source, integer(1, 9), integer(1, 9), integer(1, 3));
  OP(pixScaleColor2xLI, colours, source);
  OP(pixScaleColor4xLI, colours, source);
  OP(pixScaleGray2xLI, gray8, source);
  OP(pixScaleGray4xLI, gray8, source);
  OP(pixScaleGray2xLIThresh, gray8, source, integer(0, 256));
  OP(pixScaleGray4xLIThresh, gray8, source, integer(0, 256));
  OP(pixExpandReplicate, all_kinds & ~(rgba | mapped1), source, integer(1, 4));
}

void add_binary_scalings(std::vector<Operation>& all) {
  OP(pixReduceBinary2, binary, source, no_table);
  OP(pixReduceRankBinary2, binary, source, integer(1, 4), no_table);
  OP(pixReduceRankBinaryCascade, binary, source, integer(1, 4), integer(0, 4), integer(0, 4), integer(0, 4));
  OP(pixExpandBinaryReplicate, binary, source, copies, integer(1, 3));
  OP(pixExpandBinaryPower2, binary, source, power_of_two);
  OP(pixScaleToGray, binary, source, shading_factor);
  OP(pixScaleToGrayFast, binary, source, shading_factor);
  OP(pixScaleToGray2, binary, source);
  OP(pixScaleToGray3, binary, source);
  OP(pixScaleToGray4, binary, source);
  OP(pixScaleToGray6, binary, source);
  OP(pixScaleToGray8, binary, source);
  OP(pixScaleToGray16, binary, source);
}

}  // namespace

std::vector<float> random_coefficients(const std::string& family, PIX* image, Random& random) {
  const auto w = static_cast<float>(pixGetWidth(image));
  const auto h = static_cast<float>(pixGetHeight(image));
  const float turn = random.below(2) == 0 ? random.real(-0.1, 0.1) : random.real(-3.2, 3.2);
  const float zoom = random.below(4) != 0 ? random.real(0.9, 1.1) : random.real(0.3, 3);
  // Rounded through doubles, so that the last bit of a float sine can't differ between machines.
  const auto a = static_cast<float>(zoom * std::cos(double{turn}));
  const auto b = static_cast<float>(zoom * std::sin(double{turn}));
  const float dx = w / 2 - a * w / 2 + b * h / 2 + random.real(-5, 5);
  const float dy = h / 2 - b * w / 2 - a * h / 2 + random.real(-5, 5);
  const float first = random.real(-0.2, 0.2) / w;
  const float second = random.real(-0.2, 0.2) / h;
  if (family == "Bilinear") return {a, -b, second, dx, b, a, first, dy};
  return {a, -b, dx, b, a, dy, first, second};
}

const std::vector<Operation>& operations() {
  static const std::vector<Operation> list = [] {
    std::vector<Operation> all;
    add_core(all);
    FAMILY(Affine, 3);
    FAMILY(Projective, 4);
    FAMILY(Bilinear, 4);
    OP(pixAffineSequential, 0, source, corners(3), corners(3), integer(0, 30), integer(0, 30));
    add_moves(all);
    add_rotations(all);
    add_scalings(all);
    add_binary_scalings(all);
    OP(pixDeskew, 0, source, integer(0, 2));
    OP(pixwarpWarp, 0, no_target, general);
    OP(pixwarpRectify, 0, source, corners(4), integer(0, 90), integer(0, 90));
    OP(pixwarpDeskew, 0, source, deskewing);
    OP(pixwarpRotateDegrees, 0, source, real(-200, 200), deskewing);
    OP(pixwarpThumbnail, 0, source, new_size);
    return all;
  }();
  return list;
}

}  // namespace testing
