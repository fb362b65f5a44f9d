// How a page is to be compressed: as its original was, unless the caller or its new samples say otherwise.
#pragma once

#include "io/description.h"

namespace pixwarp::jobs {

// What the caller wants written.
struct Target {
  io::Container container = io::Container::tiff;
  io::TiffForm form;
  std::optional<io::Format> compression;  // of a TIFF, instead of each page's own
  bool has_usual_compression = false;     // G4 at 1 bpp and Deflate otherwise, instead of each page's own
  int quality = 0;                        // of JPEG, instead of each page's own
  bool resamples = false;                 // even where a matrix would do
  bool drops_signatures = false;
  bool numbers_pages = false;  // each goes to a file of its own, if the format holds only one
};

bool was_jpeg(const io::Description& page);

void choose_jpeg_encoding(io::JpegEncoding& encoding, const Target& target, bool may_stay_lossless);

// Sets the description's encoding, and gives the planes as that can hold them.
Planes choose_tiff_encoding(io::Description& page, const Planes& planes, const Target& target,
                            io::Warnings& warnings);

bool has_asked_compression(const io::Description& page, const Target& target, io::Warnings& warnings);

}  // namespace pixwarp::jobs
