#include <tiff.h>
#include <zlib.h>

#include <bit>

#include "support/checks.h"
#include "support/documents.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

constexpr uint64_t nearly_4_gib = (uint64_t{1} << 32) - 5000;

// Any bytes are valid under any of PNG's filters.
Bytes png_of_noise(Random& random, int bits, int type, int samples, int filter) {
  const int width = random.one_of({1, 37, 300});
  const int height = random.one_of({31, 32, 70});
  Bytes header = {'I', 'H', 'D', 'R'};
  for (const int side : {width, height}) append(header, side, 4, true);
  for (const int byte : {bits, type, 0, 0, 0}) append(header, byte, 1);
  Bytes rows;
  for (int y = 0; y < height; ++y) {
    rows.push_back(filter < 5 ? filter : random.below(5));
    for (int i = 0; i < (width * bits * samples + 7) / 8; ++i)
      rows.push_back(y % 2 == 0 ? random.bits() : random.below(3));
  }
  Bytes pixels = {'I', 'D', 'A', 'T'};
  uLongf size = compressBound(rows.size());
  pixels.resize(4 + size);
  compress(&pixels[4], &size, rows.data(), rows.size());
  pixels.resize(4 + size);
  return png_of({header, pixels, {'I', 'E', 'N', 'D'}});
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(packing, InScratchFolder)

BOOST_AUTO_TEST_CASE(every_png_filter_is_undone_as_libpng_undoes_it) {
  Random random(1);
  for (const auto& [bits, type, samples] :
       {std::tuple{1, 0, 1}, {4, 0, 1}, {8, 0, 1}, {16, 0, 1}, {8, 2, 3}, {8, 6, 4}}) {
    for (int filter = 0; filter <= 5; ++filter) {
      const Bytes flawless = png_of_noise(random, bits, type, samples, filter);
      // With no end, it goes to libpng.
      CHECK_SAME(decoded(flawless), decoded({flawless.begin(), flawless.end() - 12}));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_smooth_page_gets_a_predictor_and_the_smallest_setting_saves_more) {
  run("convert -seed 1 -size 700x500 plasma: -blur 0x2 -depth 8 -define tiff:predictor=1 -compress zip "
      "plain.tif");
  const Picture page = pixRead("plain.tif");
  for (const int format : {IFF_PNG, IFF_TIFF_ZIP, IFF_TIFF_LZW, IFF_JFIF_JPEG}) {
    BOOST_TEST_CONTEXT("format " << format) {
      const Bytes quick = encoded(page, format);
      BOOST_TEST(pixwarpSetPacking(PIXWARP_PACKING_SMALLEST) == 0);
      const Bytes smallest = encoded(page, format);
      pixwarpSetPacking(PIXWARP_PACKING_QUICK);
      BOOST_TEST(quick.size() < load("plain.tif").size() * 2 / 3);
      BOOST_TEST(smallest.size() <= quick.size() - (format == IFF_TIFF_LZW ? 0 : quick.size() / 50));
      CHECK_SAME(decoded(smallest), decoded(quick));
      save("out", quick);
      if (format != IFF_JFIF_JPEG)
        BOOST_TEST(largest_colour_error(read_by_imagemagick("out"), read_by_imagemagick("plain.tif")) == 0);
    }
  }
  CHECK_REFUSED(pixwarpSetPacking(2), ARGUMENT, "PIXWARP_PACKING");
}

// Noise is stored, a blank piece may have the fixed codes, and rare bytes have long ones.
BOOST_AUTO_TEST_CASE(a_png_that_is_packed_in_pieces_is_one_sound_stream) {
  Random random(3);
  for (int round = 0; round < 8; ++round) {
    const int width = round == 0 ? 300'000 : random.integer(900, 1400);
    const Picture page = draw(width, 2'000'000 / width, 8, [&](int x, int y) -> l_uint32 {
      switch ((y / 170 + round) % 5) {
        case 0: return random.below(256);
        case 1: return 255;
        case 2: return std::countr_zero(random.bits() | 1U << 20) * 9;
        case 3: return x / (1 + y % 40) % 7 * 30;
        default: return 100 + random.below(5);
      }
    });
    pixwarpSetPacking(round % 4 == 3 ? PIXWARP_PACKING_SMALLEST : PIXWARP_PACKING_QUICK);
    const Bytes file = encoded(page, IFF_PNG);
    pixwarpSetPacking(PIXWARP_PACKING_QUICK);
    CHECK_SAME(decoded(file), page);
    Bytes stream;
    for (const Bytes& chunk : chunks_of(file)) {
      if (chunk[0] == 'I' && chunk[1] == 'D') stream.insert(stream.end(), chunk.begin() + 4, chunk.end());
    }
    Bytes rows((width + size_t{1}) * pixGetHeight(page));
    uLongf size = rows.size();
    BOOST_TEST(uncompress(rows.data(), &size, stream.data(), stream.size()) == Z_OK);
    BOOST_TEST(size == rows.size());
  }
}

BOOST_AUTO_TEST_CASE(a_file_is_the_same_on_any_number_of_threads) {
  const Picture page = Random(2).image(rgb, 900, 700);
  for (const int format : {IFF_PNG, IFF_TIFF_ZIP, IFF_TIFF_LZW, IFF_TIFF_JPEG}) {
    pixwarpSetThreads(1);
    const Bytes alone = encoded(page, format);
    pixwarpSetThreads(3);
    BOOST_TEST((encoded(page, format) == alone));
  }
  pixwarpSetThreads(0);
}

// The file is sparse, and so takes no room.
BOOST_AUTO_TEST_CASE(a_tiff_that_would_pass_4_gib_becomes_a_bigtiff) {
  Random random(3);
  const std::vector<Picture> pages = {random.image(gray16, 40, 30), random.image(mapped4, 40, 30),
                                      random.image(rgb, 40, 30), random.image(rgb, 40, 30),
                                      random.image(binary, 40, 30)};
  save("little.tif", book_of({pages[0], pages[1]}));
  // The longer header covers the first pixels of our files and libtiff's, and ExifTool's first directory.
  for (const std::string copy : {"cp", "tiffcp -B"}) {
    for (const bool is_tagged : {false, true}) {
      BOOST_TEST_INFO_SCOPE(copy << (is_tagged ? ", tagged" : ""));
      run(copy + " little.tif book.tif");
      if (is_tagged) run("exiftool -q -overwrite_original -ExposureTime=0.25 book.tif");
      std::filesystem::resize_file("book.tif", nearly_4_gib);
      for (size_t i = 2; i < pages.size(); ++i) {
        BOOST_TEST(pixWriteTiff("book.tif", pages[i], IFF_DEFAULT, "a") == 0);
        BOOST_TEST(output_of("tiffdump book.tif | grep -c BigTIFF || true") == (i == 2 ? "0" : "1"));
      }
      run("tiffcp book.tif copy.tif");
      for (size_t i = 0; i < pages.size(); ++i) CHECK_SAME(Picture(pixReadTiff("copy.tif", i)), pages[i]);
      if (is_tagged)
        BOOST_TEST(output_of("tiffinfo book.tif | grep ExposureTime") == "  ExposureTime: 0.250000");
    }
  }
}

BOOST_AUTO_TEST_CASE(a_missing_strip_stays_missing_when_the_file_grows_over_its_place) {
  Random random(4);
  const Picture page = random.image(gray8, 100, 100);
  pixWriteTiff("book.tif", page, IFF_TIFF, "w");
  pixWriteTiff("book.tif", page, IFF_TIFF, "a");
  Bytes book = load("book.tif");
  set_long_at(book, value_of(book, 1, TIFFTAG_STRIPOFFSETS), UINT32_MAX);
  save("book.tif", book);
  std::filesystem::resize_file("book.tif", nearly_4_gib);
  BOOST_TEST(pixWriteTiff("book.tif", page, IFF_TIFF, "a") == 0);
  BOOST_TEST(Picture(pixReadTiff("book.tif", 1)) == nullptr);
  for (const int index : {0, 2}) CHECK_SAME(Picture(pixReadTiff("book.tif", index)), page);
}

BOOST_AUTO_TEST_CASE(gray_jpeg_has_the_pixels_of_cjpegs_where_blocks_overhang) {
  Random random(7);
  for (const int side : {1, 7, 8, 9, 23}) {
    const Picture page = random.image(gray8, side, 40 - side);
    pixWrite("plain.tif", page, IFF_TIFF);
    BOOST_TEST(pixWriteJpeg("ours.jpg", page, 80, 0) == 0);
    run("convert plain.tif -depth 8 pgm:- | cjpeg -quality 80 >theirs.jpg");
    BOOST_TEST(output_of("djpeg ours.jpg | cksum") == output_of("djpeg theirs.jpg | cksum"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
