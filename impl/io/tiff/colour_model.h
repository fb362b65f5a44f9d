// What a TIFF page's samples mean, also where its writer left out the tags that should say.
#pragma once

#include "io/tiff/handle.h"
#include "io/tiff/layout.h"

namespace pixwarp::io {

struct ColourModel {
  uint16_t photometric = PHOTOMETRIC_MINISBLACK;
  bool is_guessed = false;
  bool has_undeclared_alpha = false;  // there is one sample more than the colours need, and no tag for it
  std::string warning;                // if it is a guess that may well be wrong
};

ColourModel find_colour_model(const TiffHandle& tiff, uint64_t directory);

bool declares_alpha(const TiffHandle& tiff);

// Fails, with a description of the page's samples.
[[noreturn]] void refuse_colour_model(const TiffHandle& tiff);

// For a directory that libtiff has refused, as it does any such page.
void refuse_ycbcr_with_alpha(const TiffLayout& layout, uint64_t directory);

}  // namespace pixwarp::io
