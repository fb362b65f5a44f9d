// JPEG, alone and in TIFF, that is damaged or of a kind that we don't read.
#include <tiff.h>

#include <algorithm>

#include "support/checks.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

constexpr uint8_t baseline_frame = 0xc0;
constexpr uint8_t start_of_scan = 0xda;

// Where each such marker's 0xff is.
std::vector<ptrdiff_t> markers(const Bytes& file, uint8_t code) {
  std::vector<ptrdiff_t> found;
  for (ptrdiff_t at = 0; at + 1 < std::ssize(file); ++at) {
    if (file[at] == 0xff && file[at + 1] == code) found.push_back(at);
  }
  return found;
}

Bytes first(const Bytes& file, ptrdiff_t size) { return {file.begin(), file.begin() + size}; }

struct Photograph : InScratchFolder {
  Picture colour = draw(200, 160, 32, [](int x, int y) { return (x * y % 251 << 16 | y << 8 | x) * 256U; });
  Picture gray = pixConvertTo8(colour, 0);
  Bytes baseline = encoded(colour, IFF_JFIF_JPEG);

  Bytes progressive() const {
    pixWriteJpeg("progressive.jpg", colour, 75, 1);
    return load("progressive.jpg");
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(damaged_jpeg, Photograph)

BOOST_AUTO_TEST_CASE(whatever_djpeg_complains_of_is_a_warning_or_an_error) {
  Random random(1);
  run("convert logo: -sampling-factor 1x1 -quality 85 logo.jpg");
  baseline = load("logo.jpg");
  const auto start = static_cast<int>(markers(baseline, start_of_scan)[0]) + 14;
  int warned = 0;
  for (int round = 0; round < 200; ++round) {
    Bytes file = baseline;
    file[random.integer(start, static_cast<int>(file.size()) - 3)] ^= 1 + random.below(255);
    save("changed.jpg", file);
    const bool complains = std::system("djpeg changed.jpg >/dev/null 2>&1") != 0;
    pixwarpClearError();
    const bool was_read = decoded(file) != nullptr;
    BOOST_TEST((!was_read || has_warned("may affect")) == complains, "round " << round);
    warned += has_warned("may affect") ? 1 : 0;
  }
  BOOST_TEST(warned > 0);
}

BOOST_AUTO_TEST_CASE(rubbish_after_complete_pixels_only_warns) {
  for (const Bytes& rubbish :
       {Bytes{0xff, start_of_scan, 0, 3, 9}, {0xff, 0x42}, {0xff, 0xd8}, Bytes(40, 7)}) {
    Bytes file = baseline;
    file.insert(file.end() - 2, rubbish.begin(), rubbish.end());
    Picture found;
    CHECK_WARNS(found = decoded(file), "may affect");
    CHECK_SAME(found, decoded(baseline));
  }
}

BOOST_AUTO_TEST_CASE(a_missing_end_marker_after_complete_pixels_only_warns) {
  for (const Bytes& whole : {baseline, progressive()}) {
    for (const int cut : {1, 2}) {
      Picture found;
      CHECK_WARNS(found = decoded(first(whole, std::ssize(whole) - cut)), "no end marker");
      CHECK_SAME(found, decoded(whole));
    }
    CHECK_REFUSED(decoded(first(whole, std::ssize(whole) - 4)).get(), FORMAT, "damaged");
  }
}

BOOST_AUTO_TEST_CASE(missing_scans_are_an_error) {
  const Bytes whole = progressive();
  for (const ptrdiff_t scan : markers(whole, start_of_scan))
    CHECK_REFUSED(decoded(first(whole, scan)).get(), FORMAT, "damaged");
  run("echo '0; 1; 2;' >scans && jpegtran -scans scans progressive.jpg >channels.jpg");
  Bytes channels = load("channels.jpg");
  CHECK_SAME(decoded(channels), decoded(whole));
  channels.resize(markers(channels, start_of_scan)[2]);
  append(channels, 0xffd9, 2, true);
  CHECK_REFUSED(decoded(channels).get(), FORMAT, "channel is missing");
}

BOOST_AUTO_TEST_CASE(a_tiff_strip_with_too_few_rows_or_columns_is_an_error) {
  const Bytes strip = encoded(gray, IFF_JFIF_JPEG);
  const Tags jpeg = {{TIFFTAG_COMPRESSION, COMPRESSION_JPEG}};
  BOOST_TEST(largest_colour_error(decoded(page_of(200, 160, jpeg, strip)), decoded(strip)) == 0);
  CHECK_REFUSED(decoded(page_of(200, 320, jpeg, strip)).get(), FORMAT, "damaged");
  CHECK_REFUSED(decoded(page_of(400, 160, jpeg, strip)).get(), FORMAT, "damaged");
}

BOOST_AUTO_TEST_CASE(a_tiff_tile_that_codes_only_what_shows_reads) {
  const Bytes tile = encoded(gray, IFF_JFIF_JPEG);
  Tags tags = gray_tags(200, 160,
                        {{TIFFTAG_COMPRESSION, COMPRESSION_JPEG},
                         {TIFFTAG_TILEWIDTH, 256},
                         {TIFFTAG_TILELENGTH, 256},
                         {TIFFTAG_TILEOFFSETS, 8},
                         {TIFFTAG_TILEBYTECOUNTS, tile.size()}});
  tags.erase(TIFFTAG_STRIPOFFSETS);
  tags.erase(TIFFTAG_STRIPBYTECOUNTS);
  BOOST_TEST(largest_colour_error(decoded(tiff_of(tags, tile)), decoded(tile)) == 0, pixwarpLastError());
}

BOOST_AUTO_TEST_CASE(other_kinds_are_unsupported_by_name) {
  const auto with_frame = [&](uint8_t marker, uint8_t bits) {
    Bytes file = encoded(gray, IFF_JFIF_JPEG);
    const ptrdiff_t frame = markers(file, baseline_frame)[0];
    file[frame + 1] = marker;
    file[frame + 4] = bits;
    return file;
  };
  CHECK_REFUSED(decoded(with_frame(0xc1, 12)).get(), UNSUPPORTED, "12-bit");
  CHECK_REFUSED(decoded(with_frame(0xc5, 8)).get(), UNSUPPORTED, "hierarchical");
  CHECK_REFUSED(decoded(with_frame(0xf7, 8)).get(), UNSUPPORTED, "JPEG-LS");
  const Tags jpeg = {{TIFFTAG_COMPRESSION, COMPRESSION_JPEG}};
  CHECK_REFUSED(decoded(page_of(200, 160, jpeg, with_frame(0xc7, 8))).get(), UNSUPPORTED, "lossless");
}

BOOST_AUTO_TEST_CASE(lossless_jpeg_is_read_if_libjpeg_can_and_otherwise_named) {
  // One pixel, predicted as 128, with a difference of 0.
  const Bytes file = {0xff, 0xd8, 0xff, 0xc3, 0, 11, 8, 0, 1, 0, 1,    1,    1,   0x11, 0,  // frame
                      0xff, 0xc4, 0,    20,   0, 1,  0, 0, 0, 0, 0,    0,    0,   0,    0,
                      0,    0,    0,    0,    0, 0,  0,  // codes
                      0xff, 0xda, 0,    8,    1, 1,  0, 1, 0, 0, 0x7f, 0xff, 0xd9};
  const Picture found = decoded(file);
  if (found != nullptr) {
    BOOST_TEST(pixel(found, 0, 0) == 128U);
  } else {
    CHECK_REFUSED(decoded(file).get(), UNSUPPORTED, "lossless");
  }
}

BOOST_AUTO_TEST_SUITE_END()
