// Jobs of several steps, and the parts that they make of an image.
#pragma once

#include "support/documents.h"

namespace testing {

using Paper = Held<PIXWARP_PAPER, pixwarpPaperDestroy>;

inline Job operator>>(const Job& first, const Job& second) { return pixwarpJobCreateChain(first, second); }

inline Job on_paper(const char* size, double dpi = 0) {
  return pixwarpJobCreatePaper(Paper(pixwarpPaperCreate(size, dpi)));
}
inline Job splitting(bool is_forced = false) {
  return pixwarpJobCreateSplit(PIXWARP_ORDER_LEFT_TO_RIGHT, is_forced ? 1 : 0);
}
inline Job automatic(int skip = 0, int order = PIXWARP_ORDER_NO_SPLIT) {
  return pixwarpJobCreateAuto(skip, order, nullptr);
}

inline Picture applied(const Job& job, PIX* image) { return pixwarpJobApply(job, image); }

inline std::vector<Correction> corrections_of(const Job& job, PIX* image) {
  const PreparedPage page = pixwarpJobMeasure(job, image);
  std::vector<Correction> all(pixwarpPageGetPartCount(page));
  for (size_t i = 0; i < all.size(); ++i) all[i] = pixwarpPageGetPartCorrection(page, static_cast<int>(i));
  return all;
}

inline Correction correction_of(const Job& job, PIX* image) { return corrections_of(job, image).at(0); }

// Such as "1240x1754 at 150x150".
inline std::string size_and_resolution(PIX* image) {
  return std::to_string(pixGetWidth(image)) + "x" + std::to_string(pixGetHeight(image)) + " at " +
         std::to_string(pixGetXRes(image)) + "x" + std::to_string(pixGetYRes(image));
}

inline Picture at_resolution(Picture image, int across, int down) {
  pixSetResolution(image, across, down);
  return image;
}

}  // namespace testing
