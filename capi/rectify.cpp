#include "jobs/rectify.h"

#include "boundary.h"
#include "handles.h"
#include "runtime/messages.h"

namespace {

jobs::RectifyOptions& chosen(PIXWARP_RECTIFY_OPTIONS* options) {
  return non_null(options, "options")->chosen;
}

Quad corners_from(PTA* corners) { return jobs::checked_corners(points(corners, "corners").points()); }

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

l_ok pixwarpRectifyOptionsSetCorners(PIXWARP_RECTIFY_OPTIONS* options, PTA* corners) {
  return guarded(__func__, [&] {
    chosen(options).corners = corners != nullptr ? std::optional(corners_from(corners)) : std::nullopt;
  });
}

l_ok pixwarpRectifyOptionsSetFill(PIXWARP_RECTIFY_OPTIONS* options, l_int32 fill, l_uint32 color) {
  return guarded(__func__, [&] { chosen(options).fill = fill_choice_from(fill, color); });
}

l_ok pixwarpRectifyOptionsSetFilter(PIXWARP_RECTIFY_OPTIONS* options, l_int32 filter) {
  return guarded(__func__, [&] { chosen(options).filter = filter_from(filter); });
}

PIX* pixwarpRectify(PIX* pixs, PTA* corners, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    return jobs::find_rectification(jobs::Page(source), {.size = {w, h}, .corners = corners_from(corners)})
        .drawing.apply(source);
  });
}

PIXWARP_JOB* pixwarpJobCreateRectify(PTA* corners, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] {
    return new PixwarpJob{jobs::rectifying_job({.size = {w, h}, .corners = corners_from(corners)})};
  });
}

PIXWARP_CORRECTION* pixwarpFindRectification(PIX* pixs, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] { return new_rectification(image(pixs), {.size = {w, h}}); });
}

PIXWARP_CORRECTION* pixwarpFindRectificationWith(PIX* pixs, const PIXWARP_RECTIFY_OPTIONS* options) {
  return guarded(__func__, [&] { return new_rectification(image(pixs), chosen_in(options)); });
}
