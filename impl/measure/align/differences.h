// A picture of where a scan differs from its form.
#pragma once

#include "measure/align/align.h"

namespace pixwarp::measure::align {

// In the form's plane: the scan in gray, with a red tint where it differs and the form's own content in red
// there.
ImagePtr draw_differences(const Image& scan, const Form& form, const Overlay& overlay);

}  // namespace pixwarp::measure::align
