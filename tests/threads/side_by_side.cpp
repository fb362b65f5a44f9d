#include "support/documents.h"
#include "support/random.h"
#include "support/tiffs.h"
#include "threads/on_threads.h"

using namespace testing;

namespace {

struct UnevenBook : InScratchFolder {
  std::vector<Picture> pages;

  UnevenBook() {
    Random random(1);
    for (int i = 0; i < 40; ++i)
      pages.push_back(random.image(random.one_of({binary, gray16, rgb, mapped4}), i % 9 == 0 ? 400 : 30));
    save("book.tif", book_of(pages));
  }
  UnevenBook(const UnevenBook&) = delete;
  UnevenBook& operator=(const UnevenBook&) = delete;
  ~UnevenBook() {
    pixwarpSetThreads(0);
    pixwarpSetMemoryBudget(0);
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(side_by_side, UnevenBook)

BOOST_AUTO_TEST_CASE(many_threads_read_one_document) {
  const Document document = pixwarpDocumentOpen("book.tif", 0);
  check_on_threads([&](int thread) {
    std::string problems;
    for (int i = thread; i < 40; i += 3)
      problems += difference(Picture(pixwarpDocumentReadPage(document, i)), pages[i]);
    return problems;
  });
}

BOOST_AUTO_TEST_CASE(a_job_gives_the_same_file_on_any_threads_and_beside_other_jobs) {
  const Job job = turn_by(10);
  pixwarpSetThreads(1);
  BOOST_TEST(run_job(job, "book.tif", "alone.tif").results == std::string(40, 'c'));
  pixwarpSetThreads(5);
  const auto problem_of = [&](int thread) {
    const std::string name = std::to_string(thread) + ".tif";
    const std::string messages = run_job(job, "book.tif", name).messages;
    return messages.empty() && load(name) != load("alone.tif") ? "it differs" : messages;
  };
  BOOST_TEST(problem_of(9) == "");
  check_on_threads(problem_of);
}

BOOST_AUTO_TEST_CASE(progress_comes_in_order_on_the_callers_thread_and_cancelling_ends_all_threads) {
  struct Seen {
    std::thread::id caller = std::this_thread::get_id();
    int pages = 0;
    bool is_right = true;
  } seen;
  const auto note = [](const PIXWARP_PAGE* page, l_int32 page_count, void* context) {
    Seen& own = *static_cast<Seen*>(context);
    own.is_right &= pixwarpPageGetIndex(page) == own.pages++ && page_count == 40 &&
                    std::this_thread::get_id() == own.caller;
    return own.pages == 15 ? 1 : 0;
  };
  pixwarpSetThreads(4);
  CHECK_REFUSED(pixwarpJobRun(turn_by(10), "book.tif", "out.tif", note, &seen, nullptr), CANCELLED,
                "out.tif");
  BOOST_TEST(seen.is_right);
  BOOST_TEST(seen.pages == 15);
  BOOST_TEST(files_here() == 1);
}

BOOST_AUTO_TEST_CASE(jobs_that_share_a_small_memory_budget_all_finish_alike) {
  const Job job = turn_by(90);
  run_job(job, "book.tif", "alone.tif");
  pixwarpSetThreads(12);
  CHECK_REFUSED(pixwarpSetMemoryBudget(512), ARGUMENT, "budget");
  for (const l_int64 budget :
       {l_int64{1} << 20,
        3 * pixwarpJobEstimateMemory(job, Document(pixwarpDocumentOpen("book.tif", 0)), 0)}) {
    pixwarpSetMemoryBudget(budget);
    BOOST_TEST(pixwarpGetMemoryBudget() == budget);
    check_on_threads([&](int thread) {
      const std::string name = std::to_string(thread) + ".tif";
      const std::string messages = run_job(job, "book.tif", name).messages;
      return load(name) == load("alone.tif") ? messages : "other bytes";
    });
  }
}

BOOST_AUTO_TEST_CASE(a_progress_function_may_wait_for_another_job_though_there_is_no_room) {
  save("page.tif", book_of({pages[0]}));
  pixwarpSetMemoryBudget(1 << 20);
  const auto run_another = [](const PIXWARP_PAGE* /*page*/, l_int32 /*page_count*/, void* /*context*/) {
    return pixwarpJobRun(turn_by(90), "page.tif", "inner.tif", nullptr, nullptr, nullptr);
  };
  BOOST_TEST(pixwarpJobRun(turn_by(90), "page.tif", "outer.tif", run_another, nullptr, nullptr) == 0);
  BOOST_TEST((load("inner.tif") == load("outer.tif")));
}

BOOST_AUTO_TEST_SUITE_END()
