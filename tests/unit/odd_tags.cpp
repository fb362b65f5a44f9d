// Tags that are missing, or stored in unusual ways.
#include <tiff.h>

#include "support/checks.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

// One pixel of 8-bit samples, with no colour model but what `more` gives.
Picture one_pixel(const Bytes& samples, const Tags& more) {
  Tags tags =
      gray_tags(1, 1, {{TIFFTAG_SAMPLESPERPIXEL, samples.size()}, {TIFFTAG_STRIPBYTECOUNTS, samples.size()}});
  tags.erase(TIFFTAG_PHOTOMETRIC);
  tags.insert(more.begin(), more.end());
  return decoded(tiff_of(tags, samples));
}

l_uint32 colour_of(const Bytes& samples, const Tags& more) {
  return colour_at(one_pixel(samples, more), 0, 0);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(odd_tags, InScratchFolder)

BOOST_AUTO_TEST_CASE(one_undeclared_extra_sample_is_alpha_unless_it_would_hide_everything) {
  BOOST_TEST(colour_of({200, 30, 40, 128}, {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB}}) == 0xc81e2880U);
  BOOST_TEST(colour_of({200, 128}, {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK}}) == 0xc8c8c880U);
  BOOST_TEST(colour_of({255, 0, 0, 0, 128}, {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_SEPARATED}}) == 0x00ffff80U);
  BOOST_TEST(colour_of({200, 30, 40, 0}, {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB}}) == 0xc81e28ffU);
}

BOOST_AUTO_TEST_CASE(with_no_colour_model_the_number_of_colours_decides) {
  BOOST_TEST(colour_of({200, 30, 40}, {}) == 0xc81e28ffU);
  BOOST_TEST(colour_of({200, 30, 40, 128}, {{TIFFTAG_EXTRASAMPLES, EXTRASAMPLE_UNASSALPHA}}) == 0xc81e2880U);
  BOOST_TEST(colour_of({255, 0, 55, 0}, {}) == 0x00ffc8ffU);
  CHECK_WARNS(one_pixel({255, 0, 55, 0}, {}), "CMYK");
}

BOOST_AUTO_TEST_CASE(lab_has_neutral_grays_and_the_colours_of_its_standard) {
  const Tags cie = {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_CIELAB}};
  const Tags icc = {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_ICCLAB}};
  BOOST_TEST(colour_of({255, 0, 0}, cie) == 0xffffffffU);
  BOOST_TEST(colour_of({128, 0, 0}, cie) == 0x777777ffU);  // a lightness of 50 is 18% of the light
  BOOST_TEST(colour_of({128, 128, 128}, icc) == 0x777777ffU);
  // sRGB's red and blue, which under D50 are (54.3, 80.8, 69.9) and (29.6, 68.3, -112.0).
  BOOST_TEST((colour_of({138, 81, 70}, cie) & 0xfcf8f800) == 0xfc000000U);
  BOOST_TEST((colour_of({75, 68, 256 - 112}, cie) & 0xf8f8fc00) == 0x0000fc00U);
  BOOST_TEST(colour_of({255, 0, 0, 128}, {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_CIELAB},
                                          {TIFFTAG_EXTRASAMPLES, EXTRASAMPLE_UNASSALPHA}}) == 0xffffff80U);
  run("convert -size 1x1 'xc:#b3b3b4' -colorspace Lab -depth 16 deep.tif");
  BOOST_TEST(colour_at(Picture(pixRead("deep.tif")), 0, 0) == 0xb3b3b4ffU);
}

BOOST_AUTO_TEST_CASE(colour_models_that_we_cannot_read_are_named) {
  const auto with_alpha = [](uint32_t photometric) {
    return one_pixel({1, 2, 3, 4},
                     {{TIFFTAG_PHOTOMETRIC, photometric}, {TIFFTAG_EXTRASAMPLES, EXTRASAMPLE_UNASSALPHA}});
  };
  CHECK_REFUSED(with_alpha(PHOTOMETRIC_ITULAB).get(), UNSUPPORTED, "Lab with alpha");
  CHECK_REFUSED(with_alpha(PHOTOMETRIC_YCBCR).get(), UNSUPPORTED, "YCbCr with alpha");
  // With no tag for it, YCbCr is subsampled.
  const Tags planar = {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_YCBCR},
                       {TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE}};
  CHECK_REFUSED(one_pixel({1, 2, 3}, planar).get(), UNSUPPORTED, "planar subsampled YCbCr");
}

BOOST_AUTO_TEST_CASE(exif_turns_a_png_or_jpeg_upright_however_it_is_stored) {
  const Picture page = Random(1).image(gray8, 20, 10);
  const Bytes jpeg = encoded(page, IFF_JFIF_JPEG);
  constexpr int quarter_turn = 6;
  for (const bool big_endian : {false, true}) {
    for (const int size : {2, 4}) {
      const Bytes exif = exif_of(quarter_turn, big_endian, size);
      CHECK_SAME(decoded(with_exif(jpeg, exif)), Picture(pixRotate90(decoded(jpeg), 1)));
      for (const bool after_pixels : {false, true}) {
        auto chunks = chunks_of(encoded(page, IFF_PNG));
        Bytes chunk = {'e', 'X', 'I', 'f'};
        std::copy(exif.begin(), exif.end(), std::back_inserter(chunk));
        chunks.insert(after_pixels ? chunks.end() - 1 : chunks.begin() + 1, chunk);
        const Bytes png = png_of(chunks);
        BOOST_TEST(largest_colour_error(decoded(png), Picture(pixRotate90(page, 1))) == 0);
        int width = 0;
        pixReadHeaderMem(png.data(), png.size(), nullptr, &width, nullptr, nullptr, nullptr, nullptr);
        BOOST_TEST(width == 10);
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
