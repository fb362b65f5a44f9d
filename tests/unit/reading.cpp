// Files as other programs write them.
#include <tiffio.h>

#include "support/checks.h"
#include "support/files.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

// One page at three depths, as PNG files for other programs to convert.
struct Originals : InScratchFolder {
  Picture bits = pixClipRectangle(sample_page(), OneBox(boxCreate(100, 100, 203, 150)), nullptr);
  Picture gray = draw(203, 150, 8, [](int x, int y) { return (2 * x + y) * 255 / 553; });
  Picture colour = draw(203, 150, 32, [](int x, int y) { return (x << 16 | y << 8 | (x + y) / 2) * 256U; });

  Originals() {
    pixWrite("bits.png", bits, IFF_PNG);
    pixWrite("gray.png", gray, IFF_PNG);
    pixWrite("colour.png", colour, IFF_PNG);
    run("convert bits.png -depth 1 bits.tif && convert gray.png gray.tif && convert colour.png colour.tif");
  }
};

// The command makes the file "out", whose name gives no hint.
void check_form(const std::string& command, PIX* original, int depth, int allowed_error = 0) {
  BOOST_TEST_CONTEXT(command) {
    run("rm -f out && " + command);
    const Picture found = pixRead("out");
    BOOST_TEST(pixGetDepth(found) == depth, "depth " << pixGetDepth(found) << "; " << pixwarpLastError());
    BOOST_TEST(largest_colour_error(found, original) <= allowed_error);
    if (depth == 1) BOOST_TEST(pixGetColormap(found) == nullptr);
  }
}

// What tiff2rgba shows, or nothing if it can't read the page. Its colours are multiplied by alpha.
Picture read_by_libtiff(const std::string& path, int page) {
  TIFFSetWarningHandler(nullptr);
  TIFFSetErrorHandler(nullptr);
  const std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff(TIFFOpen(path.c_str(), "r"), TIFFClose);
  if (!tiff || TIFFSetDirectory(tiff.get(), page) != 1) return {};
  int width = 0;
  int height = 0;
  TIFFGetField(tiff.get(), TIFFTAG_IMAGEWIDTH, &width);
  TIFFGetField(tiff.get(), TIFFTAG_IMAGELENGTH, &height);
  Picture picture = pixCreate(width, height, 32);
  l_uint32* words = pixGetData(picture);
  if (TIFFReadRGBAImageOriented(tiff.get(), width, height, words, ORIENTATION_TOPLEFT, 1) != 1) return {};
  TIFFSwabArrayOfLong(words, tmsize_t{width} * height);  // from ABGR
  return picture;
}

