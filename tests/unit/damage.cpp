// Files that are cut short, odd, or out to exhaust us.
#include <tiffio.h>

#include "support/checks.h"
#include "support/files.h"
#include "support/random.h"

using namespace testing;

namespace {

using Tags = std::map<uint16_t, uint32_t>;

Tags gray_tags(uint32_t width, uint32_t height, Tags more = {}) {
  more.insert({{TIFFTAG_IMAGEWIDTH, width},
               {TIFFTAG_IMAGELENGTH, height},
               {TIFFTAG_BITSPERSAMPLE, 8},
               {TIFFTAG_PHOTOMETRIC, 1},
               {TIFFTAG_STRIPOFFSETS, 8},
               {TIFFTAG_STRIPBYTECOUNTS, width * height}});
  return more;
}

// The sample page's coded strip: what lies between the header and the directory.
Bytes strip_of(int format) {
  const Bytes file = encoded(sample_page(), format);
  return {file.begin() + 8, file.begin() + (file[4] | file[5] << 8 | file[6] << 16)};
}

Picture fax_from(const Bytes& strip, uint32_t compression) {
  return decoded(tiff_of(gray_tags(1275, 1650,
                                   {{TIFFTAG_BITSPERSAMPLE, 1},
                                    {TIFFTAG_PHOTOMETRIC, 0},
                                    {TIFFTAG_COMPRESSION, compression},
                                    {TIFFTAG_STRIPBYTECOUNTS, strip.size()}}),
                         strip));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(damage)

BOOST_AUTO_TEST_CASE(a_truncated_file_is_an_error_or_has_every_pixel) {
  Random random(1);
  for (const int format : {IFF_TIFF, IFF_TIFF_G4, IFF_TIFF_LZW, IFF_TIFF_JPEG, IFF_PNG, IFF_JFIF_JPEG}) {
    const Bytes whole = encoded(random.image(format == IFF_TIFF_G4 ? binary : rgb, 40, 30), format);
    for (size_t size = 1; size < whole.size(); size += 13) {
      const Picture found = pixReadMem(whole.data(), size);
      if (found != nullptr)
        BOOST_TEST(largest_colour_error(found, decoded(whole)) == 0, format << " cut at " << size);
    }
    CHECK_REFUSED(pixReadMem(whole.data(), whole.size() / 2), FORMAT, "damaged");
  }
}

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
  strip[strip.size() / 2] ^= 0x5a;
  pixwarpClearError();
  const Picture found = fax_from(strip, COMPRESSION_CCITTFAX3);
  BOOST_REQUIRE_MESSAGE(found != nullptr, pixwarpLastError());
  BOOST_TEST(std::string(pixwarpLastWarning()).find("may affect") != std::string::npos);
  const auto top_of = [](PIX* page) { return Picture(pixRemoveBorderGeneral(page, 0, 0, 0, 850)); };
  BOOST_TEST(largest_colour_error(top_of(found), top_of(sample_page())) == 0);
}

BOOST_AUTO_TEST_CASE(unknown_tags_and_a_wrong_byte_count_are_harmless) {
  pixwarpClearError();
  const Picture found =
      decoded(tiff_of(gray_tags(2, 2, {{60123, 7}, {TIFFTAG_STRIPBYTECOUNTS, 0}}), {1, 2, 3, 4}));
  BOOST_TEST(pixel(found, 1, 1) == 4U);
  BOOST_TEST(pixwarpLastWarning() == "");
}

BOOST_AUTO_TEST_CASE(a_loop_of_pages_ends) {
  const Bytes file = tiff_of(gray_tags(2, 2), {1, 2, 3, 4}, true);
  int pages = 0;
  pixwarpCountPagesMem(file.data(), file.size(), &pages);
  BOOST_TEST(pages == 1);
  size_t offset = 0;
  BOOST_TEST(Picture(pixReadMemFromMultipageTiff(file.data(), file.size(), &offset)).get() != nullptr);
  BOOST_TEST(offset == 0U);
}

BOOST_AUTO_TEST_CASE(libtiffs_global_handlers_are_neither_replaced_nor_called) {
  static int calls = 0;
  const TIFFErrorHandler counting = [](const char*, const char*, va_list) { ++calls; };
  const TIFFErrorHandler previous = TIFFSetErrorHandler(counting);
  CHECK_REFUSED(
      decoded(tiff_of(gray_tags(9, 9, {{TIFFTAG_COMPRESSION, COMPRESSION_LZW}}), Bytes(81, 0xff))).get(),
      FORMAT, "damaged");
  BOOST_TEST((TIFFSetErrorHandler(previous) == counting));
  BOOST_TEST(calls == 0);
}

BOOST_AUTO_TEST_SUITE_END()
