// How a TIFF's chain of pages ends, and which page a message is about.
#include <tiff.h>

#include "support/checks.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

struct Book : InScratchFolder {
  Random random{1};
  std::vector<Picture> pages = {random.image(binary, 90, 300), random.image(binary, 80, 300),
                                random.image(gray8, 30, 20)};
  Bytes file = book_of(pages);
  int count = 0;

  l_ok count_pages() { return pixwarpCountPagesMem(file.data(), file.size(), &count); }

  // Leaves the number of good pages in `count`.
  l_ok walk() {
    size_t offset = 0;
    for (count = 0; count == 0 || offset != 0; ++count) {
      const Picture page = pixReadMemFromMultipageTiff(file.data(), file.size(), &offset);
      if (page == nullptr) return 1;
      CHECK_SAME(page, pages.at(count));
    }
    return 0;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(page_chain, Book)

BOOST_AUTO_TEST_CASE(a_loop_of_pages_ends) {
  file = tiff_of(gray_tags(2, 2), {1, 2, 3, 4}, true);
  count_pages();
  BOOST_TEST(count == 1);
  size_t offset = 0;
  BOOST_TEST(Picture(pixReadMemFromMultipageTiff(file.data(), file.size(), &offset)).get() != nullptr);
  BOOST_TEST(offset == 0U);
}

BOOST_AUTO_TEST_CASE(a_stale_link_after_the_last_page_reads_with_a_warning) {
  const size_t size = file.size();
  for (const size_t padding : {0, 1, 500}) {
    file.resize(size + padding);
    for (const size_t link : {size, size + 100'000, size_t{40}, size_t{0xffffffff}}) {
      BOOST_TEST_CONTEXT("link " << link << ", padding " << padding) {
        set_long_at(file, link_after(file, 2), link);
        CHECK_WARNS(count_pages(), "last page");
        BOOST_TEST(count == 3);
        CHECK_WARNS(walk(), "last page");
        BOOST_TEST(count == 3);
        CHECK_REFUSED(pixReadMemTiff(file.data(), file.size(), 3), ARGUMENT, "has 3");
      }
    }
  }
  save("book.tif", file);
  CHECK_REFUSED(pixWriteTiff("book.tif", pages[0], IFF_DEFAULT, "a"), FORMAT, "links");
  BOOST_TEST((load("book.tif") == file));
}

BOOST_AUTO_TEST_CASE(a_file_cut_within_a_page_is_no_stale_link) {
  const Bytes whole = file;
  for (const size_t size :
       {directory_of(whole, 1) - 500, directory_of(whole, 1) + 1, directory_of(whole, 1) + 40}) {
    file.assign(whole.begin(), whole.begin() + static_cast<ptrdiff_t>(size));
    CHECK_REFUSED(count_pages(), FORMAT, "page 2 (index 1)");
    CHECK_REFUSED(walk(), FORMAT, "page 2 (index 1)");
    CHECK_REFUSED(pixReadMemTiff(file.data(), file.size(), 2), FORMAT, "page 2 (index 1)");
  }
}

BOOST_AUTO_TEST_CASE(a_wiped_directory_does_not_hide_the_pages_after_it) {
  std::fill_n(&file[directory_of(file, 1)], 100, 0);
  CHECK_REFUSED(walk(), FORMAT, "page 2 (index 1)");
}

BOOST_AUTO_TEST_CASE(errors_and_warnings_give_their_page) {
  const size_t length = value_of(file, 1, TIFFTAG_IMAGELENGTH);
  set_long_at(file, value_of(file, 1, TIFFTAG_ROWSPERSTRIP), 60'000);
  set_long_at(file, length, 301);
  CHECK_WARNS(Picture(pixReadMemTiff(file.data(), file.size(), 1)), "page 2 (index 1)");
  set_long_at(file, length, 400);
  CHECK_REFUSED(walk(), FORMAT, "page 2 (index 1)");
  CHECK_REFUSED(pixReadMemTiff(file.data(), file.size(), 1), FORMAT, "page 2 (index 1)");
  CHECK_SAME(Picture(pixReadMemTiff(file.data(), file.size(), 2)), pages[2]);
  set_long_at(file, value_of(file, 2, TIFFTAG_IMAGEWIDTH), 60'000);
  set_long_at(file, value_of(file, 2, TIFFTAG_IMAGELENGTH), 60'000);
  CHECK_REFUSED(pixReadMemTiff(file.data(), file.size(), 2), LIMIT, "page 3 (index 2)");
}

BOOST_AUTO_TEST_SUITE_END()
