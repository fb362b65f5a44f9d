// The lens and the shape that explain a page best.
#pragma once

#include "measure/dewarp/view.h"

namespace pixwarp::measure::dewarp {

struct Model {
  Lens lens;
  FittedCylinder plain;
  FittedCylinder with_relief;

  // From where it is now.
  void refit(const Evidence& evidence);

  bool is_fitted() const { return std::isfinite(plain.cost + with_relief.cost); }
};

// Roughly, from some of the evidence. The view's likely lens is given up if the pose belies it.
Model rough_model(const Evidence& evidence, const View& view);

// Edges may be those of the background, of a shadow or of other leaves. If they have pulled the model away
// from the margins, this is one of the text alone.
std::optional<Model> model_of_foreground_if_misled(const Evidence& evidence, const Model& model,
                                                   const View& view);

}  // namespace pixwarp::measure::dewarp
