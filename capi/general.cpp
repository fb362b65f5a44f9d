#include "warp/general.h"

#include "boundary.h"
#include "handles.h"
#include "measure/paper.h"

namespace {

jobs::WarpChoices& chosen(PIXWARP_OPTIONS* options) { return non_null(options, "options")->chosen; }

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
    chosen(options).fill = {static_cast<warp::Border>(border), color};
  });
}

l_ok pixwarpOptionsSetFill(PIXWARP_OPTIONS* options, l_int32 fill, l_uint32 color) {
  return guarded(__func__, [&] { chosen(options).fill = fill_choice_from(fill, color, true); });
}

l_ok pixwarpOptionsChooseCanvas(PIXWARP_OPTIONS* options, l_int32 canvas) {
  return guarded(__func__, [&] {
    require(canvas == PIXWARP_CANVAS_SAME || canvas == PIXWARP_CANVAS_FIT,
            "a warp's canvas is 'same', 'fit' or a rectangle; to crop to the page, chain a deskewing job");
    chosen(options).canvas.reset();
    chosen(options).fit_canvas = canvas == PIXWARP_CANVAS_FIT;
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
    const jobs::WarpChoices choices = chosen_in(options);
    const Word colour =
        choices.fill.colour ? *choices.fill.colour : measure::paper_colour(Planes(share(source)));
    warp::GeneralWarp warp(source, non_null(transform, "transform")->forward, choices.with_colour(colour),
                           pixd != nullptr ? image(pixd, "pixd").size() : source.size());
    if (pixd != nullptr) warp.draw_into(target_image(pixd, "pixd"));
    PIX* result = pixd != nullptr ? pixd : to_c(warp.draw());
    out.set(static_cast<l_int32>(warp.canvas().x), static_cast<l_int32>(warp.canvas().y));
    return result;
  });
}
