#include "uniform.h"

#include <algorithm>
#include <iterator>

#include "jobs.h"
#include "pages.h"
#include "paths.h"

namespace cli {
namespace {

// A page that fails here will again, and is reported then.
void hold_all(const Paper& paper, const Job& job, const std::vector<Task>& tasks, bool salvages) {
  PageQueue queue(tasks, salvages);
  on_threads(pixwarpGetThreads(), [&] {
    while (const std::optional<QueuedPage> next = queue.next()) {
      PIXWARP_PAGE* page =
          next->error.empty() ? pixwarpJobMeasurePage(job, next->document, next->index) : nullptr;
      if (page != nullptr) pixwarpPaperHold(paper, page);
      pixwarpPageDestroy(&page);
    }
  });
}

}  // namespace

bool measure_for(const Paper& paper, const Job& job, std::vector<Task>& to_do, const std::vector<Task>& done,
                 const Request& request) {
  if (to_do.empty()) return false;
  for (Task& task : to_do) {
    try {
      if (!is_file(task.input.name)) task.opened = task.open(request.salvage);
    } catch (const std::exception& error) {
      task.input.error = error.what();
    }
  }
  std::vector<Task> replaced;
  std::vector<Task> originals = to_do;
  std::partition_copy(done.begin(), done.end(), std::back_inserter(replaced), std::back_inserter(originals),
                      std::mem_fn(&Task::replaces_input));
  hold_all(paper, for_chosen_pages(job, request), originals, request.salvage);
  hold_all(paper, for_chosen_pages(Job(pixwarpJobCreateKeep()), request), replaced, request.salvage);
  PIXWARP_JOB* trial = pixwarpJobCreatePaper(paper);
  return trial != nullptr && Job(trial) != nullptr;
}

}  // namespace cli
