// Whether a page is bent, and whether a flattening mends it.
//
// No camera bends a straight line, so only a curve that is bowed in the view and straight on the paper speaks
// for bending. Hatching and slanted text are straight already, and handwriting and graphs stay bowed. The
// edges of old leaves wander, so it takes more of them than of text.
#pragma once

#include "measure/dewarp/cylinder_fit.h"
#include "measure/dewarp/dewarp.h"
#include "measure/dewarp/flattening.h"

namespace pixwarp::measure::dewarp {

struct Verdict {
  Dewarping::Finding finding;
  double confidence = 0;
  double strength = 0;  // of the case for bending, which is made at 1
};

// `bent` is the cylinder with its relief and its correction.
Verdict judge(const Evidence& evidence, const Lens& lens, const Cylinder& cylinder, const Flattening& bent);

}  // namespace pixwarp::measure::dewarp
