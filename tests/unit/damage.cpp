// Files that are cut short, odd, or out to exhaust us.
#include <tiffio.h>

#include "support/checks.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;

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

BOOST_AUTO_TEST_CASE(a_png_whose_pixels_fail_their_checksum_is_an_error_wherever_that_lies) {
  for (const int bytes_in_last_chunk : {0, 2, 4}) {
    auto chunks = chunks_of(encoded(Random(2).image(gray8, 40, 30), IFF_PNG));
    Bytes& pixels = chunks[chunks.size() - 2];
    pixels.back() ^= 1;
    Bytes rest = {'I', 'D', 'A', 'T'};
    std::copy(pixels.end() - bytes_in_last_chunk, pixels.end(), std::back_inserter(rest));
    pixels.resize(pixels.size() - bytes_in_last_chunk);
    chunks.insert(chunks.end() - 1, rest);
    CHECK_REFUSED(decoded(png_of(chunks)).get(), FORMAT, "check");
  }
}

BOOST_AUTO_TEST_CASE(a_png_with_all_its_pixels_but_no_end_only_warns) {
  const Picture page = Random(3).image(rgb, 40, 30);
  const Bytes whole = encoded(page, IFF_PNG);
  for (const int cut : {1, 7, 12}) {
    Picture found;
    CHECK_WARNS(found = pixReadMem(whole.data(), whole.size() - cut), "no proper end");
    CHECK_SAME(found, page);
  }
}

BOOST_AUTO_TEST_CASE(a_png_chunk_that_claims_gigabytes_is_given_none) {
  for (const std::string name : {"tEXt", "zTXt", "iTXt", "sPLT", "pCAL", "eXIf"}) {
    auto chunks = chunks_of(encoded(Picture(pixCreate(3, 2, 8)), IFF_PNG));
    chunks.insert(chunks.begin() + 1, Bytes(name.begin(), name.end()));
    Bytes file = png_of(chunks);
    file[33] = 0x70;  // the first byte of its length
    rusage before{};
    rusage after{};
    getrusage(RUSAGE_SELF, &before);
    CHECK_REFUSED(decoded(file).get(), FORMAT, "ends early");
    getrusage(RUSAGE_SELF, &after);
    BOOST_TEST(after.ru_maxrss - before.ru_maxrss < 1 << 20, name << " took over a gigabyte");
  }
}

BOOST_AUTO_TEST_CASE(unknown_tags_and_a_wrong_byte_count_are_harmless) {
  pixwarpClearError();
  const Picture found =
      decoded(tiff_of(gray_tags(2, 2, {{60123, 7}, {TIFFTAG_STRIPBYTECOUNTS, 0}}), {1, 2, 3, 4}));
  BOOST_TEST(pixel(found, 1, 1) == 4U);
  BOOST_TEST(pixwarpLastWarning() == "");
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
