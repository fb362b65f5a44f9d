// Jobs over files, and what other programs see in the results.
#pragma once

#include "support/files.h"

namespace testing {

using Document = Held<PIXWARP_DOCUMENT, pixwarpDocumentDestroy>;
using DocumentWriter = Held<PIXWARP_DOCUMENT_WRITER, pixwarpDocumentWriterDestroy>;
using Job = Held<PIXWARP_JOB, pixwarpJobDestroy>;
using PreparedPage = Held<PIXWARP_PAGE, pixwarpPageDestroy>;

inline Document document_of(const Bytes& file, int flags = 0) {
  return pixwarpDocumentOpenMem(file.data(), file.size(), flags);
}

// Clockwise, on a fitted canvas.
Job turn_by(double degrees);

struct Outcome {
  std::string results;   // a letter for each page: c, k or f
  std::string messages;  // all warnings and errors, a line each; or why the job itself failed
};

inline bool says(const Outcome& outcome, const std::string& phrase) {
  return outcome.messages.find(phrase) != std::string::npos;
}

struct Choices {
  int format = PIXWARP_FORMAT_BY_NAME;
  int quality = 0;
  int flags = 0;
  bool resamples = false;
  bool drops_signatures = false;
};

Outcome run_job(const Job& job, const std::string& input, const std::string& output, Choices choices = {});

// What a shell command prints, without its last newline.
std::string output_of(const std::string& command);

// ExifTool's values of some tags, such as "-Artist -Make", with a | between them.
std::string tags_in(const std::string& file, const std::string& tags);

// Whether ImageMagick finds the very same samples in the two, after these operations on the first.
bool has_same_samples(const std::string& first, const std::string& operations, const std::string& second);

// An ICC profile's path: "srgb", "default_gray" or "default_cmyk".
inline std::string profile_named(const std::string& name) {
  return "/usr/share/color/icc/ghostscript/" + name + ".icc";
}

}  // namespace testing
