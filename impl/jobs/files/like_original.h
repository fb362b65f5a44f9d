// Codes a page as its original was coded, with all that the original said of itself.
#pragma once

#include "io/document.h"
#include "jobs/files/coding.h"
#include "jobs/files/companions.h"

namespace pixwarp::jobs {

// A TIFF's parts, or a whole PNG or JPEG.
struct CodedPage {
  std::vector<io::TiffPart> parts;
  std::shared_ptr<const io::Stream> file;
  std::optional<uint64_t> remains;  // where in `file` those of a TIFF's lost page start
  io::SharedDocument copied_from;

  // For a garbage collector. A copy's bytes are its document's.
  uint64_t bytes_held() const {
    uint64_t sum = file ? file->size() : 0;
    for (const io::TiffPart& part : parts) sum += part.blocks->size();
    return copied_from ? 0 : sum;
  }
};

struct NewPixels {
  const Planes& planes;
  io::Resolution resolution;
  const Movement& movement;
  const Companions& companions;
  bool were_damaged = false;
};

CodedPage code_like(const io::Document& document, io::Description page, const NewPixels& pixels,
                    const Target& target, io::Warnings& warnings);

// Whether the page's own bytes can go into the target at all.
bool can_copy(const io::Document& document, int index, const Target& target);

CodedPage copy_of_page(const io::Document& document, int index, io::Warnings& warnings);

}  // namespace pixwarp::jobs
