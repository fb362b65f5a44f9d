#include "jobs/paper.h"

#include <mutex>

#include "boundary.h"
#include "page.h"

struct PixwarpPaper {
  jobs::Paper chosen;
  mutable std::mutex mutex = {};
};

namespace {

template <class Change>
l_ok change_paper(const char* function, PIXWARP_PAPER* paper, const Change& change) {
  return guarded(function, [&] {
    const std::lock_guard lock(non_null(paper, "paper")->mutex);
    change(paper->chosen);
  });
}

}  // namespace

PIXWARP_PAPER* pixwarpPaperCreate(const char* size, l_float64 dpi) {
  return guarded(__func__,
                 [&] { return new PixwarpPaper{jobs::Paper::of(size != nullptr ? size : "", dpi)}; });
}

void pixwarpPaperDestroy(PIXWARP_PAPER** ppaper) { delete_handle(ppaper); }

l_ok pixwarpPaperSetFill(PIXWARP_PAPER* paper, l_int32 fill, l_uint32 color) {
  return change_paper(__func__, paper,
                      [&](jobs::Paper& chosen) { chosen.fill = fill_choice_from(fill, color); });
}

l_ok pixwarpPaperSetFilter(PIXWARP_PAPER* paper, l_int32 filter) {
  return change_paper(__func__, paper, [&](jobs::Paper& chosen) { chosen.filter = filter_from(filter); });
}

l_ok pixwarpPaperHold(PIXWARP_PAPER* paper, const PIXWARP_PAGE* page) {
  return change_paper(__func__, paper, [&](jobs::Paper& chosen) {
    require(chosen.uniform.has_value(), "the paper is not uniform");
    for (const jobs::Part& part : non_null(page, "page")->prepared.measured_parts())
      chosen.uniform->hold(part.page);
  });
}

PIXWARP_JOB* pixwarpJobCreatePaper(const PIXWARP_PAPER* paper) {
  return guarded(__func__, [&] {
    const std::lock_guard lock(non_null(paper, "paper")->mutex);
    return new PixwarpJob{jobs::paper_job(paper->chosen)};
  });
}
