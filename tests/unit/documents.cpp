#include "support/documents.h"

#include <tiff.h>

#include "support/checks.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

struct ThreePages : InScratchFolder {
  Random random{1};
  std::vector<Picture> pages = {random.image(gray8, 90, 70), random.image(rgb, 80, 60),
                                random.image(binary, 70, 50)};
  Bytes book = book_of(pages);

  Bytes with_second_page_wrecked() const {
    Bytes wrecked = book;
    std::fill_n(&wrecked[long_at(book, value_of(book, 1, TIFFTAG_STRIPOFFSETS)) + 200], 400, 0xff);
    return wrecked;
  }
};

Picture rows_of(PIX* page, int top, int count) {
  return pixClipRectangle(page, OneBox(boxCreate(0, top, pixGetWidth(page), count)), nullptr);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(documents, ThreePages)

BOOST_AUTO_TEST_CASE(a_path_bytes_a_stream_and_a_pipe_give_the_same_pages_in_any_order) {
  save("book.tif", book);
  const std::unique_ptr<FILE, int (*)(FILE*)> stream(popen("cat book.tif", "r"), pclose);
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(popen("cat book.tif", "r"), pclose);
  const std::string pipe_name = "/dev/fd/" + std::to_string(fileno(pipe.get()));
  const std::vector<Document> documents = {pixwarpDocumentOpen("book.tif", 0), document_of(Bytes(book)),
                                           pixwarpDocumentOpenStream(stream.get(), 0),
                                           pixwarpDocumentOpen(pipe_name.c_str(), 0)};
  std::filesystem::remove("book.tif");
  for (const Document& document : documents) {
    BOOST_TEST(pixwarpDocumentGetPageCount(document) == 3);
    for (const int index : {2, 0, 1, 0})
      CHECK_SAME(Picture(pixwarpDocumentReadPage(document, index)), pages[index]);
    for (const int index : {-1, 3})
      CHECK_REFUSED(pixwarpDocumentReadPage(document, index), ARGUMENT, "no page");
  }
  CHECK_REFUSED(pixwarpDocumentOpen("absent", 0), IO, "absent");
  CHECK_REFUSED(document_of(book, 6).get(), ARGUMENT, "flags");
  CHECK_REFUSED(document_of({book.begin(), book.begin() + 100}).get(), FORMAT, "first page");
}

BOOST_AUTO_TEST_CASE(a_page_is_described_as_stored_but_upright) {
  run("convert -size 30x20 gradient:red-blue -colorspace CMYK -depth 16 -profile " +
      profile_named("default_cmyk") +
      " -density 40.5x80 -units PixelsPerCentimeter -orient RightTop -compress lzw page.tif");
  const Document document = pixwarpDocumentOpen("page.tif", 0);
  std::vector<int> facts(6);
  pixwarpDocumentDescribePage(document, 0, &facts[0], &facts[1], &facts[2], &facts[3], &facts[4], &facts[5]);
  BOOST_TEST(facts == std::vector<int>({IFF_TIFF_LZW, 20, 30, 16, 4, PIXWARP_COLORS_CMYK}),
             boost::test_tools::per_element());
  double x = 0;
  double y = 0;
  pixwarpDocumentGetResolution(document, 0, &x, &y);
  BOOST_TEST(x == 80 * 2.54);
  BOOST_TEST(y == 40.5 * 2.54);
  const auto metadata = [&](int kind) {
    return bytes_from([&](auto... out) { return pixwarpDocumentGetMetadata(document, 0, kind, out...); });
  };
  BOOST_TEST((metadata(PIXWARP_METADATA_ICC) == load(profile_named("default_cmyk"))));
  BOOST_TEST(metadata(PIXWARP_METADATA_XMP).empty());
}

BOOST_AUTO_TEST_CASE(a_damaged_page_fails_by_number_and_the_rest_read) {
  const Document document = document_of(with_second_page_wrecked());
  CHECK_REFUSED(pixwarpDocumentReadPage(document, 1), FORMAT, "page 2 (index 1)");
  CHECK_SAME(Picture(pixwarpDocumentReadPage(document, 2)), pages[2]);
}

BOOST_AUTO_TEST_CASE(a_job_copies_a_damaged_page_as_it_is) {
  const Bytes wrecked = with_second_page_wrecked();
  save("book.tif", wrecked);
  BOOST_TEST(run_job(turn_by(180), "book.tif", "out.tif").results == "cfc");
  const Bytes out = load("out.tif");
  const auto strip = wrecked.begin() + long_at(wrecked, value_of(wrecked, 1, TIFFTAG_STRIPOFFSETS));
  BOOST_TEST(std::equal(strip, strip + long_at(wrecked, value_of(wrecked, 1, TIFFTAG_STRIPBYTECOUNTS)),
                        out.begin() + long_at(out, value_of(out, 1, TIFFTAG_STRIPOFFSETS))));
  BOOST_TEST(run_job(pixwarpJobCreateKeep(), "out.tif", "again.tif").results == "kfk");
  int failed = 0;
  CHECK_WARNS(pixwarpJobRun(turn_by(180), "book.tif", "out.tif", nullptr, nullptr, &failed),
              "page 2 (index 1)");
  BOOST_TEST(failed == 1);
}

BOOST_AUTO_TEST_CASE(a_book_that_is_cut_short_keeps_its_remains_and_still_shows_it) {
  const Bytes cut(book.begin(), book.begin() + long_at(book, value_of(book, 2, TIFFTAG_STRIPOFFSETS)) + 300);
  save("cut.tif", cut);
  BOOST_TEST(run_job(turn_by(180), "cut.tif", "out.tif").results == "ccf");
  BOOST_TEST(std::equal(cut.rbegin(), cut.rbegin() + 300, load("out.tif").rbegin()));
  BOOST_TEST(run_job(pixwarpJobCreateKeep(), "out.tif", "again.tif").results == "kkf");
}

BOOST_AUTO_TEST_CASE(a_page_whose_pixels_are_missing_does_not_take_its_neighbours) {
  for (const uint32_t offset : {0x7fff'0000U, 0xffff'0000U}) {
    run("convert -size 9x9 gradient: -depth 8 -compress none a.tif && tiffcp a.tif a.tif a.tif a.tif "
        "book.tif");
    Bytes file = load("book.tif");
    set_long_at(file, value_of(file, 1, TIFFTAG_STRIPOFFSETS), offset);
    save("book.tif", file);
    BOOST_TEST(run_job(turn_by(180), "book.tif", "out.tif").results == "cfcc");
    BOOST_TEST(run_job(pixwarpJobCreateKeep(), "out.tif", "again.tif").results == "kfkk");
  }
}

BOOST_AUTO_TEST_CASE(salvage_gives_the_rows_before_the_end_and_white_after) {
  const Picture sheet = rows_of(sample_page(), 300, 400);
  for (const int format : {IFF_TIFF_G4, IFF_TIFF, IFF_TIFF_LZW, IFF_TIFF_ZIP, IFF_PNG, IFF_JFIF_JPEG}) {
    BOOST_TEST_CONTEXT("format " << format) {
      Bytes file = encoded(format == IFF_JFIF_JPEG ? Picture(pixConvertTo8(sheet, 0)) : sheet, format);
      const Picture whole = decoded(file);
      if (format >= IFF_TIFF) {
        // The directory comes first, as many scanners have it.
        const Bytes strip(file.begin() + 8, file.begin() + directory_of(file, 0));
        set_long_at(file, value_of(file, 0, TIFFTAG_STRIPOFFSETS), file.size());
        file.insert(file.end(), strip.begin(), strip.begin() + std::ssize(strip) * 2 / 3);
      } else {
        file.resize(file.size() * 2 / 3);
      }
      CHECK_REFUSED(pixwarpDocumentReadPage(document_of(file), 0), FORMAT, "page 1");
      Picture saved;
      CHECK_WARNS(saved = pixwarpDocumentReadPage(document_of(file, PIXWARP_SALVAGE), 0),
                  "of its 400 rows were salvaged");
      CHECK_SAME(rows_of(saved, 0, 150), rows_of(whole, 0, 150));
      BOOST_TEST(
          largest_colour_error(rows_of(saved, 350, 50), Picture(pixCreate(pixGetWidth(sheet), 50, 1))) == 0);
      save("short", file);
      BOOST_TEST(run_job(pixwarpJobCreateKeep(), "short", "out").results == "f");
      BOOST_TEST((load("out") == file));
      BOOST_TEST(run_job(pixwarpJobCreateKeep(), "short", "out", {.flags = PIXWARP_SALVAGE}).results == "c");
      BOOST_TEST(largest_colour_error(Picture(pixRead("out")), saved) <= (format == IFF_JFIF_JPEG ? 40 : 0));
    }
  }
}

BOOST_AUTO_TEST_CASE(pages_of_several_documents_join_whatever_their_byte_order) {
  run("convert -size 20x10 plasma: -depth 16 -define tiff:endian=msb -compress lzw big.tif && "
      "convert big.tif -define tiff:endian=lsb little.tif && convert big.tif deep.png");
  const DocumentWriter writer = pixwarpDocumentWriterCreate("out.tif", 0, 0);
  for (const char* name : {"big.tif", "little.tif", "deep.png", "big.tif"}) {
    const PreparedPage page =
        pixwarpDocumentWriterPrepare(writer, Document(pixwarpDocumentOpen(name, 0)), 0, nullptr);
    CHECK_REFUSED(pixwarpDocumentWriterAdd(DocumentWriter(pixwarpDocumentWriterCreateMem(0, 0)), page),
                  ARGUMENT, "this writer");
    BOOST_TEST(pixwarpDocumentWriterAdd(writer, page) == 0);
    CHECK_REFUSED(pixwarpDocumentWriterAdd(writer, page), ARGUMENT, "already");
  }
  BOOST_TEST(pixwarpDocumentWriterFinish(writer) == 0);
  for (const char* page : {"'out.tif[0]'", "'out.tif[1]'", "'out.tif[2]'", "'out.tif[3]'"})
    BOOST_TEST(has_same_samples("big.tif", "", page));
}

BOOST_AUTO_TEST_CASE(every_tiff_of_the_corpus_is_copied_with_its_pixels, NEEDS_CORPUS) {
  for (const auto& entry : std::filesystem::directory_iterator(corpus() + "/tiff")) {
    if (!entry.path().extension().string().starts_with(".tif")) continue;
    const Document document = pixwarpDocumentOpen(entry.path().c_str(), 0);
    const DocumentWriter writer = pixwarpDocumentWriterCreate("out.tif", 0, 0);
    for (int i = 0; i < 2; ++i)
      pixwarpDocumentWriterAdd(writer,
                               PreparedPage(pixwarpDocumentWriterPrepare(writer, document, 0, nullptr)));
    pixwarpDocumentWriterFinish(writer);
    BOOST_TEST(difference(Picture(pixReadTiff("out.tif", 1)), Picture(pixRead(entry.path().c_str()))) == "",
               entry.path());
  }
}

BOOST_AUTO_TEST_SUITE_END()
