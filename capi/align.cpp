#include "jobs/align.h"

#include "boundary.h"
#include "handles.h"
#include "weights.h"

PIXWARP_TEMPLATE* pixwarpTemplateCreate(PIX* pixs) {
  return guarded(__func__, [&] { return new PixwarpTemplate{jobs::prepare_form(image(pixs), {}, 0)}; });
}

PIXWARP_TEMPLATE* pixwarpTemplateCreateWith(PIX* pixs, BOXA* ignored, l_float64 max_difference) {
  return guarded(__func__, [&] {
    std::vector<Rect> rects(ignored != nullptr ? boxes(ignored, "ignored").count : 0);
    for (int i = 0; Rect & rect : rects) rect = boxes(ignored, "ignored").at(i++).rect();
    return new PixwarpTemplate{jobs::prepare_form(image(pixs), rects, max_difference)};
  });
}

void pixwarpTemplateDestroy(PIXWARP_TEMPLATE** pform) { delete_handle(pform); }

PIXWARP_CORRECTION* pixwarpFindAlignment(PIX* pixs, const PIXWARP_TEMPLATE* form, l_int32 family,
                                         const PIXWARP_OPTIONS* options) {
  return guarded(__func__, [&] {
    const jobs::Aligner aligner(non_null(form, "form")->prepared, family_from(family), chosen_in(options));
    return new PixwarpCorrection{aligner(jobs::Page(image(pixs)))};
  });
}

PIX* pixwarpDrawDifferences(PIX* pixs, const PIXWARP_TEMPLATE* form, l_int32 family) {
  return guarded(__func__, [&] {
    return jobs::Aligner(non_null(form, "form")->prepared, family_from(family), {})
        .draw_differences(image(pixs));
  });
}

l_float64 pixwarpCorrectionGetDifference(const PIXWARP_CORRECTION* correction) {
  return guarded(__func__, [&] { return non_null(correction, "correction")->found.difference; });
}

int64_t capi::weight_of(const PIXWARP_TEMPLATE* form) {
  return static_cast<int64_t>(jobs::bytes_held_by(form->prepared));
}
