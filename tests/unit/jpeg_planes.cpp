// A job keeps a JPEG's luma and chroma apart, and codes a large one in strips. Neither may show.
#include <cmath>

#include "support/captures.h"
#include "support/checks.h"
#include "support/steps.h"
#include "support/targets.h"

using namespace testing;

namespace {

constexpr std::array samplings = {"1x1", "2x1", "1x2", "2x2"};

struct Colourful : InScratchFolder {
  static void make(const std::string& size, const std::string& sampling) {
    run("convert logo: -resize " + size + "! -quality 90 -sampling-factor " + sampling + " in.jpg");
  }
};

double squared_error(PIX* first, PIX* second) {
  BOOST_REQUIRE_EQUAL(size_and_resolution(first), size_and_resolution(second));
  double sum = 0;
  for (int y = 0; y < pixGetHeight(first); ++y) {
    for (int x = 0; x < pixGetWidth(first); ++x) {
      for (const int shift : {8, 16, 24})
        sum += std::pow(1.0 * (pixel(first, x, y) >> shift & 255) - (pixel(second, x, y) >> shift & 255), 2);
    }
  }
  return sum;
}

Job warp_by(const Mapping& forward, int filter = PIXWARP_FILTER_LINEAR, int border = PIXWARP_BORDER_COLOR) {
  const Options options = pixwarpOptionsCreate();
  pixwarpOptionsSetFilter(options, filter);
  pixwarpOptionsSetBorder(options, border, 0x20c040ff);
  return pixwarpJobCreateWarp(forward, options);
}

Mapping by_matrix(const std::array<double, 9>& entries) { return pixwarpTransformFromMatrix(entries.data()); }

Mapping by_points(int family, int count) {
  constexpr std::array from{0.0, 0.0, 200.0, 0.0, 200.0, 150.0, 0.0, 150.0, 100.0, 75.0};
  constexpr std::array to{9.0, 4.0, 190.0, -6.0, 205.0, 150.0, -3.0, 141.0, 104.0, 70.0};
  return pixwarpTransformFromPoints(family, from.data(), to.data(), count);
}

std::vector<Job> jobs_of_every_kind(int filter) {
  const Job odd_shift = warp_by(by_matrix({1, 0, 7, 0, 1, -3, 0, 0, 1}), PIXWARP_FILTER_NEAREST);
  const auto warp = [&](const Mapping& forward) { return warp_by(forward, filter); };
  const Job slant = warp(by_matrix({0.998, -0.05, 5, 0.05, 0.998, -4, 0, 0, 1}));
  return {slant,
          odd_shift,
          turn_by(180),
          turn_by(90) >> slant,
          odd_shift >> turn_by(270) >> slant,  // which must mask what the shift cut off
          warp(by_matrix({0.03, -1, 170, 1, 0.03, -20, 0, 0, 1})),
          warp(by_points(PIXWARP_PROJECTIVE, 4)),
          warp(by_points(PIXWARP_BILINEAR, 4)),
          warp(by_points(PIXWARP_MESH, 5)),
          pixwarpJobCreateScale(0.5, 0.5, filter),
          pixwarpJobCreateScale(1.7, 1.3, filter)};
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(jpeg_planes, Colourful)

BOOST_AUTO_TEST_CASE(merged_they_are_the_pixels_that_libjpeg_gives_however_the_page_is_stored) {
  for (const char* size : {"38x52", "37x52", "38x51", "16x17", "4x20"}) {
    for (const char* sampling : {"1x1", "2x1", "1x2", "2x2", "4x1", "2x2,2x1,1x1", "2x2 -interlace JPEG"}) {
      make(size, sampling);
      for (int orientation = 1; orientation <= 8; ++orientation) {
        BOOST_TEST_CONTEXT(size << " " << sampling << " " << orientation) {
          save("turned.jpg", with_exif(load("in.jpg"), exif_of(orientation, true)));
          const auto through_job = [] {
            run_job(turn_by(0), "turned.jpg", "out.png");
            return Picture(pixRead("out.png"));
          };
          BOOST_TEST(largest_colour_error(through_job(), Picture(pixRead("turned.jpg"))) == 0);
          if (orientation == 1) BOOST_TEST(target_difference(through_job) == "");
        }
      }
    }
  }
}

// The usual way is to warp the colours, and to code them as the original was. Lanczos stands for the exact
// result.
BOOST_AUTO_TEST_CASE(warping_them_comes_as_near_to_the_exact_result_as_warping_colours_does) {
  const std::vector<Job> jobs = jobs_of_every_kind(PIXWARP_FILTER_LINEAR);
  const std::vector<Job> exact_jobs = jobs_of_every_kind(PIXWARP_FILTER_LANCZOS3);
  for (size_t round = 0; round < 2 * samplings.size(); ++round) {
    const char* sampling = samplings[round / 2];
    make(round % 2 == 0 ? "200x150" : "201x151", sampling);
    const Picture page = pixRead("in.jpg");
    double our_sum = 0;
    double usual_sum = 0;
    for (size_t i = 0; i < jobs.size(); ++i) {
      BOOST_TEST(run_job(jobs[i], "in.jpg", "out.jpg").results == "c");
      run_job(jobs[i], "in.jpg", "out.png");
      CHECK_SAME(Picture(pixRead("out.png")), applied(jobs[i], page));
      run("convert out.png -quality 90 -sampling-factor $(identify -format '%[jpeg:sampling-factor]' "
          "out.jpg) usual.jpg");
      const Picture exact = applied(exact_jobs[i], page);
      const double ours = squared_error(Picture(pixRead("out.jpg")), exact);
      const double usual = squared_error(Picture(pixRead("usual.jpg")), exact);
      // A mask has a harder edge in the chroma, which shows against so bright a fill.
      BOOST_TEST(ours <= 1.05 * usual, "round " << round << ", job " << i << ": " << ours / usual);
      our_sum += ours;
      usual_sum += usual;
    }
    BOOST_TEST(our_sum < usual_sum);
  }
}

BOOST_AUTO_TEST_CASE(a_transparent_border_still_has_its_alpha) {
  make("64x48", "2x2");
  const Job job = warp_by(by_points(PIXWARP_AFFINE, 3), PIXWARP_FILTER_LINEAR, PIXWARP_BORDER_TRANSPARENT);
  BOOST_TEST(says(run_job(job, "in.jpg", "out.jpg"), "blended onto white"));
}

BOOST_AUTO_TEST_CASE(an_edge_that_shows_only_in_colour_is_found_in_them) {
  // The two have the same luma.
  const Picture photograph = bed_of(1903, 2501, 0xffa0a000);
  paint(photograph, 301, 403, 1300, 1700, 0x8cd0dc00);
  pixWriteJpeg("in.jpg", photograph, 90, 0);
  const Job job = pixwarpJobCreateAutoRectify(0, 0);
  const PreparedPage page = pixwarpJobMeasurePage(job, document_of(load("in.jpg")), 0);
  const auto [width, height] = result_size(Correction(pixwarpPageGetCorrection(page)));
  BOOST_TEST(std::abs(width - 1300) <= 2, width);
  BOOST_TEST(std::abs(height - 1700) <= 2, height);
}

BOOST_AUTO_TEST_CASE(a_job_meets_the_same_damage_as_reading_does) {
  Random random(1);
  make("320x240", "2x2");
  const Bytes sound = load("in.jpg");
  std::string all;
  for (int round = 0; round < 150; ++round) {
    Bytes file = sound;
    const int place = random.integer(700, static_cast<int>(file.size()) - 3);
    round % 10 == 0 ? file.resize(place) : void(file[place] ^= 1 + random.below(255));
    save("changed.jpg", file);
    pixwarpClearError();
    const bool is_read = decoded(file) != nullptr;
    const bool is_doubted = has_warned("may affect");
    const Outcome outcome = run_job(turn_by(2), "changed.jpg", "out.jpg");
    BOOST_TEST(outcome.results == (is_read ? "c" : "f"), "round " << round);
    BOOST_TEST(says(outcome, "may affect") == is_doubted, "round " << round);
    all += is_doubted ? "w" : outcome.results;
  }
  for (const char kind : {'c', 'f', 'w'}) BOOST_TEST(all.find(kind) != std::string::npos, kind);
}

BOOST_AUTO_TEST_CASE(strips_give_the_pixels_of_one_scan_and_the_same_file_on_any_threads) {
  const std::string restarts = "\xff\xdd";
  for (const Kind kind : {gray8, rgb}) {
    const Picture page = pixScale(Random(2).image(kind, 161, 467), 7.01F, 7.01F);
    pixSetText(page, "!");
    BOOST_TEST(pixGetText(decoded(encoded(page, IFF_JFIF_JPEG))) == std::string("!"));
    pixSetText(page, "once");
    pixwarpSetThreads(1);
    const Bytes alone = encoded(page, IFF_JFIF_JPEG);
    pixwarpSetThreads(3);
    BOOST_TEST((encoded(page, IFF_JFIF_JPEG) == alone));
    pixwarpSetThreads(0);
    BOOST_TEST(place_of(bytes_of(restarts), alone) < 1000U);
    save("strips.jpg", alone);
    BOOST_TEST(output_of("grep -ao once strips.jpg") == "once");
    pixWriteJpeg("whole.jpg", page, 75, 1);  // progressive, which is never cut
    BOOST_TEST(output_of("djpeg strips.jpg 2>&1 | md5sum") == output_of("djpeg whole.jpg | md5sum"));
    // A strip of chroma starts at another row than its luma's.
    run_job(turn_by(1), "strips.jpg", "turned-strips.jpg");
    run_job(turn_by(1), "whole.jpg", "turned-whole.jpg");
    CHECK_SAME(Picture(pixRead("turned-strips.jpg")), Picture(pixRead("turned-whole.jpg")));
  }
}

BOOST_AUTO_TEST_SUITE_END()
