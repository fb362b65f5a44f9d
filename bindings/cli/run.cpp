#include "run.h"

#include "paths.h"
#include "proof.h"
#include "report.h"
#include "text.h"

namespace cli {
namespace {

bool has_doubts(const std::optional<Correction>& correction) {
  return correction && pixwarpCorrectionGetDoubts(*correction) != 0;
}

}  // namespace

void Tally::add(const Tally& other) {
  *this = {changed + other.changed, kept + other.kept, failed + other.failed, split + other.split,
           in_doubt + other.in_doubt};
}

Writer Run::writer_for(const Task& task) const {
  create_folders(std::filesystem::path(task.output).parent_path());
  Writer writer(pixwarpDocumentWriterCreate(task.output == standard ? "/dev/stdout" : task.output.c_str(),
                                            task.format, request.quality));
  check(pixwarpDocumentWriterSetResample(writer, request.resample ? 1 : 0));
  check(pixwarpDocumentWriterSetDropSignatures(writer, request.drop_signatures ? 1 : 0));
  return writer;
}

void Run::fail(const Task& task, const std::string& message) {
  console.error(about_file(task.input.name, message));
  add_to_report(failure_line(task, message));
}

void Run::add_to_report(const std::string& lines) {
  try {
    report.add(lines);
  } catch (const std::exception& error) {
    if (!has_other_failure.exchange(true)) console.error(error.what());
  }
}

void Account::note(const Task& task, const Document& document, const PIXWARP_PAGE* page) noexcept {
  try {
    count(task, page);
    const double share = 1.0 / pixwarpDocumentGetPageCount(document);
    files_shown += share;
    run_.console.advance(share, 1);
    for (int part = 0; !run_.request.proof.empty() && part < pixwarpPageGetPartCount(page); ++part) {
      if (has_doubts(correction_of(page, part)) || pixwarpPageGetResult(page) == PIXWARP_PAGE_CHANGED)
        draw_proof(run_.request.proof, task, document, page, part);
    }
    if (!run_.request.proof.empty() && run_.form != nullptr &&
        pixwarpPageGetResult(page) == PIXWARP_PAGE_FAILED)
      draw_refusal(run_.request, run_.form, task, document, pixwarpPageGetIndex(page));
  } catch (const std::exception& error) {
    run_.console.error(error.what());
    run_.has_other_failure = true;
  }
}

void Account::count(const Task& task, const PIXWARP_PAGE* page) {
  const l_int32 result = pixwarpPageGetResult(page);
  ++(result == PIXWARP_PAGE_CHANGED ? tally.changed
     : result == PIXWARP_PAGE_KEPT  ? tally.kept
                                    : tally.failed);
  const int parts = pixwarpPageGetPartCount(page);
  bool is_in_doubt = false;
  for (int part = 0; part < parts; ++part) {
    is_in_doubt = is_in_doubt || has_doubts(correction_of(page, part));
    if (run_.report.is_wanted()) report_lines += report_line(task, page, part, run_.request);
  }
  if (parts > 1) ++tally.split;
  if (is_in_doubt) ++tally.in_doubt;
  const std::string place =
      "'" + task.input.name + "', page " + std::to_string(pixwarpPageGetIndex(page) + 1) + ": ";
  const auto without_name = [&](std::string message) {
    const std::string name = "'" + task.input.name + "' ";
    return message.starts_with(name) ? message.replace(0, name.size(), "it ") : message;
  };
  if (result == PIXWARP_PAGE_FAILED)
    run_.console.error(place + without_name(pixwarpPageGetError(page)) + "; the page is left as it is");
  for (const std::string& warning : warnings_of(page))
    run_.console.remark("warning: " + place + without_name(warning));
}

}  // namespace cli
