#include "boundary.h"
#include "handles.h"
#include "weights.h"

namespace {

template <class Make>
PIXWARP_JOB* new_job(const char* function, const Make& make) {
  return guarded(function, [&] { return new PixwarpJob{make()}; });
}

}  // namespace

PIXWARP_JOB* pixwarpJobCreateDeskew(const PIXWARP_DESKEW_OPTIONS* options) {
  return new_job(__func__, [&] { return jobs::deskewing_job(chosen_in(options)); });
}

PIXWARP_JOB* pixwarpJobCreateRotate(l_float64 degrees, const PIXWARP_DESKEW_OPTIONS* options) {
  return new_job(__func__, [&] { return jobs::rotating_job(degrees, chosen_in(options)); });
}

PIXWARP_JOB* pixwarpJobCreateWarp(const PIXWARP_TRANSFORM* transform, const PIXWARP_OPTIONS* options) {
  return new_job(__func__, [&] {
    return jobs::warping_job(non_null(transform, "transform")->forward, chosen_in(options));
  });
}

PIXWARP_JOB* pixwarpJobCreateRectify(PTA* corners, l_int32 w, l_int32 h) {
  return new_job(__func__, [&] { return jobs::rectifying_job(points(corners, "corners").points(), {w, h}); });
}

PIXWARP_JOB* pixwarpJobCreateAutoRectify(l_int32 w, l_int32 h) {
  return new_job(__func__, [&] { return jobs::rectifying_job({.size = {w, h}}); });
}

PIXWARP_JOB* pixwarpJobCreateAutoRectifyWith(const PIXWARP_RECTIFY_OPTIONS* options) {
  return new_job(__func__, [&] { return jobs::rectifying_job(chosen_in(options)); });
}

PIXWARP_JOB* pixwarpJobCreateAlign(const PIXWARP_TEMPLATE* form, l_int32 family,
                                   const PIXWARP_OPTIONS* options) {
  return new_job(__func__, [&] {
    return jobs::aligning_job({non_null(form, "form")->prepared, family_from(family), chosen_in(options)});
  });
}

PIXWARP_JOB* pixwarpJobCreateScale(l_float64 scalex, l_float64 scaley, l_int32 filter) {
  return new_job(__func__, [&] { return jobs::scaling_job({scalex, scaley}, filter_from(filter)); });
}

PIXWARP_JOB* pixwarpJobCreateScaleToSize(l_int32 w, l_int32 h, l_int32 filter) {
  return new_job(__func__, [&] { return jobs::resizing_job({w, h}, filter_from(filter)); });
}

PIXWARP_JOB* pixwarpJobCreateKeep() { return new_job(__func__, jobs::keeping_job); }

void pixwarpJobDestroy(PIXWARP_JOB** pjob) { delete_handle(pjob); }

int64_t capi::weight_of(const PIXWARP_JOB* job) { return static_cast<int64_t>(job->run.bytes_held); }
