#include "warp/general.h"

#include "boundary.h"
#include "handles.h"
#include "jobs/rectify.h"
#include "jobs/thumbnail.h"

namespace {

warp::WarpOptions& chosen(PIXWARP_OPTIONS* options) { return non_null(options, "options")->chosen; }

}  // namespace

PIXWARP_OPTIONS* pixwarpOptionsCreate() {
  return guarded(__func__, [] { return new PixwarpOptions{}; });
}

void pixwarpOptionsDestroy(PIXWARP_OPTIONS** poptions) { delete_handle(poptions); }

l_ok pixwarpOptionsSetFilter(PIXWARP_OPTIONS* options, l_int32 filter) {
  return guarded(__func__, [&] { chosen(options).filter = filter_from(filter); });
}

l_ok pixwarpOptionsSetBorder(PIXWARP_OPTIONS* options, l_int32 border, l_uint32 color) {
  return guarded(__func__, [&] {
    require(border >= PIXWARP_BORDER_COLOR && border <= PIXWARP_BORDER_KEEP, "the border is ", border,
            "; expected a PIXWARP_BORDER_* value");
    chosen(options).border = static_cast<warp::Border>(border);
    chosen(options).colour = color;
  });
}

l_ok pixwarpOptionsSetCanvas(PIXWARP_OPTIONS* options, l_int32 x, l_int32 y, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] {
    checked_size(w, h, 1);
    chosen(options).canvas = Rect{x, y, w, h};
    chosen(options).fit_canvas = false;
  });
}

l_ok pixwarpOptionsFitCanvas(PIXWARP_OPTIONS* options) {
  return guarded(__func__, [&] { chosen(options).fit_canvas = true; });
}

PIX* pixwarpWarp(PIX* pixd, PIX* pixs, const PIXWARP_TRANSFORM* transform, const PIXWARP_OPTIONS* options,
                 l_int32* px, l_int32* py) {
  return guarded(__func__, [&, out = Outputs(px, py)] {
    const Image& source = image(pixs);
    warp::GeneralWarp warp(source, non_null(transform, "transform")->forward, chosen_in(options),
                           pixd != nullptr ? image(pixd, "pixd").size() : source.size());
    if (pixd != nullptr) warp.draw_into(target_image(pixd, "pixd"));
    PIX* result = pixd != nullptr ? pixd : to_c(warp.draw());
    out.set(static_cast<l_int32>(warp.canvas().x), static_cast<l_int32>(warp.canvas().y));
    return result;
  });
}

PIX* pixwarpRectify(PIX* pixs, PTA* corners, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] {
    const Image& source = image(pixs);
    return jobs::rectification(jobs::Page(source), points(corners, "corners").points(), {w, h})
        .drawing.apply(source);
  });
}

PIX* pixwarpThumbnail(PIX* pixs, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] { return jobs::thumbnail(image(pixs), {w, h}); });
}
