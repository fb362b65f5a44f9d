// The transform that lays a scan or a photograph on its form. Keypoints that both have say roughly where;
// patches of the form's content then fix it to a fraction of a pixel; and last, the two must say the same.
//
// It can't tell apart two forms that differ in a word or two, nor similar ones in a shaken photograph.
#pragma once

#include <string>

#include "measure/align/overlay.h"
#include "measure/confidence.h"

namespace pixwarp::measure::align {

struct Alignment {
  Transform onto_form;
  double confidence = 0;
  std::string doubt;  // the weakest point, which is the reason if it is not trusted

  double difference = 0;      // the share of the form's content that is missing or other
  bool is_misplaced = false;  // in part, as a page that isn't flat is by any matrix
  std::optional<Overlay> overlay = {};

  bool is_trusted() const { return confidence >= trusted_confidence; }
};

// The family is not bilinear. A conformal transform is so on paper.
Alignment find_alignment(const Image& scan, const Template& form, Family family);

}  // namespace pixwarp::measure::align
