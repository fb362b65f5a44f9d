// A page on its way through a job: measuring it, its parts, its report, and the caller's own steps.
#include "page.h"
#include "boundary.h"
#include "jobs/files/footprint.h"
#include "runtime/memory_budget.h"
#include "runtime/messages.h"
#include "weights.h"

namespace {

const jobs::PreparedPage& prepared_in(const PIXWARP_PAGE* page) { return non_null(page, "page")->prepared; }
const jobs::PageReport& report_of(const PIXWARP_PAGE* page) { return prepared_in(page).report; }

const jobs::PartReport& report_of(const PIXWARP_PAGE* page, l_int32 part) {
  return item_of(report_of(page).parts, part, "part", "the page");
}

PixwarpCorrection* new_correction(const jobs::PartReport& part) {
  return part.correction ? new PixwarpCorrection{*part.correction} : nullptr;
}

ImagePtr drawn(const jobs::PreparedPage& page, l_int32 part) {
  ImagePtr result = item_of(page.measured_parts(), part, "part", "the page").draw();
  for (const std::string& warning : page.report.warnings) warn(warning);
  return result;
}

}  // namespace

PixwarpPage::PixwarpPage(jobs::PreparedPage page, const std::shared_ptr<jobs::DocumentWriter>& for_writer)
    : prepared(std::move(page)), writer(for_writer), bytes_held(prepared.bytes_held()) {
  if (for_writer) for_writer->expect(prepared);
}

int64_t capi::weight_of(const PIXWARP_PAGE* page) { return page->bytes_held; }

PIX* pixwarpJobApply(const PIXWARP_JOB* job, PIX* pixs) {
  return guarded(__func__, [&] {
    const jobs::PreparedPage page = jobs::measure_image(image(pixs), non_null(job, "job")->run);
    const size_t count = page.measured_parts().size();
    require(count == 1, "the job makes ", count, " pages of the image; ask for its parts");
    return drawn(page, 0);
  });
}

PIXWARP_PAGE* pixwarpJobMeasure(const PIXWARP_JOB* job, PIX* pixs) {
  return guarded(
      __func__, [&] { return new PixwarpPage(jobs::measure_image(image(pixs), non_null(job, "job")->run)); });
}

PIXWARP_PAGE* pixwarpJobMeasurePage(const PIXWARP_JOB* job, const PIXWARP_DOCUMENT* document, l_int32 index) {
  return guarded(__func__, [&] {
    const io::SharedDocument& opened = non_null(document, "document")->opened;
    opened->check_index(index);
    const auto claim = MemoryClaim::when_free(jobs::footprint_of(*opened, index, &non_null(job, "job")->run));
    return new PixwarpPage(jobs::prepare_page(opened, index, &job->run, std::nullopt));
  });
}

void pixwarpPageDestroy(PIXWARP_PAGE** ppage) {
  guarded(__func__, [&] { delete_handle(ppage); });
}

l_int32 pixwarpPageGetIndex(const PIXWARP_PAGE* page) {
  return guarded_accessor(__func__, [&] { return report_of(page).index; });
}

l_int32 pixwarpPageGetResult(const PIXWARP_PAGE* page) {
  return guarded_accessor(__func__, [&] { return static_cast<l_int32>(report_of(page).result); });
}

PIXWARP_CORRECTION* pixwarpPageGetCorrection(const PIXWARP_PAGE* page) {
  return guarded_accessor(__func__, [&] { return new_correction(report_of(page, 0)); });
}

l_int32 pixwarpPageGetWarningCount(const PIXWARP_PAGE* page) {
  return guarded_accessor(__func__, [&] { return static_cast<l_int32>(report_of(page).warnings.size()); });
}

const char* pixwarpPageGetWarning(const PIXWARP_PAGE* page, l_int32 index) {
  return guarded_accessor(
      __func__, [&] { return item_of(report_of(page).warnings, index, "warning", "the page").c_str(); });
}

const char* pixwarpPageGetError(const PIXWARP_PAGE* page) {
  return guarded_accessor(__func__, [&] { return report_of(page).error.c_str(); });
}

l_int32 pixwarpPageGetPartCount(const PIXWARP_PAGE* page) {
  return guarded_accessor(__func__, [&] { return static_cast<l_int32>(report_of(page).parts.size()); });
}

PIXWARP_CORRECTION* pixwarpPageGetPartCorrection(const PIXWARP_PAGE* page, l_int32 part) {
  return guarded_accessor(__func__, [&] { return new_correction(report_of(page, part)); });
}

PIX* pixwarpPageDrawPart(const PIXWARP_PAGE* page, l_int32 part) {
  return guarded(__func__, [&] { return drawn(prepared_in(page), part); });
}

const char* pixwarpPageGetOutputName(const PIXWARP_PAGE* page, l_int32 part) {
  return guarded_accessor(__func__, [&] { return report_of(page, part).output.c_str(); });
}

l_int32 pixwarpPageGetOutputIndex(const PIXWARP_PAGE* page, l_int32 part) {
  return guarded_accessor(__func__, [&] { return report_of(page, part).output_index; });
}

l_int32 pixwarpPageGetWaitingStep(const PIXWARP_PAGE* page) {
  return guarded_accessor(__func__, [&] {
    return prepared_in(page).is_waiting() ? page->prepared.waiting().runner.waiting_step() + 1 : 0;
  });
}

PIX* pixwarpPageCopyWaitingImage(const PIXWARP_PAGE* page) {
  return guarded(__func__, [&] { return copy_image(prepared_in(page).waiting().runner.waiting_pixels()); });
}

PIXWARP_PAGE* pixwarpPageResume(const PIXWARP_PAGE* page, PIX* pixs) {
  return guarded(__func__, [&] {
    const jobs::Unfinished& waiting = prepared_in(page).waiting();
    const auto claim = MemoryClaim::when_free(waiting.runner.bytes_held());
    // A copy, since the page may be drawn after the caller has changed the image.
    const ImagePtr result = pixs != nullptr ? copy_image(image(pixs)) : nullptr;
    return new PixwarpPage(jobs::resume_page(page->prepared, result.get()), page->writer.lock());
  });
}
