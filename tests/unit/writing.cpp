#include "support/checks.h"
#include "support/files.h"
#include "support/random.h"

using namespace testing;
namespace fs = std::filesystem;

namespace {

struct TwoImages : InScratchFolder {
  Random random{1};
  Picture small = random.image(binary, 33, 9);
  Picture large = random.image(rgb, 300, 300);
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(writing, TwoImages)

BOOST_AUTO_TEST_CASE(lossless_formats_keep_everything_and_others_can_read_them) {
  for (const Kind kind : kinds_in(all_kinds)) {
    const Picture source = random.image(kind, 77, 21);
    pixSetResolution(source, 204, 98);
    for (const int format : {IFF_PNG, IFF_TIFF, IFF_TIFF_PACKBITS, IFF_TIFF_LZW, IFF_TIFF_ZIP, IFF_TIFF_RLE,
                             IFF_TIFF_G3, IFF_TIFF_G4}) {
      if (format >= IFF_TIFF_RLE && format <= IFF_TIFF_G4 && kind != binary) continue;
      BOOST_TEST_CONTEXT("kind " << kind << ", format " << format) {
        BOOST_TEST(pixWrite("out", source, format) == 0);
        BOOST_TEST((load("out") == encoded(source, format)));
        if (format != IFF_PNG) run("tiffcp -c zip out copy && mv copy out");
        // A TIFF palette has no alpha, so that one becomes RGBA.
        const bool widened = kind == mapped_alpha && format != IFF_PNG;
        CHECK_SAME(Picture(pixRead("out")),
                   widened ? Picture(pixRemoveColormap(source, REMOVE_CMAP_WITH_ALPHA)) : source);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(what_a_format_cannot_hold_is_said) {
  CHECK_REFUSED(pixWrite("out", random.image(gray8), IFF_TIFF_G4), ARGUMENT, "only 1 bpp");
  CHECK_REFUSED(pixWriteImpliedFormat("out.gif", small, 0, 0), UNSUPPORTED, ".png");
  CHECK_REFUSED(pixWrite("absent/out", small, IFF_PNG), IO, "absent/out");
  BOOST_TEST(files_here() == 0);
  BOOST_TEST(pixWriteJpeg("out", random.image(rgba), 90, 1) == 0);
  BOOST_TEST(std::string(pixwarpLastWarning()).find("alpha") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_bilevel_tif_is_g4) {
  pixWriteImpliedFormat("page.TIF", small, 0, 0);
  BOOST_CHECK_NO_THROW(run("tiffinfo page.TIF | grep -q 'CCITT Group 4'"));
}

BOOST_AUTO_TEST_CASE(pages_of_mixed_depths_are_written_appended_counted_and_walked) {
  const std::vector<Picture> pages = {small, large, random.image(gray16), random.image(mapped4),
                                      random.image(binary)};
  const PageWriter writer = pixwarpPageWriterCreate("book.tif", "w");
  for (size_t i = 0; i < 3; ++i) pixwarpPageWriterAdd(writer, pages[i], IFF_DEFAULT);
  BOOST_TEST(!fs::exists("book.tif"));
  BOOST_TEST(pixwarpPageWriterFinish(writer) == 0);
  for (size_t i = 3; i < 5; ++i) pixWriteTiff("book.tif", pages[i], IFF_DEFAULT, "a");
  run("tiffcp -B book.tif copy.tif");
  for (const char* name : {"book.tif", "copy.tif"}) {
    int count = 0;
    pixwarpCountPages(name, &count);
    BOOST_TEST(count == 5);
    size_t offset = 0;
    for (const Picture& page : pages) CHECK_SAME(Picture(pixReadFromMultipageTiff(name, &offset)), page);
    BOOST_TEST(offset == 0U);
    CHECK_SAME(Picture(pixReadTiff(name, 3)), pages[3]);
    CHECK_REFUSED(pixReadTiff(name, 5), ARGUMENT, "no page 5");
  }
}

BOOST_AUTO_TEST_CASE(a_full_disk_leaves_the_old_file_whole_and_no_litter) {
  pixWrite("page", small, IFF_TIFF_G4);
  const Bytes before = load("page");
  const auto on_full_disk = [](const auto& write) {
    const FileSizeLimit limit(5000);
    return write();
  };
  for (const int format : {IFF_TIFF, IFF_PNG, IFF_JFIF_JPEG}) {
    CHECK_REFUSED(on_full_disk([&] { return pixWrite("page", large, format); }), IO, "too large");
  }
  CHECK_REFUSED(on_full_disk([&] { return pixWriteTiff("page", large, IFF_TIFF, "a"); }), IO, "too large");
  for (const char* mode : {"w", "a"})
    pixwarpPageWriterAdd(PageWriter(pixwarpPageWriterCreate("page", mode)), large, IFF_DEFAULT);
  BOOST_TEST((load("page") == before));
  BOOST_TEST(files_here() == 1);
}

BOOST_AUTO_TEST_CASE(a_writer_destroyed_unfinished_warns_of_the_pages_that_it_drops) {
  const auto destroy_after = [&](int pages, bool finish) {
    const PageWriter writer = pixwarpPageWriterCreate("book.tif", "w");
    for (int i = 0; i < pages; ++i) pixwarpPageWriterAdd(writer, small, IFF_DEFAULT);
    if (finish) pixwarpPageWriterFinish(writer);
  };
  CHECK_WARNS(destroy_after(2, false), "2 pages were dropped");
  pixwarpClearError();
  destroy_after(0, false);
  destroy_after(2, true);
  BOOST_TEST(pixwarpLastWarning() == "");
}

BOOST_AUTO_TEST_CASE(png_text_is_stored_in_the_encoding_that_its_chunk_declares) {
  for (const auto& [text, chunk] : {std::pair{"plain", "tEXt"},
                                    {"Größe 📄", "iTXt"},
                                    {"caf\xe9", "tEXt"},
                                    {"\xc0\xaf", "tEXt"},
                                    {"\xed\xa0\x80", "tEXt"}}) {
    pixSetText(small, text);
    const Bytes file = encoded(small, IFF_PNG);
    BOOST_TEST(
        std::string(file.begin(), file.end()).find(chunk + std::string("Comment")) != std::string::npos,
        text);
    BOOST_TEST(pixGetText(decoded(file)) == std::string(text));
  }
}

BOOST_AUTO_TEST_CASE(utf8_that_version_1_0_put_in_a_latin_1_chunk_reads_unchanged) {
  using namespace std::string_literals;
  const std::string chunk = "tEXtComment\0Größe"s;
  auto chunks = chunks_of(encoded(small, IFF_PNG));
  chunks.emplace(chunks.begin() + 1, chunk.begin(), chunk.end());
  BOOST_TEST(pixGetText(decoded(png_of(chunks))) == "Größe"s);
}

BOOST_AUTO_TEST_SUITE_END()
