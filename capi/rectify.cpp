#include "jobs/rectify.h"

#include "boundary.h"
#include "handles.h"
#include "runtime/messages.h"

namespace {

jobs::RectifyOptions& chosen(PIXWARP_RECTIFY_OPTIONS* options) {
  return non_null(options, "options")->chosen;
}

PixwarpCorrection* new_rectification(const Image& photograph, const jobs::RectifyOptions& options) {
  jobs::Correction found = jobs::find_rectification(jobs::Page(photograph), options);
  for (const std::string& remark : found.remarks) warn(remark);
  return new PixwarpCorrection{std::move(found)};
}

}  // namespace

PIXWARP_RECTIFY_OPTIONS* pixwarpRectifyOptionsCreate() {
  return guarded(__func__, [] { return new PixwarpRectifyOptions{}; });
}

void pixwarpRectifyOptionsDestroy(PIXWARP_RECTIFY_OPTIONS** poptions) { delete_handle(poptions); }

l_ok pixwarpRectifyOptionsSetSize(PIXWARP_RECTIFY_OPTIONS* options, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] {
    jobs::check_asked_size({w, h});
    chosen(options).size = {w, h};
  });
}

l_ok pixwarpRectifyOptionsSetOrient(PIXWARP_RECTIFY_OPTIONS* options, l_int32 orient) {
  return guarded(__func__, [&] { chosen(options).orient = orient != 0; });
}

l_ok pixwarpRectifyOptionsSetFocalLength(PIXWARP_RECTIFY_OPTIONS* options, l_float64 millimeters) {
  return guarded(__func__, [&] {
    jobs::check_focal_length(millimeters);
    chosen(options).focal_length = millimeters;
  });
}

PIXWARP_CORRECTION* pixwarpFindRectification(PIX* pixs, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] { return new_rectification(image(pixs), {.size = {w, h}}); });
}

PIXWARP_CORRECTION* pixwarpFindRectificationWith(PIX* pixs, const PIXWARP_RECTIFY_OPTIONS* options) {
  return guarded(__func__, [&] { return new_rectification(image(pixs), chosen_in(options)); });
}
