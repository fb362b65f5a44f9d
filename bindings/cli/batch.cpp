#include "batch.h"

#include <atomic>
#include <thread>

#include "console.h"
#include "interrupts.h"
#include "jobs.h"
#include "proof.h"
#include "report.h"
#include "text.h"

namespace cli {
namespace {

namespace fs = std::filesystem;

constexpr double trusted_confidence = 3;

// A file's name is there once, as the library's messages mostly have it already.
std::string about(const std::string& name, const std::string& message) {
  return message.find("'" + name + "'") != std::string::npos ? message : "'" + name + "': " + message;
}

struct Tally {
  size_t changed = 0;
  size_t kept = 0;
  size_t failed = 0;
};

struct Shared {
  const Request& request;
  Job job;
  ReportFile report;
  Console console;
  std::atomic<bool> has_other_failure{false};
};

// One file through the job.
class FileRun {
 public:
  FileRun(const Task& task, Shared& shared) : task_(task), shared_(shared), request_(shared.request) {}

  // Throws if nothing was written.
  void run() {
    if (!task_.input.error.empty()) throw std::runtime_error(task_.input.error);
    document_ = open_document(task_.input.name, request_.salvage);
    const InterruptsHeld held;
    if (const fs::path folder = fs::path(task_.output).parent_path(); !folder.empty())
      fs::create_directories(folder);
    const Writer writer(pixwarpDocumentWriterCreate(
        task_.output == standard ? "/dev/stdout" : task_.output.c_str(), task_.format, request_.quality));
    check(pixwarpDocumentWriterAddAll(writer, document_, shared_.job, on_page, this, nullptr));
    // A file that stays as it is keeps its date too.
    const bool stays = task_.is_in_place && tally.changed == 0 && task_.format == PIXWARP_FORMAT_ORIGINAL &&
                       request_.quality == 0;
    check(stays ? pixwarpDocumentWriterAbandon(writer) : pixwarpDocumentWriterFinish(writer));
  }

  Tally tally;
  std::string report_lines;  // held back, since they are true only once the file is there
  double share_shown = 0;

 private:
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
    if (shared_.report.is_wanted()) report_lines += report_line(task_, page, request_.estimates());
    share_shown += 1.0 / page_count;
    shared_.console.advance(1.0 / page_count, 1);
  }

  void prove(const PIXWARP_PAGE* page) const {
    const std::optional<Correction> correction = correction_of(page);
    if (!correction) return;
    const bool is_in_doubt = request_.estimates() &&
                             (pixwarpCorrectionGetConfidence(*correction) < trusted_confidence ||
                              (request_.job.orient &&
                               pixwarpCorrectionGetOrientationConfidence(*correction) < trusted_confidence));
    if (is_in_doubt || pixwarpPageGetResult(page) == PIXWARP_PAGE_CHANGED)
      draw_proof(request_.proof, task_, document_, pixwarpPageGetIndex(page), *correction);
  }

  const Task& task_;
  Shared& shared_;
  const Request& request_;
  Document document_;
};

bool is_done_already(const Task& task, const Request& request) {
  std::error_code ignored;
  return !request.overwrite && !task.is_in_place && task.output != standard &&
         !task.output.starts_with("/dev/fd/") && task.output != "/dev/stdout" &&
         fs::is_regular_file(task.output, ignored);
}

class Batch {
 public:
  Batch(const Request& request, Job job, std::vector<Task> tasks)
      : tasks_(std::move(tasks)),
        skipped_(std::erase_if(tasks_, [&](const Task& task) { return is_done_already(task, request); })),
        shared_{request, std::move(job), ReportFile(request.report), {tasks_.size(), request.quiet}} {}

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
    shared_.console.finish(summary());
    return failed_files_ == 0 && pages_.failed == 0 && !shared_.has_other_failure;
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
                pages_.failed + file.tally.failed};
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

  std::string summary() const {
    std::string text = is_interrupted() ? "Interrupted after " : "";
    text += counted(pages_.changed + pages_.kept + pages_.failed, "page") + " in " +
            counted(written_files_, "file") + ": " + std::to_string(pages_.changed) + " changed, " +
            std::to_string(pages_.kept) + " kept, " + std::to_string(pages_.failed) + " failed";
    if (failed_files_ > 0) text += "; " + counted(failed_files_, "file") + " failed";
    if (skipped_ > 0)
      text += "; " + counted(skipped_, "file") + " skipped (the output exists; see --overwrite)";
    return text;
  }

  std::vector<Task> tasks_;
  const size_t skipped_;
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
  std::vector<Task> tasks = plan_tasks(request);
  check(pixwarpSetThreads(request.jobs));
  if (request.smallest) check(pixwarpSetPacking(PIXWARP_PACKING_SMALLEST));
  if (tasks.empty() && !request.quiet) complain("warning: no TIFF, PNG or JPEG file was found");
  return Batch(request, std::move(job), std::move(tasks)).run();
}

}  // namespace cli
