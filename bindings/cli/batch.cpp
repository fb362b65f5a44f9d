#include "batch.h"

#include <atomic>
#include <thread>
#include <utility>

#include "console.h"
#include "interrupts.h"
#include "jobs.h"
#include "journal.h"
#include "paths.h"
#include "proof.h"
#include "report.h"
#include "report_file.h"
#include "system.h"
#include "text.h"

namespace cli {
namespace {

namespace fs = std::filesystem;

// A file's name is there once, as the library's messages mostly have it already.
std::string about(const std::string& name, const std::string& message) {
  return message.find("'" + name + "'") != std::string::npos ? message : "'" + name + "': " + message;
}

struct Tally {
  size_t changed = 0;
  size_t kept = 0;
  size_t failed = 0;
  size_t in_doubt = 0;  // of the first two
};

bool is_in_doubt(const PIXWARP_PAGE* page) {
  const std::optional<Correction> correction = correction_of(page);
  return correction && pixwarpCorrectionGetDoubts(*correction) != 0;
}

struct Shared {
  const Request& request;
  Job job;
  Journal& journal;
  ReportFile report;
  Console console;
  std::atomic<bool> has_other_failure{false};
  std::atomic<bool> lacks_journal{false};
};

// One file through the job.
class FileRun {
 public:
  FileRun(const Task& task, Shared& shared) : task_(task), shared_(shared), request_(shared.request) {}

  // Throws if nothing was written.
  void run() {
    if (!task_.input.error.empty()) throw std::runtime_error(task_.input.error);
    document_ = open_document(task_.input.name, request_.salvage);
    held_.emplace();
    if (!task_.warning.empty()) shared_.console.remark("warning: " + task_.warning);
    create_folders(fs::path(task_.output).parent_path());
    const Writer writer(pixwarpDocumentWriterCreate(
        task_.output == standard ? "/dev/stdout" : task_.output.c_str(), task_.format, request_.quality));
    check(pixwarpDocumentWriterAddAll(writer, document_, shared_.job, on_page, this, nullptr));
    // A file that stays as it is keeps its date too.
    const bool stays = task_.is_in_place && tally.changed == 0 && task_.format == PIXWARP_FORMAT_ORIGINAL &&
                       request_.quality == 0;
    if (!stays) write_journal(&Journal::note_begun);
    check(stays ? pixwarpDocumentWriterAbandon(writer) : pixwarpDocumentWriterFinish(writer));
    write_journal(&Journal::note_done);
  }

  Tally tally;
  std::string report_lines;  // held back, since they are true only once the file is there
  double share_shown = 0;

 private:
  // A file can be changed in a folder that takes no new ones, and that must not stop it.
  void write_journal(void (Journal::*note_step)(const Task&)) {
    try {
      if (task_.replaces_input) (shared_.journal.*note_step)(task_);
    } catch (const std::system_error& error) {
      if (!shared_.lacks_journal.exchange(true))
        shared_.console.remark(
            std::string("warning: a rerun would change files again, since their journal can't be written: ") +
            error.what());
    }
  }

  static l_int32 on_page(const PIXWARP_PAGE* page, l_int32 page_count, void* context) noexcept {
    FileRun& self = *static_cast<FileRun*>(context);
    try {
      self.note(page, page_count);
      if (!self.request_.proof.empty()) self.prove(page);
    } catch (const std::exception& error) {
      self.shared_.console.error(error.what());
      self.shared_.has_other_failure = true;
    }
    return is_interrupted() ? 1 : 0;
  }

  void note(const PIXWARP_PAGE* page, int page_count) {
    const l_int32 result = pixwarpPageGetResult(page);
    ++(result == PIXWARP_PAGE_CHANGED ? tally.changed
       : result == PIXWARP_PAGE_KEPT  ? tally.kept
                                      : tally.failed);
    if (is_in_doubt(page)) ++tally.in_doubt;
    const std::string place =
        "'" + task_.input.name + "', page " + std::to_string(pixwarpPageGetIndex(page) + 1) + ": ";
    const auto without_name = [&](std::string message) {
      const std::string name = "'" + task_.input.name + "' ";
      return message.starts_with(name) ? message.replace(0, name.size(), "it ") : message;
    };
    if (result == PIXWARP_PAGE_FAILED)
      shared_.console.error(place + without_name(pixwarpPageGetError(page)) + "; the page is left as it is");
    for (const std::string& warning : warnings_of(page))
      shared_.console.remark("warning: " + place + without_name(warning));
    if (shared_.report.is_wanted()) report_lines += report_line(task_, page, request_);
    share_shown += 1.0 / page_count;
    shared_.console.advance(1.0 / page_count, 1);
  }

