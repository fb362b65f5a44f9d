// Codes a page as its original was coded, with all that the original said of itself.
#pragma once

#include "io/document.h"

namespace pixwarp::jobs {

// What the caller wants written.
struct Target {
  io::Container container = io::Container::tiff;
  io::TiffForm form;
  std::optional<io::Format> compression;  // of a TIFF, instead of each page's own
  bool has_usual_compression = false;     // G4 at 1 bpp and Deflate otherwise, instead of each page's own
  int quality = 0;                        // of JPEG, instead of each page's own

  bool overrides() const { return compression || has_usual_compression || quality != 0; }
};

// A TIFF's parts, or a whole PNG or JPEG.
struct CodedPage {
  std::vector<io::TiffPart> parts;
  std::shared_ptr<const io::Stream> file;
  std::optional<uint64_t> remains;  // where in `file` those of a TIFF's lost page start
};

struct NewPixels {
  const Planes& planes;
  io::Resolution resolution;
  bool have_moved;
};

CodedPage code_like(const io::Document& document, int index, io::Description page, const NewPixels& pixels,
                    const Target& target, io::Warnings& warnings);

// Whether the page's own bytes can go into the target at all, and whether they are what it asks for.
bool can_copy(const io::Document& document, int index, const Target& target);
bool is_as_asked(const io::Description& page, const Target& target, io::Warnings& warnings);

CodedPage copy_of_page(const io::Document& document, int index, io::Warnings& warnings);

}  // namespace pixwarp::jobs
