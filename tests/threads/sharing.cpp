#include <sys/wait.h>
#include <unistd.h>

#include <thread>

#include "support/checks.h"
#include "support/documents.h"
#include "support/operations.h"
#include "support/photos.h"
#include "support/tiffs.h"
#include "threads/on_threads.h"

using namespace testing;

namespace {

bool same(PIX* first, PIX* second) {
  int equal = 0;
  return first == second || (pixEqual(first, second, &equal) == 0 && equal == 1);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(threads)

BOOST_AUTO_TEST_CASE(many_threads_share_one_source_in_every_operation) {
  for (const Kind kind : {binary, mapped4, rgba}) {
    const Picture source = Random(1).image(kind, 70, 50);
    std::vector<Picture> expected;
    for (const Operation& operation : operations())
      expected.push_back(operation.with_ours(source, Random(2)));
    check_on_threads([&](int) -> std::string {
      for (size_t i = 0; i < expected.size(); ++i) {
        if (!same(operations()[i].with_ours(source, Random(2)), expected[i])) return operations()[i].name;
      }
      return same(decoded(encoded(source, IFF_TIFF_ZIP)), decoded(encoded(source, IFF_PNG))) ? ""
                                                                                             : "the codecs";
    });
  }
}

BOOST_AUTO_TEST_CASE(callers_that_each_want_helpers_get_the_same_pixels) {
  const Picture source = Random(3).image(gray8, 1100, 900);
  const Picture expected = pixRotateAM(source, 0.1F, white);
  pixwarpSetThreads(12);
  check_on_threads(
      [&](int) { return same(Picture(pixRotateAM(source, 0.1F, white)), expected) ? "" : "differs"; });
  pixwarpSetThreads(0);
}

BOOST_AUTO_TEST_CASE(pages_side_by_side_share_one_template) {
  const InScratchFolder folder;
  const Picture form = pixClipRectangle(sample_page(), OneBox(boxCreate(100, 300, 400, 300)), nullptr);
  save("in.tif", book_of({form, Picture(pixRotateOrth(form, 1))}));
  const Job job = pixwarpJobCreateAlign(Template(pixwarpTemplateCreate(form)), PIXWARP_AFFINE, nullptr);
  pixwarpSetThreads(2);
  BOOST_TEST(run_job(job, "in.tif", "out.tif").results == "cc");
  pixwarpSetThreads(0);
}

BOOST_AUTO_TEST_CASE(each_thread_has_its_own_last_error) {
  pixwarpClearError();
  check_on_threads([](int thread) -> std::string {
    for (int i = 0; i < 300; ++i) {
      pixCreate(1, 1, 100 + thread);
      std::this_thread::yield();
      std::string message = pixwarpLastError();
      if (message.find(std::to_string(100 + thread)) == std::string::npos) return "got " + message;
    }
    return "";
  });
  BOOST_TEST(pixwarpLastErrorCode() == PIXWARP_OK);
}

BOOST_AUTO_TEST_CASE(a_forked_child_can_warp) {
  const Picture source = Random(4).image(gray8, 1100, 900);
  const Picture expected = pixRotateAM(source, 0.1F, white);
  const pid_t child = fork();
  if (child == 0) _exit(same(Picture(pixRotateAM(source, 0.1F, white)), expected) ? 0 : 1);
  int status = -1;
  waitpid(child, &status, 0);
  BOOST_TEST(status == 0);
}

BOOST_AUTO_TEST_SUITE_END()
