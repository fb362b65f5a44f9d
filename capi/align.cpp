#include "jobs/align.h"

#include "boundary.h"
#include "handles.h"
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

int64_t capi::weight_of(const PIXWARP_TEMPLATE* form) {
  return static_cast<int64_t>(jobs::bytes_held_by(form->prepared));
}