Picture over_black(const Picture& pix) {
  if (pixGetSpp(pix) != 4 && pixGetColormap(pix) == nullptr) return pix;
  return draw(pixGetWidth(pix), pixGetHeight(pix), 32, [&](int x, int y) {
    const l_uint32 colour = colour_at(pix, x, y);
    const auto channel = [&](int shift) {
      return ((colour >> shift & 255) * (colour & 255) + 127) / 255 << shift;
    };
    return channel(24) | channel(16) | channel(8);
  });
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(reading, Originals)

BOOST_AUTO_TEST_CASE(a_bilevel_tiff_is_plain_one_bit_however_it_is_stored) {
  for (const std::string compression :
       {"none", "g4", "g3:1d", "g3:2d", "g3:2d:fill", "packbits", "lzw", "zip"}) {
    for (const char* layout : {"-L", "-B -f lsb2msb", "-8 -r 7", "-t -w 64 -l 32"}) {
      check_form("tiffcp -c " + compression + " " + layout + " bits.tif out", bits, 1);
    }
  }
  for (const std::string polarity : {"min-is-white", "min-is-black"}) {
    check_form("convert bits.png -depth 1 -define quantum:polarity=" + polarity + " -compress lzw tiff:out",
               bits, 1);
  }
  run("tiffcp -c g4 bits.tif out && tiffset -s 262 $((1 - $(tiffdump out | sed -n "
      "'s/^Photometric.*<\\(.\\)>/\\1/p'))) out");
  CHECK_SAME(Picture(pixRead("out")), Picture(pixInvert(nullptr, bits)));
}

BOOST_AUTO_TEST_CASE(gray_and_colour_tiffs_read_in_every_layout) {
  for (const std::string compression : {"none", "packbits", "lzw", "lzw:2", "zip", "zip:2"}) {
    for (const char* layout :
         {"-B", "-8 -r 7", "-t -w 64 -l 32", "-p separate", "-p separate -t -w 48 -l 48"}) {
      check_form("tiffcp -c " + compression + " " + layout + " gray.tif out", gray, 8);
      check_form("tiffcp -c " + compression + " " + layout + " colour.tif out", colour, 32);
    }
  }
}

BOOST_AUTO_TEST_CASE(tiff_colour_models_and_odd_depths_read) {
  check_form("tiffcp -c jpeg:95 -r 16 gray.tif out", gray, 8, 3);
  check_form("tiffcp -c jpeg:95 -r 16 colour.tif out", colour, 32, 6);
  check_form("tiffcp -c jpeg:r:95 -t -w 64 -l 64 colour.tif out", colour, 32, 6);
  check_form("convert colour.png -colorspace YCbCr -compress none tiff:out", colour, 32, 3);
  check_form("convert colour.png -colorspace CMYK tiff:out", colour, 32, 1);
  check_form("convert colour.png +dither -colors 256 -type Palette tiff:out", colour, 8, 24);
  check_form("convert gray.png -depth 16 -define tiff:endian=msb tiff:out", gray, 16);
  check_form("convert gray.png -depth 12 tiff:out", gray, 16);
  check_form("convert gray.png -depth 6 tiff:out", gray, 8, 8);  // it rounds down twice
  check_form("convert gray.png -depth 4 tiff:out", gray, 4, 16);
  for (const std::string depth : {"10", "16", "32"})
    check_form("convert colour.png -depth " + depth + " tiff:out", colour, 32, 1);
}

BOOST_AUTO_TEST_CASE(old_style_jpeg_in_tiff_reads) {
  const Bytes jpeg = encoded(gray, IFF_JFIF_JPEG);
  const auto size = static_cast<uint32_t>(jpeg.size());
  const Bytes file = tiff_of({{TIFFTAG_IMAGEWIDTH, 203},
                              {TIFFTAG_IMAGELENGTH, 150},
                              {TIFFTAG_BITSPERSAMPLE, 8},
                              {TIFFTAG_COMPRESSION, COMPRESSION_OJPEG},
                              {TIFFTAG_PHOTOMETRIC, 1},
                              {TIFFTAG_STRIPOFFSETS, 8},
                              {TIFFTAG_STRIPBYTECOUNTS, size},
                              {TIFFTAG_JPEGIFOFFSET, 8},
                              {TIFFTAG_JPEGIFBYTECOUNT, size}},
                             jpeg);
  BOOST_TEST(largest_colour_error(decoded(file), gray) <= 4);
}

BOOST_AUTO_TEST_CASE(extra_samples_are_alpha_only_if_they_say_so) {
  const Picture veiled = draw(203, 150, 32, [&](int x, int y) { return pixel(colour, x, y) | 0x80; });
  pixSetSpp(veiled, 4);
  pixWrite("veiled.png", veiled, IFF_PNG);
  check_form("convert veiled.png -define tiff:alpha=unassociated tiff:out", veiled, 32);
  // Asked for associated alpha, ImageMagick 7 multiplies the alpha too.
  const Picture multiplied = draw(203, 150, 32, [&](int x, int y) {
    const l_uint32 value = pixel(veiled, x, y);
    l_uint32 result = value & 0xff;
    for (const int shift : {8, 16, 24})
      result |= ((value >> shift & 0xff) * (value & 0xff) + 127) / 255 << shift;
    return result;
  });
  pixSetSpp(multiplied, 4);
  pixWrite("multiplied.png", multiplied, IFF_PNG);
  check_form("convert multiplied.png -define tiff:alpha=unassociated tiff:out && tiffset -s 338 1 1 out",
             veiled, 32, 2);
  check_form("convert veiled.png -define tiff:alpha=unspecified tiff:out", colour, 32);
}

BOOST_AUTO_TEST_CASE(all_eight_orientations_come_upright) {
  for (int code = 1; code <= 8; ++code) {
    run("cp colour.tif turned.tif && tiffset -s 274 " + std::to_string(code) + " turned.tif");
    BOOST_TEST(largest_colour_error(Picture(pixRead("turned.tif")), read_by_imagemagick("turned.tif")) == 0);
    save("turned.jpg", with_exif(encoded(colour, IFF_JFIF_JPEG), exif_of(code, code % 2 == 0)));
    BOOST_TEST(largest_colour_error(Picture(pixRead("turned.jpg")), read_by_imagemagick("turned.jpg")) == 0);
    int width = 0;
    pixReadHeader("turned.jpg", nullptr, &width, nullptr, nullptr, nullptr, nullptr);
    BOOST_TEST(width == (code <= 4 ? 203 : 150));
  }
}

BOOST_AUTO_TEST_CASE(resolution_reads_in_inches_or_centimetres) {
  for (const std::string format : {"tiff", "png", "jpeg"}) {
    for (const char* density :
         {"-units PixelsPerInch -density 254x127 ", "-units PixelsPerCentimeter -density 100x50 "}) {
      run("convert gray.png " + (density + format) + ":out");
      const Picture found = pixRead("out");
      BOOST_TEST(pixGetXRes(found) == 254);
      BOOST_TEST(pixGetYRes(found) == 127);
    }
  }
}

BOOST_AUTO_TEST_CASE(png_and_jpeg_read_in_every_form) {
  for (const std::string convert : {"convert ", "convert -interlace Plane "}) {
    check_form(convert + "bits.png png:out", bits, 1);
    check_form(convert + "bits.png -define png:color-type=3 -define png:bit-depth=1 png:out", bits, 1);
    check_form(convert + "gray.png -depth 2 png:out", gray, 2, 85);
    check_form(convert + "gray.png -define png:bit-depth=16 png:out", gray, 16);
    check_form(convert + "gray.png -define png:color-type=4 png:out", gray, 32);
    check_form(convert + "colour.png png48:out", colour, 32);
    check_form(convert + "colour.png png64:out", colour, 32);
    check_form(convert + "gray.png -quality 95 jpeg:out", gray, 8, 3);
    check_form(convert + "colour.png -quality 95 jpeg:out", colour, 32, 6);
    check_form(convert + "colour.png -colorspace CMYK -quality 95 jpeg:out", colour, 32, 8);
  }
  run("convert colour.png -transparent black -define png:color-type=2 png:out");
  BOOST_TEST((colour_at(Picture(pixRead("out")), 0, 0) & 255) == 0U);
}

BOOST_AUTO_TEST_CASE(other_formats_are_refused_by_name) {
  const auto read_text = [](std::string text) {
    text.resize(64);
    return decoded({text.begin(), text.end()}).get();
  };
  CHECK_REFUSED(read_text("%!PS-Adobe"), UNSUPPORTED, "PostScript");
  CHECK_REFUSED(read_text("GIF89a"), UNSUPPORTED, "GIF");
  CHECK_REFUSED(read_text("RIFF....WEBPVP8 "), UNSUPPORTED, "WebP");
  CHECK_REFUSED(read_text("....ftypheic"), UNSUPPORTED, "HEIC");
  CHECK_REFUSED(read_text("hello"), UNSUPPORTED, "TIFF, PNG, JPEG and PDF");
  run("convert gray.png -depth 32 -define quantum:format=floating-point -compress zip tiff:out");
  CHECK_REFUSED(pixRead("out"), UNSUPPORTED, "floating-point");
  CHECK_REFUSED(pixRead("absent.tif"), IO, "absent.tif");
  CHECK_REFUSED(pixRead("."), IO, "directory");
}

BOOST_AUTO_TEST_CASE(the_corpus_reads_as_libtiff_or_imagemagick_reads_it, NEEDS_CORPUS) {
  int compared = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(corpus())) {
    const std::string path = entry.path();
    if (!entry.is_regular_file() || path.ends_with(".md") || path.ends_with(".txt")) continue;
    int pages = 0;
    BOOST_TEST(pixwarpCountPages(path.c_str(), &pages) == 0, pixwarpLastError());
    for (int page = 0; page < pages; ++page, ++compared) {
      const Picture ours = pixReadTiff(path.c_str(), page);
      const Picture by_libtiff = read_by_libtiff(path, page);
      const int error = by_libtiff != nullptr ? largest_colour_error(over_black(ours), by_libtiff)
                                              : largest_colour_error(ours, read_by_imagemagick(path, page));
      BOOST_TEST(error <= 1, path << " is off by " << error);
    }
  }
  BOOST_TEST(compared > 0);
}

BOOST_AUTO_TEST_SUITE_END()
