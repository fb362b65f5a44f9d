#include "boundary.h"
#include "handles.h"
#include "jobs/automatic.h"
#include "jobs/dewarp.h"
#include "weights.h"

namespace {

template <class Make>
PIXWARP_JOB* new_job(const char* function, const Make& make) {
  return guarded(function, [&] { return new PixwarpJob{make()}; });
}

jobs::PageOrder order_from(l_int32 order) {
  require(order == PIXWARP_ORDER_LEFT_TO_RIGHT || order == PIXWARP_ORDER_RIGHT_TO_LEFT, "the order is ",
          order, "; expected PIXWARP_ORDER_LEFT_TO_RIGHT or PIXWARP_ORDER_RIGHT_TO_LEFT");
  return static_cast<jobs::PageOrder>(order);
}

jobs::DeskewOptions or_paper_fill(const PIXWARP_DESKEW_OPTIONS* options) {
  return options != nullptr ? options->chosen : jobs::DeskewOptions{.fill = jobs::FillChoice::paper()};
}

ImagePtr call(PIXWARP_FUNCTION function, void* context, const Image& page, int index) {
  PIX* result = nullptr;
  const l_int32 status = function(to_c(copy_image(page).get()), index, &result, context);
  const ImagePtr owned(reinterpret_cast<Image*>(result));
  if (status != 0) fail(ErrorKind::cancelled, "the job was cancelled by its function");
  StandIns of_this_thread;
  return owned ? share(image(result, "the function's result")) : nullptr;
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

PIXWARP_JOB* pixwarpJobCreateThumbnail(l_int32 w, l_int32 h) {
  return new_job(__func__, [&] { return jobs::thumbnail_job({w, h}); });
}

PIXWARP_JOB* pixwarpJobCreateKeep() { return new_job(__func__, jobs::keeping_job); }

PIXWARP_JOB* pixwarpJobCreateChain(const PIXWARP_JOB* first, const PIXWARP_JOB* second) {
  return new_job(__func__, [&] {
    return jobs::chained(non_null(first, "first")->run, non_null(second, "second")->run);
  });
}

PIXWARP_JOB* pixwarpJobCreateForPages(const PIXWARP_JOB* job, const char* pages) {
  return new_job(__func__, [&] {
    return jobs::limited_to(non_null(job, "job")->run, jobs::PageChoice(non_null(pages, "pages")));
  });
}

PIXWARP_JOB* pixwarpJobCreateOrient() { return new_job(__func__, jobs::orienting_job); }

PIXWARP_JOB* pixwarpJobCreateSplit(l_int32 order, l_int32 force) {
  return new_job(__func__, [&] { return jobs::splitting_job(order_from(order), force != 0); });
}

PIXWARP_JOB* pixwarpJobCreateDewarp(l_float64 focal_length, const PIXWARP_DESKEW_OPTIONS* options) {
  return new_job(__func__, [&] { return jobs::dewarping_job(or_paper_fill(options), focal_length); });
}

PIXWARP_JOB* pixwarpJobCreateAuto(l_int32 skip, l_int32 order, const PIXWARP_DESKEW_OPTIONS* options) {
  return new_job(__func__, [&] {
    require(skip >= 0 && skip <= jobs::skip_all, "skip is ", skip,
            "; expected a sum of PIXWARP_SKIP_* values");
    return jobs::automatic_job(
        skip, order == PIXWARP_ORDER_NO_SPLIT ? std::nullopt : std::optional(order_from(order)),
        or_paper_fill(options));
  });
}

PIXWARP_JOB* pixwarpJobCreateFunction(PIXWARP_FUNCTION function, void* context) {
  return new_job(__func__, [&] {
    if (function == nullptr) return jobs::function_job({});
    return jobs::function_job(
        [=](const Image& page, int index) { return call(function, context, page, index); });
  });
}

void pixwarpJobDestroy(PIXWARP_JOB** pjob) { delete_handle(pjob); }

int64_t capi::weight_of(const PIXWARP_JOB* job) { return static_cast<int64_t>(job->run.bytes_held); }
