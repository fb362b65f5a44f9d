// What a page has on it: text, with notes in the margin and the page's number, rules, and pictures.
//
// Specks are told by their size, stains by their softness, and the remains of a border by lying along the
// outline. So a stamp or a blot counts, and a picture as pale as the paper doesn't.
#pragma once

#include "geometry/straight.h"
#include "measure/outline/scene.h"

namespace pixwarp::measure::outline {

// Points whose hull holds all of it, in the scene's pixels. None on a blank page.
std::vector<Point> find_content(const Scene& scene, const Quad& page);

}  // namespace pixwarp::measure::outline
