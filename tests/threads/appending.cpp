// Writers that want one file at the same time.
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <utility>

#include "support/files.h"
#include "support/random.h"
#include "threads/on_threads.h"

using namespace testing;
namespace fs = std::filesystem;

namespace {

thread_local bool swaps_next_file_examined = false;

struct Book : InScratchFolder {
  Picture page = Random(5).image(binary, 90, 70);

  l_ok append_page() const { return pixWriteTiff("book.tif", page, IFF_TIFF_G4, "a"); }

  PageWriter unfinished_appender() const {
    PageWriter writer = pixwarpPageWriterCreate("book.tif", "a");
    pixwarpPageWriterAdd(writer, page, IFF_DEFAULT);
    return writer;
  }

  // Runs the check with no file, an empty one and one of a page. It is told the number of pages.
  void from_each_start(const std::function<void(int)>& check) const {
    for (const std::string start : {"absent", "empty", "one page"}) {
      fs::remove("book.tif");
      if (start != "absent") save("book.tif", start == "empty" ? Bytes() : encoded(page, IFF_TIFF_G4));
      BOOST_TEST_CONTEXT(start) { check(start == "one page" ? 1 : 0); }
    }
  }

  void check_pages(int expected) const {
    int count = 0;
    pixwarpCountPages("book.tif", &count);
    BOOST_TEST(count == expected);
    for (int i = 0; i < count; ++i) CHECK_SAME(Picture(pixReadTiff("book.tif", i)), page);
    BOOST_TEST(files_here() == 1);
  }
};

}  // namespace

// Stands in for the C library's, so that another writer can come at the worst moment.
extern "C" ssize_t listxattr(const char* path, char* list, size_t size) noexcept {
  if (!std::exchange(swaps_next_file_examined, false)) return syscall(SYS_listxattr, path, list, size);
  unlink(path);
  save(path, {1});  // ext4 gives it the old file's serial number, if that is free
  errno = ENOENT;
  return -1;
}

BOOST_FIXTURE_TEST_SUITE(appending, Book)

BOOST_AUTO_TEST_CASE(appenders_to_one_file_take_turns) {
  for (int round = 0; round < 5; ++round) {
    from_each_start([&](int pages) {
      check_on_threads([&](int) { return failure_of(append_page()); });
      check_pages(pages + 8);
    });
  }
}

BOOST_AUTO_TEST_CASE(writers_that_replace_one_empty_file_leave_a_whole_page) {
  for (int round = 0; round < 10; ++round) {
    save("book.tif", {});
    check_on_threads(
        [&](int thread) { return failure_of(pixWrite("book.tif", page, IFF_TIFF + thread % 6)); });
    check_pages(1);
  }
}

BOOST_AUTO_TEST_CASE(a_file_that_others_remove_is_still_written) {
  check_on_threads([&](int) {
    std::string problem;
    for (int i = 0; i < 60 && problem.empty(); ++i) {
      problem = failure_of(pixWrite("book.tif", page, IFF_TIFF_G4));
      unlink("book.tif");
    }
    return problem;
  });
}

BOOST_AUTO_TEST_CASE(a_new_file_is_not_taken_for_the_one_that_was_just_removed) {
  append_page();
  swaps_next_file_examined = true;
  const PageWriter writer = pixwarpPageWriterCreate("book.tif", "w");
  BOOST_TEST(!swaps_next_file_examined);
  pixwarpPageWriterAdd(writer, page, IFF_DEFAULT);
  unlink("book.tif");
  BOOST_TEST(failure_of(pixwarpPageWriterFinish(writer)) == "");
  check_pages(1);
}

BOOST_AUTO_TEST_CASE(an_appender_left_open_is_an_error_and_no_hang) {
  append_page();
  const PageWriter forgotten = unfinished_appender();
  CHECK_REFUSED(append_page(), IO, "another writer");
}

BOOST_AUTO_TEST_CASE(an_abandoned_appenders_lock_does_not_live_on_in_a_forked_child) {
  from_each_start([&](int pages) {
    PageWriter abandoned = unfinished_appender();
    const pid_t child = fork();
    if (child == 0) _exit(pause());
    abandoned = nullptr;
    BOOST_TEST(failure_of(append_page()) == "");
    kill(child, SIGKILL);
    waitpid(child, nullptr, 0);
    check_pages(pages + 1);
  });
}

BOOST_AUTO_TEST_CASE(a_forked_child_leaves_its_parents_appender_alone) {
  from_each_start([&](int pages) {
    PageWriter writer = unfinished_appender();
    BOOST_TEST(in_child([&] { return pixwarpClearError(), writer = nullptr, pixwarpLastWarning(); }) == "");
    BOOST_TEST(failure_of(pixwarpPageWriterFinish(writer)) == "");
    check_pages(pages + 1);
  });
}

BOOST_AUTO_TEST_CASE(the_draft_of_a_killed_first_appender_is_cleared_away) {
  in_child([&] {
    const PageWriter writer = unfinished_appender();
    return raise(SIGKILL), "";
  });
  BOOST_TEST(!fs::exists("book.tif"));
  BOOST_TEST(failure_of(append_page()) == "");
  check_pages(1);
}

BOOST_AUTO_TEST_CASE(an_appender_whose_file_is_replaced_meanwhile_says_so) {
  from_each_start([&](int) {
    PageWriter writer = unfinished_appender();
    BOOST_TEST(pixWrite("book.tif", page, IFF_TIFF_G4) == 0);
    CHECK_REFUSED(pixwarpPageWriterFinish(writer), IO, "meanwhile");
    writer = nullptr;
    check_pages(1);
  });
}

BOOST_AUTO_TEST_CASE(without_locks_appending_is_refused_and_replacing_works) {
  const auto without_locks = [](const std::function<l_ok()>& write) {
    return in_child([&] { return fail_system_call(SYS_flock, ENOLCK), failure_of(write()); });
  };
  from_each_start([&](int) {
    const std::string problem = without_locks([&] { return append_page(); });
    BOOST_TEST(problem.find("cannot lock") != std::string::npos, problem);
    BOOST_TEST(without_locks([&] { return pixWrite("book.tif", page, IFF_TIFF_G4); }) == "");
    check_pages(1);
  });
}

BOOST_AUTO_TEST_SUITE_END()
