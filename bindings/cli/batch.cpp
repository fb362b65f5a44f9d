#include "batch.h"

#include <algorithm>
#include <utility>

#include "file_run.h"
#include "jobs.h"
#include "merge.h"
#include "paths.h"
#include "report.h"
#include "system.h"
#include "text.h"
#include "uniform.h"

namespace cli {
namespace {

constexpr auto changed_since =
    "an unfinished batch did this file, and it has changed since; to do every file again, remove the folder "
    "'";

bool has_numbered(const std::vector<Task>& tasks, const Request& request) {
  return std::ranges::any_of(tasks, [&](const Task& task) { return task.may_be_numbered(request); });
}

bool has_output(const Task& task, const Request& request, const Claims& claims) {
  if (is_descriptor(task.output)) return false;
  const auto is_own_part = [&](const std::string& name) { return is_file(name) && !claims.holds(name); };
  return is_file(task.output) ||
         (task.may_be_numbered(request) && std::ranges::all_of(names_of_parts(task.output), is_own_part));
}

// Takes out the tasks that an earlier run has done.
std::vector<Task> take_done(std::vector<Task>& tasks, const Request& request, Journal& journal) {
  std::vector<Task> done;
  const Claims claims(has_numbered(tasks, request) ? tasks : done, done);
  for (Task& task : std::exchange(tasks, {})) {
    auto state = Journal::State::to_do;
    if (task.replaces_input) {
      state = journal.look_up(task);
    } else if (!request.overwrite && !task.is_in_place && has_output(task, request, claims)) {
      state = Journal::State::done;
    }
    // Straightening a page twice does no harm.
    if (state == Journal::State::changed_since && request.command != Command::deskew &&
        request.command != Command::automatic) {
      task.input.error = std::string(changed_since) + journal_folder + "' beside it";
    }
    (state == Journal::State::done ? done : tasks).push_back(std::move(task));
  }
  return done;
}

class Batch {
 public:
  Batch(const Request& request, const Template& form, Plan plan)
      : tasks_(std::move(plan.tasks)),
        journal_(request),
        skipped_(take_done(tasks_, request, journal_)),
        ignored_(account_for(plan.ignored, request.list_ignored)),
        shared_{request, {}, form, journal_, {request.report, skipped_}, {tasks_.size(), request.quiet}} {}

  bool run(const Job& job, const Paper& paper) {
    const Request& request = shared_.request;
    const bool has_pages = !request.has_uniform_paper() || measure_for(paper, job, tasks_, skipped_, request);
    shared_.job = for_chosen_pages(has_pages ? on_paper(job, paper) : job, request);
    request.merge ? merge() : do_files();
    // Once the journal is gone, no signal may make the batch look unfinished.
    hold_interrupts_for_good();
    const bool was_interrupted = is_interrupted();
    if (!was_interrupted && failed_files_ == 0) journal_.clear();
    if (const size_t failed = shared_.report.earlier_failures(); failed > 0 && shared_.request.quiet)
      shared_.console.error(counted(failed, "skipped file") + " had failed; see the report");
    shared_.console.finish(summary(was_interrupted));
    if (was_interrupted) obey_interrupt();
    return failed_files_ == 0 && pages_.failed == 0 && shared_.report.earlier_failures() == 0 &&
           !shared_.has_other_failure;
  }

 private:
  // While there are files for all, each thread takes whole files. The threads that run out of them leave
  // their share to the library, which spreads the remaining files' pages over it.
  void do_files() {
    const int threads = pixwarpGetThreads();
    const Claims claims = has_numbered(tasks_, shared_.request) ? Claims(tasks_, skipped_) : Claims({}, {});
    if (std::ssize(tasks_) >= threads) check(pixwarpSetThreads(1));
    std::atomic<size_t> next{0};
    const std::string shortage = on_threads(std::min<size_t>(threads, tasks_.size()), [&] {
      for (size_t index = next++; index < tasks_.size() && !is_interrupted(); index = next++)
        do_file(tasks_[index], claims);
      pixwarpSetThreads(threads);
    });
    if (!shortage.empty()) shared_.console.remark("warning: it ran with fewer threads: " + shortage);
  }

  void do_file(const Task& task, const Claims& claims) {
    FileRun file(task, shared_, claims);
    try {
      file.run();
      count_written(file.account, 1);
    } catch (const std::exception& error) {
      if (is_interrupted()) return;
      shared_.fail(task, error.what());
      ++failed_files_;
    }
    shared_.console.advance(1 - file.account.files_shown, 0);
  }

  void merge() {
    if (tasks_.empty()) return;
    Merge all(tasks_, shared_);
    failed_files_ = all.run();
    if (failed_files_ > 0)
      shared_.console.error("'" + tasks_[0].output + "' is not written, since it would lack pages");
    if (failed_files_ == 0 && !is_interrupted()) count_written(all.account, tasks_.size());
  }

  void count_written(const Account& account, size_t files) {
    shared_.add_to_report(account.report_lines);
    const std::lock_guard lock(mutex_);
    written_files_ += files;
    pages_.add(account.tally);
  }

  std::string summary(bool was_interrupted) const {
    std::string text = was_interrupted ? "Interrupted after " : "";
    text += counted(pages_.changed + pages_.kept + pages_.failed, "page") + " in " +
            counted(written_files_, "file") + ": " + std::to_string(pages_.changed) + " changed, " +
            std::to_string(pages_.kept) + " kept, " + std::to_string(pages_.failed) + " failed";
    if (pages_.split > 0) text += "; " + counted(pages_.split, "spread") + " split";
    if (pages_.in_doubt > 0) text += "; " + counted(pages_.in_doubt, "page") + " in doubt";
    if (failed_files_ > 0) text += "; " + counted(failed_files_, "file") + " failed";
    if (!skipped_.empty()) {
      text += "; " + counted(skipped_.size(), "file") + " skipped (";
      text += skipped_[0].replaces_input
                  ? std::string("done by an unfinished batch; see ") + journal_folder + ")"
                  : "the output exists; see --overwrite)";
    }
    if (const size_t failed = shared_.report.earlier_failures(); failed > 0)
      text += ", of which " + std::to_string(failed) + " had failed";
    return ignored_.empty() ? text : text + "; " + ignored_;
  }

  std::vector<Task> tasks_;
  Journal journal_;
  const std::vector<Task> skipped_;
  const std::string ignored_;
  Run shared_;
  std::atomic<size_t> failed_files_{0};
  std::mutex mutex_;
  size_t written_files_ = 0;
  Tally pages_;
};

}  // namespace

bool run_batch(const Request& request) {
  const Template form = make_template(request);
  const Job job = make_job(request, form);
  const Paper paper = make_paper(request);
  Plan plan = plan_tasks(request);
  check(pixwarpSetThreads(request.jobs));
  check(pixwarpSetMemoryBudget(request.memory));
  keep_freed_memory(pixwarpGetMemoryBudget() / pixwarpGetThreads());
  put_heap_on_huge_pages();
  if (request.smallest) check(pixwarpSetPacking(PIXWARP_PACKING_SMALLEST));
  if (const std::string warning = warning_about(request); !warning.empty() && !request.quiet)
    complain("warning: " + warning);
  if (plan.tasks.empty() && !request.quiet) complain("warning: no TIFF, PNG, JPEG or PDF file was found");
  return Batch(request, form, std::move(plan)).run(job, paper);
}

}  // namespace cli
