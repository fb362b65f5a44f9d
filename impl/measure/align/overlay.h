// Laying a scan exactly on its form, from a placement that is right to a few pixels.
#pragma once

#include "measure/align/form.h"

namespace pixwarp::measure::align {

struct Overlay {
  Transform onto_plane;
  Agreement agreement;
  std::vector<Residual> residuals;  // that remain
  double displaced = 0;
};

// By a projective transform. Nothing if the patches don't lead to one.
std::optional<Overlay> flat_overlay(GrayViews& views, const Form& form, Transform onto_plane);

// From the content that an overlay leaves a little too far off to find, if there is much. Where a form was
// set again, its words may have crept while its boxes stayed.
std::optional<Overlay> rival_overlay(GrayViews& views, const Form& form, const Overlay& flat);

// By a mesh, which starts from that. It follows only the form's own content, and reaches each patch from its
// neighbours, so neither handwriting nor the next row of bubbles draws it away.
std::optional<Overlay> bent_overlay(GrayViews& views, const Form& form, const Overlay& flat);

}  // namespace pixwarp::measure::align
