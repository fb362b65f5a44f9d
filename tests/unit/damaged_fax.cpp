// The fax codecs carry on past damage, so we must judge it.
#include <tiff.h>

#include <algorithm>

#include "support/checks.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

constexpr int fax_width = 1275;
constexpr int fax_height = 1650;

// The sample page's coded strip: what lies between the header and the directory.
Bytes strip_of(int format) {
  const Bytes file = encoded(sample_page(), format);
  return {file.begin() + 8, file.begin() + 8 + long_at(file, value_of(file, 0, TIFFTAG_STRIPBYTECOUNTS))};
}

Picture fax_from(const Bytes& strip, uint32_t compression, uint32_t rows = fax_height, Tags more = {}) {
  more.insert({{TIFFTAG_BITSPERSAMPLE, 1}, {TIFFTAG_PHOTOMETRIC, 0}, {TIFFTAG_COMPRESSION, compression}});
  return decoded(page_of(fax_width, rows, more, strip));
}

int wrong_rows(PIX* found, PIX* page) {
  const int words = pixGetWpl(page);
  int wrong = 0;
  for (int y = 0; y < fax_height; ++y) {
    const l_uint32* row = pixGetData(page) + y * words;
    wrong += std::equal(row, row + words, pixGetData(found) + y * words) ? 0 : 1;
  }
  return wrong;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(damaged_fax)

BOOST_AUTO_TEST_CASE(half_a_fax_page_is_an_error) {
  for (const auto& [format, compression] :
       {std::pair{IFF_TIFF_G4, COMPRESSION_CCITTFAX4}, {IFF_TIFF_G3, COMPRESSION_CCITTFAX3}}) {
    Bytes strip = strip_of(format);
    BOOST_TEST(largest_colour_error(fax_from(strip, compression), sample_page()) == 0);
    std::fill(strip.begin() + std::ssize(strip) / 2, strip.end(), 0);
    CHECK_REFUSED(fax_from(strip, compression).get(), FORMAT, "damaged");
    strip.resize(strip.size() / 2);
    CHECK_REFUSED(fax_from(strip, compression).get(), FORMAT, "damaged");
  }
}

BOOST_AUTO_TEST_CASE(a_few_bad_fax_lines_read_with_a_warning) {
  Bytes strip = strip_of(IFF_TIFF_G3);
  strip[(strip.size() + 1) / 2] ^= 0x5a;
  pixwarpClearError();
  const Picture found = fax_from(strip, COMPRESSION_CCITTFAX3);
  BOOST_REQUIRE_MESSAGE(found != nullptr, pixwarpLastError());
  BOOST_TEST(std::string(pixwarpLastWarning()).find("may affect") != std::string::npos);
  const auto top_of = [](PIX* page) { return Picture(pixRemoveBorderGeneral(page, 0, 0, 0, 850)); };
  BOOST_TEST(largest_colour_error(top_of(found), top_of(sample_page())) == 0);
}

BOOST_AUTO_TEST_CASE(a_code_that_cannot_recover_is_in_doubt_to_the_end_of_its_strip) {
  const Picture page = sample_page();
  for (const auto& [format, compression] :
       {std::pair{IFF_TIFF_G4, COMPRESSION_CCITTFAX4}, {IFF_TIFF_RLE, COMPRESSION_CCITTRLE}}) {
    const Bytes whole = strip_of(format);
    Random random(format);
    int refused = 0;
    for (int round = 0; round < 150; ++round) {
      Bytes strip = whole;
      strip[random.below(static_cast<int>(strip.size()))] ^= 1 + random.below(255);
      pixwarpClearError();
      const Picture found = fax_from(strip, compression);
      refused += found == nullptr ? 1 : 0;
      // A change that leaves valid codes draws no complaint, and no reader can see it.
      if (found != nullptr && has_warned("may affect"))
        BOOST_TEST(wrong_rows(found, page) <= 4 + fax_height / 10);
    }
    BOOST_TEST(refused > 75);
  }
}

BOOST_FIXTURE_TEST_CASE(damage_within_one_small_strip_or_tile_reads_with_a_warning, InScratchFolder) {
  const Picture page = sample_page();
  pixWrite("page.tif", page, IFF_TIFF_G4);
  for (const std::string layout : {"-r 64", "-t -w 256 -l 128"}) {
    run("tiffcp -L -c g4 " + layout + " page.tif blocks.tif");
    const Bytes whole = load("blocks.tif");
    Random random(7);
    int warned = 0;
    for (int round = 0; round < 30; ++round) {
      Bytes file = whole;
      file[8 + random.below(static_cast<int>(directory_of(file, 0)) - 8)] ^= 1 + random.below(255);
      pixwarpClearError();
      const Picture found = decoded(file);
      if (found != nullptr) BOOST_TEST(wrong_rows(found, page) <= 128);
      warned += found != nullptr && has_warned("may affect") ? 1 : 0;
    }
    BOOST_TEST(warned > 15, layout << ": " << warned);
  }
}

BOOST_FIXTURE_TEST_CASE(a_wrecked_tile_that_is_much_of_the_page_is_an_error, InScratchFolder) {
  pixWrite("page.tif", sample_page(), IFF_TIFF_G4);
  run("tiffcp -L -c g4 -t -w 1280 -l 1024 page.tif tiles.tif");
  Bytes file = load("tiles.tif");
  std::fill_n(&file[3000], 4, 0x11);
  CHECK_REFUSED(decoded(file).get(), FORMAT, "damaged");
}

BOOST_AUTO_TEST_CASE(missing_rows_are_counted_and_a_few_are_left_white) {
  for (const auto& [format, compression] : {std::pair{IFF_TIFF_G4, COMPRESSION_CCITTFAX4},
                                            {IFF_TIFF_G3, COMPRESSION_CCITTFAX3},
                                            {IFF_TIFF_RLE, COMPRESSION_CCITTRLE}}) {
    Bytes strip = strip_of(format);
    for (const size_t padding : {0, 4000}) {
      strip.resize(strip.size() + padding);
      CHECK_REFUSED(fax_from(strip, compression, fax_height + 40).get(), FORMAT, "rows are missing");
      Picture found;
      CHECK_WARNS(found = fax_from(strip, compression, fax_height + 3), "may affect");
      const Picture expected = pixAddBorderGeneral(sample_page(), 0, 0, 0, 3, 0);
      BOOST_TEST(largest_colour_error(found, expected) == 0, "format " << format);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_strip_that_claims_to_run_past_the_end_is_never_a_white_page) {
  CHECK_REFUSED(fax_from(strip_of(IFF_TIFF_G4), COMPRESSION_CCITTFAX4, fax_height,
                         {{TIFFTAG_STRIPBYTECOUNTS, 50'000'000}})
                    .get(),
                FORMAT, "damaged");
}

BOOST_AUTO_TEST_SUITE_END()
