#include "boundary.h"

#include "jobs/fill_choice.h"

namespace pixwarp::capi {

int threshold_from(l_int32 threshold) {
  require(threshold >= 0 && threshold <= 256, "the threshold is ", threshold, "; expected 0 to 256");
  return threshold;
}

Family family_from(l_int32 family) {
  require(family >= PIXWARP_CONFORMAL && family <= PIXWARP_MESH, "the family is ", family,
          "; expected PIXWARP_CONFORMAL to PIXWARP_MESH");
  return static_cast<Family>(family);
}

warp::Filter filter_from(l_int32 filter) {
  require(filter >= PIXWARP_FILTER_DEFAULT && filter <= PIXWARP_FILTER_LANCZOS3, "the filter is ", filter,
          "; expected a PIXWARP_FILTER_* value");
  return static_cast<warp::Filter>(filter);
}

Fill fill_from(l_int32 incolor) {
  require(incolor == L_BRING_IN_WHITE || incolor == L_BRING_IN_BLACK, "incolor is ", incolor,
          "; expected L_BRING_IN_WHITE or L_BRING_IN_BLACK");
  return incolor == L_BRING_IN_WHITE ? Fill::white : Fill::black;
}

jobs::FillChoice fill_choice_from(l_int32 fill, l_uint32 color, bool may_keep) {
  switch (fill) {
    case PIXWARP_FILL_COLOR: return {.colour = color};
    case PIXWARP_FILL_PAPER: return jobs::FillChoice::paper();
    case PIXWARP_FILL_WHITE: return {};
    case PIXWARP_FILL_BLACK: return {.colour = gray_colour(0)};
    case PIXWARP_FILL_TRANSPARENT: return {warp::Border::transparent};
    case PIXWARP_FILL_REPEAT: return {warp::Border::repeat};
    case PIXWARP_FILL_KEEP:
      require(may_keep, "the fill 'keep' is only for a warp into an existing image");
      return {warp::Border::keep};
    default: fail(ErrorKind::argument, "the fill is ", fill, "; expected a PIXWARP_FILL_* value");
  }
}

}  // namespace pixwarp::capi
