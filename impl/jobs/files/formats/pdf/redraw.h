// Draws a PDF page's images again, each like its original.
#pragma once

#include "io/pdf/write/splice.h"
#include "jobs/files/output_format.h"

namespace pixwarp::jobs {

// Whether one image of all that the page shows would be like its own, as it is for strips.
bool is_one_image(const io::pdf::Sheet& sheet);

// Like the picture's, but for what the target asks.
io::pdf::ImageEncoding encoding_like(const io::pdf::Picture& picture, const io::pdf::PictureReader& reader,
                                     const Target& target, bool transposes);

// Each layer at its own resolution, by its index.
std::map<size_t, io::pdf::Redrawn> redrawn_layers(const io::pdf::PdfSource& source,
                                                  const io::pdf::Sheet& sheet,
                                                  const io::pdf::Placement& placement, const Drawing& drawing,
                                                  const PageWork& work);

}  // namespace pixwarp::jobs
