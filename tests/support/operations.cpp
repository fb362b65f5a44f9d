#include "support/operations.h"

#include "support/arguments.h"

namespace testing {
namespace {

using namespace arguments;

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
  OP(pixExpandReplicate, all_kinds & ~mapped1, source, integer(1, 4));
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
    OP(pixwarpScale, 0, source, factors, integer(0, 5));
    OP(pixwarpScaleToSize, 0, source, new_size, integer(0, 5));
    OP(pixwarpThumbnail, 0, source, new_size);
    return all;
  }();
  return list;
}

}  // namespace testing
