// How a job codes a JPEG, judged by jpegtran, djpeg and ImageMagick.
#include <tiff.h>
#include <bit>

#include "support/checks.h"
#include "support/documents.h"
#include "support/tiffs.h"

using namespace testing;
using namespace std::string_view_literals;

namespace {

struct Grainy : InScratchFolder {
  static Bytes make(const std::string& size, const std::string& options) {
    run("convert -seed 2 -size " + size + " plasma: -attenuate 0.6 +noise Gaussian " + options + " in.jpg");
    return load("in.jpg");
  }

  static double decibels_after_turning(int degrees, const std::string& result) {
    return std::stod(output_of("convert in.jpg -rotate " + std::to_string(degrees) + " " + result +
                               " -metric PSNR -compare -format '%[distortion]' info:"));
  }

  static bool is_as_jpegtran_makes(const std::string& options) {
    return output_of("jpegtran -perfect " + options + " in.jpg | djpeg | md5sum") ==
           output_of("djpeg out.jpg | md5sum");
  }
};

// Gray, with each sample as its difference from the one before, or at a row's start from the one above. Each
// code is four bits that count the difference's.
Bytes lossless_jpeg_of(PIX* gray) {
  const auto width = static_cast<uint8_t>(pixGetWidth(gray));
  const auto height = static_cast<uint8_t>(pixGetHeight(gray));
  std::vector<bool> bits;
  const auto put = [&](int value, int count) {
    while (count-- > 0) bits.push_back((value >> count & 1) != 0);
  };
  for (int i = 0; i < width * height; ++i) {
    const auto level = [&](int at) {
      return at < 0 ? 128 : static_cast<int>(pixel(gray, at % width, at / width));
    };
    const int step = level(i) - level(i % width == 0 ? i - width : i - 1);
    const int count = std::bit_width(static_cast<unsigned>(std::abs(step)));
    put(count, 4);
    put(step < 0 ? step - 1 : step, count);
  }
  put(-1, 7);
  Bytes file = {0xff, 0xd8, 0xff, 0xc3, 0, 11, 8, 0, height, 0, width, 1, 1, 0x11, 0};
  Bytes codes = {0xff, 0xc4, 0, 28, 0, 0, 0, 0, 9};
  codes.resize(codes.size() + 12);
  file = joined({file, codes, {0, 1, 2, 3, 4, 5, 6, 7, 8}, {0xff, 0xda, 0, 8, 1, 1, 0, 1, 0, 0}});
  for (size_t at = 0; at + 8 <= bits.size(); at += 8) {
    file.push_back(0);
    for (size_t i = at; i < at + 8; ++i) file.back() = file.back() << 1 | (bits[i] ? 1 : 0);
    if (file.back() == 0xff) file.push_back(0);
  }
  return joined({file, {0xff, 0xd9}});
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(jpeg_coding, Grainy)

BOOST_AUTO_TEST_CASE(a_quarter_turn_of_whole_blocks_loses_nothing) {
  for (const char* options : {"-sampling-factor 2x2", "-sampling-factor 2x1 -interlace JPEG",
                              "-colorspace gray", "-colorspace CMYK"}) {
    make("96x64", std::string("-quality 70 ") + options);
    for (const int degrees : {90, 180, 270}) {
      BOOST_TEST(run_job(turn_by(degrees), "in.jpg", "out.jpg").messages == "");
      BOOST_TEST(is_as_jpegtran_makes("-rotate " + std::to_string(degrees)), options << " by " << degrees);
    }
  }
  // Partial blocks may stay at the right or the bottom.
  make("93x64", "-sampling-factor 2x2");
  run_job(turn_by(90), "in.jpg", "out.jpg");
  BOOST_TEST(is_as_jpegtran_makes("-rotate 90"));
}

BOOST_AUTO_TEST_CASE(a_stored_orientation_is_part_of_that_turn) {
  const Bytes plain = make("96x64", "-sampling-factor 2x2");
  int code = 0;
  for (const char* whole : {"-rotate 90", "-transverse", "-rotate 270", "-transpose", "-flip horizontal",
                            "-rotate 180", "-flip vertical", ""}) {
    save("tagged.jpg", with_exif(plain, exif_of(++code, false)));
    run_job(turn_by(90), "tagged.jpg", "out.jpg");
    BOOST_TEST(is_as_jpegtran_makes(whole), "orientation " << code);
    BOOST_TEST(tags_in("out.jpg", "-Orientation") == "1");
  }
}

BOOST_AUTO_TEST_CASE(any_other_turn_on_its_side_transposes_the_tables_and_subsampling) {
  make("96x61", "-quality 75 -sampling-factor 2x1");
  run("jpegtran -transpose in.jpg >transposed.jpg");
  const auto coding_of = [](const std::string& name) {
    return output_of("djpeg -verbose -verbose " + name +
                     " 2>&1 >/dev/null | grep -A8 -E 'Define Quant|hx' | grep -E '^ {9}|hx' | head -19");
  };
  for (const int degrees : {90, 270, 88}) {
    run_job(turn_by(degrees), "in.jpg", "out.jpg");
    BOOST_TEST(coding_of("out.jpg") == coding_of("transposed.jpg"));
  }
  run_job(turn_by(180), "in.jpg", "out.jpg");
  BOOST_TEST(coding_of("out.jpg") == coding_of("in.jpg"));
  BOOST_TEST(coding_of("in.jpg") != coding_of("transposed.jpg"));
}

BOOST_AUTO_TEST_CASE(a_table_with_huge_steps_is_used_again_and_stays_in_a_lossless_turn) {
  make("96x64", "-colorspace Gray -quality 75");
  // A second table replaces the first. Its steps have 16 bits, and all but the first discard their frequency.
  const auto with_step = [&](int step) {
    Bytes table = {0xff, 0xdb, 0, 131, 0x10, 0, 8};
    while (table.size() < 133) table.insert(table.end(), {uint8_t(step >> 8), uint8_t(step)});
    Bytes file = load("flat.jpg");
    file.insert(file.begin() + static_cast<ptrdiff_t>(place_of({0xff, 0xda}, file)), table.begin(),
                table.end());
    save("in.jpg", file);
  };
  run("(echo 8; yes 2500 | head -63) >steps && djpeg in.jpg | cjpeg -qtables steps >flat.jpg 2>/dev/null");
  for (const std::string name : {"out.jpg", "out.tif", "out.pdf"}) {
    with_step(2500);
    run_job(turn_by(3), "in.jpg", name);
    const Picture expected = pixRead(name.c_str());
    for (const int step : {8192, 8193, 16384, 65535}) {
      with_step(step);
      BOOST_CHECK_EQUAL(run_job(turn_by(3), "in.jpg", name).results, "c");
      CHECK_SAME(Picture(pixRead(name.c_str())), expected);
    }
  }
  with_step(8192);
  run_job(turn_by(180), "in.jpg", "out.jpg");
  BOOST_TEST(output_of("djpeg -verbose -verbose out.jpg 2>&1 >/dev/null | grep -o 8192 | wc -l") == "63");
}

BOOST_AUTO_TEST_CASE(jfif_means_ycbcr_whatever_adobes_marker_says) {
  save("in.jpg", with_segment(make("90x60", "-quality 80"), 0xee, bytes_of("Adobe\0\x64\0\0\0\0\0"sv), true));
  run_job(turn_by(180), "in.jpg", "out.jpg");
  BOOST_TEST(tags_in("out.jpg", "-JFIFVersion -ColorTransform") == "1 1");
  run_job(turn_by(180), "in.jpg", "out.tif");
  BOOST_TEST(output_of("tiffinfo out.tif | grep -c 'Interpretation: YCbCr'") == "1");
}

BOOST_AUTO_TEST_CASE(a_tiffs_strips_redefine_none_of_its_shared_tables) {
  for (const bool fits_codes : {false, true}) {
    make("640x400", fits_codes ? "" : "-define jpeg:optimize-coding=false");
    run_job(turn_by(180), "in.jpg", "out.tif");
    const Bytes file = load("out.tif");
    const size_t entry = value_of(file, 0, TIFFTAG_JPEGTABLES);
    const auto start = file.begin() + long_at(file, entry);
    const Bytes tables(start, start + long_at(file, entry - 4));
    BOOST_TEST((place_of({0xff, 0xc4}, tables) < tables.size()) == !fits_codes);
    BOOST_TEST((place_of({0xff, 0xc4}, file) < long_at(file, entry)) == fits_codes);
    BOOST_TEST(decibels_after_turning(180, "out.tif") > 35);
  }
}

BOOST_AUTO_TEST_CASE(a_height_that_comes_last_is_read) {
  const Bytes plain = make("96x48", "");
  for (const int claimed : {0, 0xffff, 400}) {
    Bytes file = plain;
    const size_t height = place_of({0xff, 0xc0}, file) + 5;
    file[height] = claimed >> 8;
    file[height + 1] = claimed;
    file.insert(file.end() - 2, {0xff, 0xdc, 0, 4, 0, 48});
    CHECK_SAME(decoded(file), decoded(plain));
    save("late.jpg", file);
    BOOST_TEST(run_job(turn_by(90), "late.jpg", "out.jpg").messages == "");
    BOOST_TEST(is_as_jpegtran_makes("-rotate 90"));
  }
}

BOOST_AUTO_TEST_CASE(lossless_jpeg_stays_lossless_where_libjpeg_reads_it) {
  const Picture gray = draw(40, 24, 8, [](int x, int y) { return (x * x + 37 * y) % 256; });
  const Bytes file = lossless_jpeg_of(gray);
  if (decoded(file) == nullptr) {
    CHECK_REFUSED(decoded(file).get(), UNSUPPORTED, "lossless");
    return;
  }
  save("in.jpg", file);
  for (const char* name : {"out.jpg", "out.tif"}) {
    BOOST_TEST(run_job(turn_by(90), "in.jpg", name).messages == "");
    CHECK_SAME(Picture(pixRead(name)), Picture(pixRotateOrth(gray, 1)));
  }
}

BOOST_AUTO_TEST_CASE(a_quarter_of_a_million_segments_are_no_trouble) {
  Bytes file = make("16x16", "");
  const Bytes comments = joined(std::vector<Bytes>(250'000, {0xff, 0xfe, 0, 3, 'a'}));
  file.insert(file.begin() + 20, comments.begin(), comments.end());
  save("in.jpg", file);
  BOOST_TEST(in_child([] { return run_job(turn_by(90), "in.jpg", "out.png").messages; }) ==
             "its comment is not kept\n");
}

BOOST_AUTO_TEST_SUITE_END()
