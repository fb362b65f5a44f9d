#include "jobs/align.h"

#include "boundary.h"
#include "handles.h"
#include "jobs/rectify.h"
#include "runtime/messages.h"
#include "weights.h"

PIXWARP_TEMPLATE* pixwarpTemplateCreate(PIX* pixs) {
  return guarded(__func__, [&] { return new PixwarpTemplate{jobs::prepare_form(image(pixs))}; });
}

void pixwarpTemplateDestroy(PIXWARP_TEMPLATE** pform) { delete_handle(pform); }

PIXWARP_CORRECTION* pixwarpFindAlignment(PIX* pixs, const PIXWARP_TEMPLATE* form, l_int32 family,
                                         const PIXWARP_OPTIONS* options) {
  return guarded(__func__, [&] {
    const jobs::Aligner aligner(non_null(form, "form")->prepared, family_from(family), chosen_in(options));
    return new PixwarpCorrection{aligner(image(pixs))};
  });
}

PIXWARP_CORRECTION* pixwarpFindRectification(PIX* pixs, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] {
    jobs::Correction found = jobs::find_rectification(image(pixs), {w, h});
    if (!found.remark.empty()) warn(found.remark);
    return new PixwarpCorrection{std::move(found)};
  });
}

int64_t capi::weight_of(const PIXWARP_TEMPLATE* form) {
  return static_cast<int64_t>(jobs::bytes_held_by(form->prepared));
}