  void prove(const PIXWARP_PAGE* page) const {
    const std::optional<Correction> correction = correction_of(page);
    if (correction && (is_in_doubt(page) || pixwarpPageGetResult(page) == PIXWARP_PAGE_CHANGED))
      draw_proof(request_.proof, task_, document_, pixwarpPageGetIndex(page), *correction);
  }

  const Task& task_;
  Shared& shared_;
  const Request& request_;
  std::optional<InterruptsHeld> held_;  // until its lines are in the report
  Document document_;
};

constexpr auto changed_since =
    "an unfinished batch did this file, and it has changed since; to do every file again, remove the folder "
    "'";

// Takes out the tasks that an earlier run has done.
std::vector<Task> take_done(std::vector<Task>& tasks, const Request& request, Journal& journal) {
  std::vector<Task> done;
  for (Task& task : std::exchange(tasks, {})) {
    auto state = Journal::State::to_do;
    if (task.replaces_input) {
      state = journal.look_up(task);
    } else if (!request.overwrite && !task.is_in_place && !is_descriptor(task.output) &&
               is_file(task.output)) {
      state = Journal::State::done;
    }
    // Straightening a page twice does no harm.
    if (state == Journal::State::changed_since && request.command != Command::deskew) {
      task.input.error = std::string(changed_since) + journal_folder + "' beside it";
    }
    (state == Journal::State::done ? done : tasks).push_back(std::move(task));
  }
  return done;
}

class Batch {
 public:
  Batch(const Request& request, Job job, Plan plan)
      : tasks_(std::move(plan.tasks)),
        journal_(request),
        skipped_(take_done(tasks_, request, journal_)),
        ignored_(account_for(plan.ignored, request.list_ignored)),
        shared_{
            request, std::move(job), journal_, {request.report, skipped_}, {tasks_.size(), request.quiet}} {}

  // While there are files for all, each thread takes whole files. The threads that run out of them leave
  // their share to the library, which spreads the remaining files' pages over it.
  bool run() {
    const size_t workers = std::min<size_t>(threads_, tasks_.size());
    if (std::ssize(tasks_) >= threads_) check(pixwarpSetThreads(1));
    std::vector<std::thread> others;
    try {
      while (others.size() + 1 < workers) others.emplace_back([this] { work(); });
    } catch (const std::system_error& error) {
      shared_.console.remark(std::string("warning: going on with fewer threads: ") + error.what());
    }
    work();
    for (std::thread& other : others) other.join();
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
  void work() {
    for (size_t index = next_++; index < tasks_.size() && !is_interrupted(); index = next_++)
      do_file(tasks_[index]);
    pixwarpSetThreads(threads_);
  }

  void do_file(const Task& task) {
    FileRun file(task, shared_);
    try {
      file.run();
      const std::lock_guard lock(mutex_);
      ++written_files_;
      pages_ = {pages_.changed + file.tally.changed, pages_.kept + file.tally.kept,
                pages_.failed + file.tally.failed, pages_.in_doubt + file.tally.in_doubt};
    } catch (const std::exception& error) {
      if (is_interrupted()) return;
      shared_.console.error(about(task.input.name, error.what()));
      file.report_lines = failure_line(task, error.what());
      ++failed_files_;
    }
    shared_.console.advance(1 - file.share_shown, 0);
    try {
      shared_.report.add(file.report_lines);
    } catch (const std::exception& error) {
      if (!shared_.has_other_failure.exchange(true)) shared_.console.error(error.what());
    }
  }

  std::string summary(bool was_interrupted) const {
    std::string text = was_interrupted ? "Interrupted after " : "";
    text += counted(pages_.changed + pages_.kept + pages_.failed, "page") + " in " +
            counted(written_files_, "file") + ": " + std::to_string(pages_.changed) + " changed, " +
            std::to_string(pages_.kept) + " kept, " + std::to_string(pages_.failed) + " failed";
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
  Shared shared_;
  const int threads_ = pixwarpGetThreads();
  std::atomic<size_t> next_{0};
  std::atomic<size_t> failed_files_{0};
  std::mutex mutex_;
  size_t written_files_ = 0;
  Tally pages_;
};

}  // namespace

bool run_batch(const Request& request) {
  Job job = make_job(request);
  Plan plan = plan_tasks(request);
  check(pixwarpSetThreads(request.jobs));
  check(pixwarpSetMemoryBudget(request.memory));
  keep_freed_memory(pixwarpGetMemoryBudget() / pixwarpGetThreads());
  if (request.smallest) check(pixwarpSetPacking(PIXWARP_PACKING_SMALLEST));
  if (const std::string warning = warning_about(request); !warning.empty() && !request.quiet)
    complain("warning: " + warning);
  if (plan.tasks.empty() && !request.quiet) complain("warning: no TIFF, PNG or JPEG file was found");
  return Batch(request, std::move(job), std::move(plan)).run();
}

}  // namespace cli
