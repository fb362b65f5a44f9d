#include "jobs/deskew.h"

#include "boundary.h"
#include "handles.h"

namespace {

jobs::DeskewOptions& chosen(PIXWARP_DESKEW_OPTIONS* options) { return non_null(options, "options")->chosen; }

const jobs::Correction& found(const PIXWARP_CORRECTION* correction) {
  return non_null(correction, "correction")->found;
}

std::span<const jobs::Correction> steps_of(const PIXWARP_CORRECTION* correction) {
  const jobs::Correction& all = found(correction);
  return all.steps.empty() ? std::span(&all, 1) : std::span(all.steps);
}

}  // namespace

PIXWARP_DESKEW_OPTIONS* pixwarpDeskewOptionsCreate() {
  return guarded(__func__, [] { return new PixwarpDeskewOptions{}; });
}

void pixwarpDeskewOptionsDestroy(PIXWARP_DESKEW_OPTIONS** poptions) { delete_handle(poptions); }

l_ok pixwarpDeskewOptionsSetMaxAngle(PIXWARP_DESKEW_OPTIONS* options, l_float64 degrees) {
  return guarded(__func__, [&] {
    require(degrees >= 0 && degrees <= measure::widest_skew, "the largest angle is ", degrees,
            "; expected 0 to 45 degrees");
    chosen(options).max_degrees = degrees;
  });
}

l_ok pixwarpDeskewOptionsSetOrient(PIXWARP_DESKEW_OPTIONS* options, l_int32 orient) {
  return guarded(__func__, [&] { chosen(options).orient = orient != 0; });
}

l_ok pixwarpDeskewOptionsSetCanvas(PIXWARP_DESKEW_OPTIONS* options, l_int32 canvas) {
  return guarded(__func__, [&] {
    require(canvas >= PIXWARP_CANVAS_SAME && canvas <= PIXWARP_CANVAS_CONTENT, "the canvas is ", canvas,
            "; expected a PIXWARP_CANVAS_* value");
    chosen(options).canvas = static_cast<jobs::DeskewCanvas>(canvas);
  });
}

l_ok pixwarpDeskewOptionsSetMargin(PIXWARP_DESKEW_OPTIONS* options, l_float64 length, l_int32 unit) {
  return guarded(__func__, [&] {
    require(length >= 0 && std::isfinite(length), "the margin is ", length, "; expected 0 or more");
    require(unit >= PIXWARP_UNIT_PIXELS && unit <= PIXWARP_UNIT_INCHES, "the unit is ", unit,
            "; expected a PIXWARP_UNIT_* value");
    chosen(options).margin = {length, static_cast<jobs::Unit>(unit)};
  });
}

l_ok pixwarpDeskewOptionsSetFill(PIXWARP_DESKEW_OPTIONS* options, l_int32 fill, l_uint32 color) {
  return guarded(__func__, [&] { chosen(options).fill = fill_choice_from(fill, color); });
}

l_ok pixwarpDeskewOptionsSetFilter(PIXWARP_DESKEW_OPTIONS* options, l_int32 filter) {
  return guarded(__func__, [&] { chosen(options).filter = filter_from(filter); });
}

l_ok pixwarpDeskewOptionsSetKeepDepth(PIXWARP_DESKEW_OPTIONS* options, l_int32 keep) {
  return guarded(__func__, [&] { chosen(options).keep_depth = keep != 0; });
}

PIX* pixwarpDeskew(PIX* pixs, const PIXWARP_DESKEW_OPTIONS* options) {
  return guarded(__func__, [&] {
    return jobs::find_correction(jobs::Page(image(pixs)), chosen_in(options)).drawing.apply(image(pixs));
  });
}

PIX* pixwarpRotateDegrees(PIX* pixs, l_float64 degrees, const PIXWARP_DESKEW_OPTIONS* options) {
  return guarded(__func__, [&] {
    const Image& page = image(pixs);
    return jobs::rotation_on_paper(jobs::Page(page), chosen_in(options), degrees).drawing.apply(page);
  });
}

