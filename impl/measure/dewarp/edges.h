// The long edges on a page: of its rules and pictures, and of the paper itself. Which of them are straight on
// paper is for the fit to say.
#pragma once

#include "measure/dewarp/evidence.h"
#include "measure/view/field.h"

namespace pixwarp::measure::dewarp {

// In a view whose text is roughly level. Those of the text and of the background are left out.
std::vector<Curve> trace_edges(const Levels& view, const Evidence& text, const CurveFilter& is_on_paper);

}  // namespace pixwarp::measure::dewarp
