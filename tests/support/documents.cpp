#include "support/documents.h"

#include <algorithm>

namespace testing {

Job turn_by(double degrees) {
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetCanvas(options, PIXWARP_CANVAS_FIT);
  return pixwarpJobCreateRotate(degrees, options);
}

Outcome run_job(const Job& job, const std::string& input, const std::string& output, Choices choices) {
  const auto note = [](const PIXWARP_PAGE* page, l_int32 /*page_count*/, void* context) {
    Outcome& outcome = *static_cast<Outcome*>(context);
    outcome.results += " ckf"[pixwarpPageGetResult(page)];
    for (int i = 0; i < pixwarpPageGetWarningCount(page); ++i)
      outcome.messages.append(pixwarpPageGetWarning(page, i)) += '\n';
    if (outcome.results.back() == 'f') outcome.messages.append(pixwarpPageGetError(page)) += '\n';
    return 0;
  };
  const Document document = pixwarpDocumentOpen(input.c_str(), choices.flags);
  if (document == nullptr) return {"", pixwarpLastError()};
  const DocumentWriter writer = pixwarpDocumentWriterCreate(output.c_str(), choices.format, choices.quality);
  Outcome outcome;
  if (writer == nullptr || pixwarpDocumentWriterSetResample(writer, choices.resamples ? 1 : 0) != 0 ||
      pixwarpDocumentWriterSetDropSignatures(writer, choices.drops_signatures ? 1 : 0) != 0 ||
      pixwarpDocumentWriterAddAll(writer, document, job, note, &outcome, nullptr) != 0 ||
      pixwarpDocumentWriterFinish(writer) != 0) {
    return {"", pixwarpLastError()};
  }
  return outcome;
}

std::string output_of(const std::string& command) {
  run("{ " + command + "; } >printed.txt");
  const Bytes printed = load("printed.txt");
  std::filesystem::remove("printed.txt");
  return {printed.begin(), printed.end() - (!printed.empty() && printed.back() == '\n' ? 1 : 0)};
}

std::string tags_in(const std::string& file, const std::string& tags) {
  std::string values = output_of("exiftool -n -s3 " + tags + " " + file);
  std::replace(values.begin(), values.end(), '\n', '|');
  return values;
}

bool has_same_samples(const std::string& first, const std::string& operations, const std::string& second) {
  const auto digest = [](const std::string& source) {
    return output_of("convert -quiet " + source + " +repage -depth 16 txt:- | md5sum");
  };
  return digest(first + " " + operations) == digest(second);
}

}  // namespace testing