PIXWARP_CORRECTION* pixwarpFindCorrection(PIX* pixs, const PIXWARP_DESKEW_OPTIONS* options) {
  return guarded(__func__, [&] {
    return new PixwarpCorrection{jobs::find_correction(jobs::Page(image(pixs)), chosen_in(options))};
  });
}

void pixwarpCorrectionDestroy(PIXWARP_CORRECTION** pcorrection) { delete_handle(pcorrection); }

PIX* pixwarpCorrectionApply(const PIXWARP_CORRECTION* correction, PIX* pixs) {
  return guarded(__func__, [&] { return found(correction).drawing.apply(image(pixs)); });
}

l_int32 pixwarpCorrectionChangesPage(const PIXWARP_CORRECTION* correction) {
  return guarded_accessor(__func__, [&] { return found(correction).drawing.changes_page() ? 1 : 0; });
}

PTA* pixwarpCorrectionGetCorners(const PIXWARP_CORRECTION* correction) {
  return guarded(__func__, [&]() -> Owned<PointArray> {
    const std::optional<Quad>& corners = found(correction).corners;
    if (!corners) return nullptr;
    auto array = make_array<PointArray>(4);
    for (const Point corner : *corners)
      array->add(static_cast<float>(corner.x), static_cast<float>(corner.y));
    return array;
  });
}

l_float64 pixwarpCorrectionGetDegrees(const PIXWARP_CORRECTION* correction) {
  return guarded(__func__, [&] { return found(correction).degrees; });
}

l_float64 pixwarpCorrectionGetConfidence(const PIXWARP_CORRECTION* correction) {
  return guarded(__func__, [&] { return found(correction).confidence.value_or(0); });
}

l_int32 pixwarpCorrectionGetQuarterTurns(const PIXWARP_CORRECTION* correction) {
  return guarded(__func__, [&] { return found(correction).drawing.quarter_turns; });
}

l_float64 pixwarpCorrectionGetOrientationConfidence(const PIXWARP_CORRECTION* correction) {
  return guarded(__func__, [&] { return found(correction).turn_confidence; });
}

l_int32 pixwarpCorrectionGetDoubts(const PIXWARP_CORRECTION* correction) {
  return guarded_accessor(__func__, [&] { return found(correction).doubts; });
}

PIXWARP_TRANSFORM* pixwarpCorrectionGetTransform(const PIXWARP_CORRECTION* correction) {
  return guarded(__func__, [&] { return new PixwarpTransform{found(correction).drawing.transform()}; });
}

l_ok pixwarpCorrectionGetSize(const PIXWARP_CORRECTION* correction, l_int32* pw, l_int32* ph) {
  return guarded(__func__, [&, out = Outputs(pw, ph)] {
    const Size size = found(correction).drawing.result_size();
    out.set(size.width, size.height);
  });
}

l_int32 pixwarpCorrectionGetStepCount(const PIXWARP_CORRECTION* correction) {
  return guarded_accessor(__func__, [&] { return static_cast<l_int32>(steps_of(correction).size()); });
}

PIXWARP_CORRECTION* pixwarpCorrectionGetStep(const PIXWARP_CORRECTION* correction, l_int32 index) {
  return guarded_accessor(__func__, [&] {
    return new PixwarpCorrection{item_of(steps_of(correction), index, "step", "the correction")};
  });
}

const char* pixwarpCorrectionGetName(const PIXWARP_CORRECTION* correction) {
  return guarded_accessor(__func__, [&] { return found(correction).name; });
}

l_int32 pixwarpCorrectionIsPhotograph(const PIXWARP_CORRECTION* correction) {
  return guarded_accessor(__func__, [&] { return found(correction).is_photograph ? 1 : 0; });
}
