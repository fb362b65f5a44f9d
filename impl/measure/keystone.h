// Whether a page was seen in perspective, or only has crooked edges.
//
// The leaves of an old book are cut up to five degrees out of square, and drawing one flat by its outline
// would bend its text. So the text is asked: whether its lines are more parallel, and its margins straighter,
// once it is flat. With too little text, only a large keystone counts.
#pragma once

#include <functional>

#include "geometry/straight.h"
#include "measure/survey.h"

namespace pixwarp::measure {

struct Keystone {
  Quad corners;         // of the sheet, in the page's pixels
  double pixel_aspect;  // as paper.h has it
  bool claims_a_size;   // as a scanner does, and so it takes more to disbelieve
  bool is_sure = true;  // of the outline; if not, the text must lie square within it

  // By its outline alone.
  bool is_plain() const;
  bool is_beyond_any_leaf() const;

  // `flattening` draws the sheet of a page of that size flat. The survey is asked for only if it is needed.
  bool is_borne_out(const Transform& flattening, Size page,
                    const std::function<const Survey&()>& survey) const;

 private:
  double degrees() const;
};

}  // namespace pixwarp::measure
