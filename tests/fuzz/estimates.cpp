// Pages that are drawn from any bytes, through every estimate. What one finds must be finite, and drawable.
#include <cmath>

#include "expect.h"
#include "support/meshes.h"
#include "support/photos.h"
#include "support/print.h"
#include "support/steps.h"

using namespace testing;

namespace {

// Some real print, with rules, blots and hatching on it.
Picture form_from(Random& script) {
  static const Picture print = sample_page();
  const int width = 1 + script.below(420);
  const int height = 1 + script.below(420);
  Picture form = pixClipRectangle(
      print, OneBox(boxCreate(script.below(800), script.below(1200), width, height)), nullptr);
  for (int marks = script.below(6); marks > 0; --marks) {
    const int x = script.below(width);
    const int y = script.below(height);
    const int across = 1 + script.below(script.one_of({4, width}));
    const int down = 1 + script.below(script.one_of({4, height}));
    const int op = script.one_of({PIX_SET, PIX_CLR, PIX_NOT(PIX_DST)});
    const int step = 2 + script.below(40);
    for (int copies = script.one_of({1, 1, 30}); copies > 0; --copies)
      pixRasterop(form, x + (across < down ? (copies - 1) * step : 0),
                  y + (across < down ? 0 : (copies - 1) * step), across, down, op, nullptr, 0, 0);
  }
  return form;
}

// The form as a scanner or a camera might see it, at any depth and resolution.
Picture view_of(const Picture& form, Random& script) {
  Picture view = turned(form, script.real(-8, 8) + 90.0 * script.below(4));
  if (view == nullptr || script.below(2) == 0) {
    const int width = 1 + script.below(500);
    const Picture ground = script.image(rgb, width, 1 + script.below(500));
    if (script.below(4) != 0) pixSetAllArbitrary(ground, script.bits());
    Corners corners = outer_corners(ground);
    for (size_t i = 0; i < corners.size(); ++i)
      corners[i] += (corners[i] > 0 ? -1.0 : 1.0) * script.real(-0.05, 0.3) *
                    (i % 2 == 0 ? width : pixGetHeight(ground));
    view = laid_on(ground, form, corners);
  }
  if (view != nullptr && script.below(3) == 0) {
    const Place sway(script.real(-20, 20), script.real(-30, 30));
    const double reach = script.real(20, 300);
    const auto place_of = [&](double x, double y) {
      return Place(x, y) + sway * (std::exp(-x / reach) * (y / 200 - 1));
    };
    const Picture bent = bent_by(view, pixGetWidth(view), pixGetHeight(view), script.bits(), place_of);
    if (bent != nullptr) view = bent;
  }
  const int depth = script.below(4);
  view = depth == 0  ? pixConvertTo1(view, 128)
         : depth < 3 ? pixConvertTo8(view, depth - 1)
                     : pixConvertTo32(view);
  if (depth == 3 && script.below(4) == 0) pixSetSpp(view, 4);
  const int across = script.integer(50, 400);
  pixSetResolution(view, across, script.below(2) == 0 ? across : script.integer(50, 400));
  return view;
}

Correction estimate(const Picture& form, const Picture& view, Random& script) {
  const int which = script.below(5);
  if (which == 4) {
    const Job job = pixwarpJobCreateDewarp(script.one_of({0.0, 0.0, 1e-9, 50.0, 1e300}), nullptr);
    return pixwarpPageGetCorrection(PreparedPage(pixwarpJobMeasure(job, view)));
  }
  if (which == 3) {
    const Job cut = script.below(2) == 0 ? splitting(true) : Job(pixwarpJobCreateKeep());
    const Job job = cut >> automatic(script.below(32), script.below(3)) >>
                    on_paper(script.one_of({"", "A6", "90x40px"}), 60);
    return pixwarpPageGetCorrection(PreparedPage(pixwarpJobMeasure(job, view)));
  }
  if (which == 0) return pixwarpFindRectification(view, script.one_of({0, 0, 90}), 0);
  if (which == 1) {
    const Template prepared =
        pixwarpTemplateCreateWith(script.below(4) == 0 ? view : form, nullptr, script.below(2));
    const int family = script.one_of({PIXWARP_CONFORMAL, PIXWARP_AFFINE, PIXWARP_PROJECTIVE, PIXWARP_MESH});
    return pixwarpFindAlignment(view, prepared, family, nullptr);
  }
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetOrient(options, 1);
  pixwarpDeskewOptionsSetCanvas(options, script.below(4));
  pixwarpDeskewOptionsSetFill(options, script.below(6), 0);
  return pixwarpFindCorrection(view, options);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  begin_input(4'000'000);
  Random script({data, size});
  const Picture form = form_from(script);
  const Picture view = view_of(form, script);
  const Correction found = estimate(form, view, script);
  if (found == nullptr) return expect(true, "a reason"), 0;
  const double confidences =
      pixwarpCorrectionGetConfidence(found) + pixwarpCorrectionGetOrientationConfidence(found);
  expect(std::isfinite(confidences) && std::abs(pixwarpCorrectionGetDegrees(found)) <= 45,
         "numbers in range");
  int width = 0;
  pixwarpCorrectionGetSize(found, &width, nullptr);
  const Picture drawn = pixwarpCorrectionApply(found, view);
  expect(drawn != nullptr ? pixGetWidth(drawn) == width : pixwarpLastErrorCode() == PIXWARP_ERROR_LIMIT,
         "the correction to draw");
  return 0;
}
