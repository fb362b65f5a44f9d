// Files are made by ImageMagick, libtiff's tools and ExifTool, and results are judged by them.
#include <tiff.h>

#include "support/checks.h"
#include "support/documents.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

struct Original : InScratchFolder {
  Original() { run("convert -seed 1 -size 70x44 plasma: -depth 16 source.miff"); }

  static void make(const std::string& options, const std::string& name) {
    run("convert source.miff " + options + " " + name);
  }

  static void make_tagged(const std::string& name) {
    make("-depth 8 -profile " + profile_named("srgb") +
             " -units PixelsPerInch -density 300x200 -set comment Remark",
         name);
    run("exiftool -q -overwrite_original -n -EXIF:Artist=Archive -EXIF:Orientation=6 -ExifImageWidth=70 "
        "-ExifImageHeight=44 "
        "-EXIF:XResolution=300 -EXIF:YResolution=200 -EXIF:ResolutionUnit=2 -GPSLatitude=51.5 "
        "-ExposureTime=0.25 -XMP-dc:Title=Ledger -XMP-tiff:Orientation=6 "
        "-XMP-tiff:ImageWidth=70 " +
        std::string(name.ends_with("png") ? "" : "-IPTC:Keywords=harbour ") + name);
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(like_original, Original)

BOOST_AUTO_TEST_CASE(a_tiff_keeps_its_samples_and_how_they_are_stored) {
  const std::string storage =
      " | grep -E 'Bits/Sample|Samples/Pixel|Compression Scheme|Photometric|Extra Samples|Tile Width|Group 3 "
      "Options'";
  for (const char* options :
       {"-compress lzw", "-compress zip -define tiff:endian=msb", "-colorspace CMYK -depth 8 -compress rle",
        "-colorspace CMYK -compress none -interlace plane",
        "-alpha set -channel A -fx i/w +channel -compress zip",
        "-colorspace gray -depth 8 -alpha set -channel A -fx j/h +channel",
        "-depth 8 -define tiff:tile-geometry=32x16 -compress lzw",
        "-colorspace gray -define quantum:polarity=min-is-white", "-colorspace gray -depth 4 -compress zstd",
        "-colors 13 -type palette", "-monochrome -compress fax -define tiff:fill-order=lsb",
        "-monochrome -depth 1 -define quantum:polarity=min-is-black -compress lzw",
        "-monochrome -compress group4 -define tiff:tile-geometry=32x32"}) {
    BOOST_TEST_CONTEXT(options) {
      make(options, "in.tif");
      const Outcome outcome = run_job(turn_by(180), "in.tif", "out.tif");
      BOOST_TEST(outcome.results + outcome.messages == "c");
      BOOST_TEST(has_same_samples("in.tif", "-rotate 180", "out.tif"));
      BOOST_TEST(output_of("tiffinfo out.tif" + storage) == output_of("tiffinfo in.tif" + storage));
      BOOST_TEST(load("out.tif")[0] == load("in.tif")[0]);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_png_keeps_its_samples_and_chunks) {
  const std::string facts = "-BitDepth -ColorType -Gamma -BackgroundColor -Title -PixelsPerUnitX -Palette";
  for (const char* options :
       {"", "-interlace PNG", "-alpha set -channel A -fx i/w +channel", "-colors 13 -depth 8",
        "-colorspace gray -depth 8 -alpha set -channel A -fx j/h +channel", "-monochrome"}) {
    BOOST_TEST_CONTEXT(options) {
      make(options + std::string(" -units PixelsPerCentimeter -density 118.13 -set Title Ledger"), "in.png");
      const Outcome outcome = run_job(turn_by(180), "in.png", "out.png");
      BOOST_TEST(outcome.results + outcome.messages == "c");
      BOOST_TEST(has_same_samples("in.png", "-rotate 180", "out.png"));
      BOOST_TEST(tags_in("out.png", facts) == tags_in("in.png", facts));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_jpeg_keeps_its_tables_subsampling_and_inks) {
  for (const char* options :
       {"-quality 93 -sampling-factor 1x1", "-quality 40 -sampling-factor 2x1 -interlace JPEG",
        "-colorspace gray -quality 60", "-colorspace CMYK -quality 85"}) {
    BOOST_TEST_CONTEXT(options) {
      make(options, "in.jpg");
      const Outcome outcome = run_job(turn_by(180), "in.jpg", "out.jpg");
      BOOST_TEST(outcome.results + outcome.messages == "c");
      const std::string facts =
          "identify -format '%Q %[jpeg:sampling-factor] %[interlace] %[colorspace] %[jpeg:colorspace]' ";
      BOOST_TEST(output_of(facts + "out.jpg") == output_of(facts + "in.jpg"));
      BOOST_TEST(
          std::stod(output_of(
              "convert in.jpg -rotate 180 out.jpg -metric MAE -compare -format '%[distortion]' info:")) <
          0.03);
    }
  }
}

BOOST_AUTO_TEST_CASE(jpeg_in_a_tiff_keeps_its_quality_unless_another_is_asked_for) {
  make("-depth 8", "plain.tif");
  const auto quality_of = [](const std::string& name) {
    run_job(turn_by(180), name, "page.jpg");
    return output_of("identify -format '%Q %[jpeg:sampling-factor]' page.jpg");
  };
  for (const auto& [option, expected] :
       {std::pair{"jpeg:35", "35 2x2,1x1,1x1"}, {"jpeg:r:95", "95 1x1,1x1,1x1"}}) {
    run(std::string("tiffcp -r 16 -c ") + option + " plain.tif in.tif");
    BOOST_TEST(run_job(turn_by(180), "in.tif", "out.tif").messages == "");
    BOOST_TEST(output_of("tiffinfo out.tif | grep Photometric") ==
               output_of("tiffinfo in.tif | grep Photometric"));
    BOOST_TEST(quality_of("out.tif") == expected);
  }
  BOOST_TEST(run_job(pixwarpJobCreateKeep(), "in.tif", "out.tif", {.quality = 20}).results == "k");
  BOOST_TEST(quality_of("out.tif").starts_with("20 "));
  const PageWriter writer = pixwarpPageWriterCreate("out.tif", "w");
  pixwarpPageWriterAddJpeg(writer, Picture(pixRead("plain.tif")), 55);
  pixwarpPageWriterFinish(writer);
  BOOST_TEST(quality_of("out.tif").starts_with("55 "));
}

BOOST_AUTO_TEST_CASE(metadata_is_carried_to_every_format_and_made_true) {
  for (const std::string from : {"in.tif", "in.jpg", "in.png"}) {
    make_tagged(from);
    for (const std::string to : {"out.tif", "out.jpg", "out.png"}) {
      BOOST_TEST_CONTEXT(from << " to " << to) {
        const Outcome outcome = run_job(turn_by(180), from, to);
        BOOST_TEST(tags_in(to,
                           "-Artist -GPSLatitude -ExposureTime -Title -ProfileDescription -ExifImageWidth "
                           "-ExifImageHeight "
                           "-XMP:Orientation -XMP:ImageWidth") ==
                   "Archive|51.5|0.25|Ledger|Artifex Software sRGB ICC Profile|44|70|1|44");
        BOOST_TEST(output_of("exiftool -q -n -p '${IFD0:Orientation;}' -m " + to + " | tr -d 1") == "");
        BOOST_TEST(output_of("grep -c Remark " + to) != "0");
        const Picture result = pixRead(to.c_str());
        BOOST_TEST((pixGetXRes(result) == 200 && pixGetYRes(result) == 300));
        if (from != "in.png")
          BOOST_TEST((to == "out.png" ? says(outcome, "its IPTC") : tags_in(to, "-Keywords") == "harbour"));
        if (from.substr(2) == to.substr(3)) BOOST_TEST(outcome.messages == "");
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_resolution_stays_exact_and_follows_a_scaling) {
  for (const std::string name : {"in.tif", "in.jpg"}) {
    make("-depth 8 -units PixelsPerInch -density 300", name);
    run("exiftool -q -overwrite_original -EXIF:XResolution=300.25 -EXIF:YResolution=299.875 "
        "-EXIF:ResolutionUnit=inches " +
        name);
    run_job(turn_by(93), name, "out");
    BOOST_TEST(tags_in("out", "-EXIF:XResolution -EXIF:YResolution") == "299.875|300.25");
    run_job(pixwarpJobCreateScale(0.5, 2, 0), name, "out");
    BOOST_TEST(tags_in("out", "-EXIF:XResolution -EXIF:YResolution") == "150.125|599.75");
  }
}

BOOST_AUTO_TEST_CASE(an_exif_thumbnail_is_drawn_again) {
  make("-resize 50%", "small.jpg");
  make("", "in.jpg");
  run("exiftool -q -overwrite_original '-ThumbnailImage<=small.jpg' -Keywords=harbour in.jpg");
  BOOST_TEST(run_job(turn_by(90), "in.jpg", "out.jpg").messages == "");
  BOOST_TEST(output_of("exiftool -b -ThumbnailImage out.jpg | identify -format %wx%h -") == "22x35");
  BOOST_TEST(tags_in("out.jpg", "-Keywords") == "harbour");
}

BOOST_AUTO_TEST_CASE(photoshops_thumbnail_is_drawn_again) {
  make("-resize 50%", "small.jpg");
  const Bytes small = load("small.jpg");
  Bytes resource = {'8', 'B', 'I', 'M', 4, 12, 0, 0};
  for (const size_t number :
       {28 + small.size(), 1UL, 35UL, 22UL, 108UL, 108 * 22UL, small.size(), 0x180001UL})
    append(resource, number, 4, true);
  resource.insert(resource.end(), small.begin(), small.end());
  resource.resize(resource.size() + resource.size() % 2);
  save("resources", resource);
  make("-profile 8bim:resources", "in.jpg");
  BOOST_TEST(run_job(turn_by(90), "in.jpg", "out.jpg").messages == "");
  BOOST_TEST(output_of("exiftool -b -PhotoshopThumbnail out.jpg | identify -format %wx%h -") == "22x35");
}

BOOST_AUTO_TEST_CASE(a_maker_note_stays_where_its_offsets_expect_it) {
  const Bytes note = {'n', 'o', 't', 'e', 's', ' ', 'h', 'e', 'r', 'e'};
  Bytes exif = {'I', 'I', 42, 0, 8, 0, 0, 0};
  for (const auto& [tag, count, value] : {std::tuple{34665 | 4 << 16, 1, 26}, {37500 | 7 << 16, 10, 300}}) {
    append(exif, 1, 2);
    for (const int number : {tag, count, value, 0}) append(exif, number, 4);
  }
  exif.resize(300);
  exif.insert(exif.end(), note.begin(), note.end());
  save("in.jpg", with_exif(encoded(Picture(pixCreate(9, 9, 8)), IFF_JFIF_JPEG), exif));
  BOOST_TEST(run_job(turn_by(90), "in.jpg", "out.jpg").messages == "");
  const Bytes out = load("out.jpg");
  const auto start = std::search(out.begin(), out.end(), exif.begin(), exif.begin() + 4);
  BOOST_TEST((std::search(start, out.end(), note.begin(), note.end()) - start) == 300);
  BOOST_TEST(says(run_job(turn_by(90), "in.jpg", "out.tif"), "maker note"));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_carried_is_named) {
  make("-colorspace CMYK -profile " + profile_named("default_cmyk"), "inks.tif");
  const Outcome inks = run_job(turn_by(90), "inks.tif", "out.png");
  BOOST_TEST((says(inks, "16-bit CMYK is written as 8-bit RGB") && says(inks, "its ICC profile")),
             inks.messages);
  BOOST_TEST(tags_in("out.png", "-ProfileDescription") == "");
  make("-colorspace Lab -depth 8", "lab.tif");
  BOOST_TEST(says(run_job(turn_by(90), "lab.tif", "out.tif"), "CIE Lab is written as 8-bit RGB"));
  make("-set Title Ledger", "deep.png");
  const Outcome deep = run_job(turn_by(90), "deep.png", "out.jpg");
  BOOST_TEST((says(deep, "16-bit RGB is written as 8-bit") && says(deep, "its text 'Title'")), deep.messages);
  run("echo a film >>out.jpg");
  BOOST_TEST(says(run_job(turn_by(90), "out.jpg", "again.jpg"), "trailer of 7 bytes"));
  BOOST_TEST(says(run_job(turn_by(90), "inks.tif", "out.tif", {IFF_TIFF_G4}), "only 1 bit"));
  BOOST_TEST(has_same_samples("inks.tif", "-rotate 90", "out.tif"));
}

BOOST_AUTO_TEST_CASE(planes_are_warped_alike_on_a_fill_of_no_ink_or_the_papers_own) {
  run("convert -size 60x40 'xc:cmyk(10%,20%,30%,5%)' -colorspace CMYK -depth 16 in.tif");
  const auto inks_at = [](const char* place) {
    return output_of(std::string("convert out.tif -depth 8 -crop 1x1") + place + " cmyk:- | od -An -tu1");
  };
  run_job(turn_by(20), "in.tif", "out.tif");
  const std::string paper = inks_at("+35+28");
  BOOST_TEST(inks_at("+0+0") == "   0   0   0   0");
  BOOST_TEST(paper != inks_at("+0+0"));
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetFill(options, PIXWARP_FILL_PAPER, 0);
  run_job(pixwarpJobCreateRotate(20, options), "in.tif", "out.tif");
  const auto black_in = [](const std::string& inks) { return std::stoi(inks.substr(12)); };
  BOOST_TEST(std::abs(black_in(inks_at("+0+0")) - black_in(paper)) <= 1);
  BOOST_TEST(largest_colour_error(Picture(pixRead("out.tif")), Picture(pixRead("in.tif"))) <= 2);
}

BOOST_AUTO_TEST_CASE(a_sample_that_is_only_padding_does_not_become_alpha) {
  const Tags deep = {
      {TIFFTAG_BITSPERSAMPLE, 16}, {TIFFTAG_SAMPLESPERPIXEL, 4}, {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB}};
  save("in.tif", page_of(1, 1, deep, {1, 2, 3, 4, 5, 6, 0, 0}));
  BOOST_TEST(run_job(turn_by(90), "in.tif", "out.tif").results == "c");
  BOOST_TEST(output_of("tiffinfo out.tif | grep Extra") == "  Extra Samples: 1<unspecified>");
}

BOOST_AUTO_TEST_CASE(sixteen_bits_keep_the_precision_that_they_had) {
  const auto levels_after_a_warp = [](const std::string& options) {
    make(options, "in.tif");
    run_job(turn_by(7), "in.tif", "out.tif");
    return std::stoi(output_of("convert out.tif -channel G -separate -format %k info:"));
  };
  BOOST_TEST(levels_after_a_warp("") > 1000);
  run("convert source.miff -depth 8 shallow.png && convert shallow.png -depth 16 source.miff");
  BOOST_TEST(levels_after_a_warp("") <= 256);
}

BOOST_AUTO_TEST_CASE(a_page_of_a_few_tones_gets_no_others) {
  for (const char* options : {"-define png:bit-depth=8 -define png:color-type=0", "-define png:color-type=2",
                              "-define png:bit-depth=16 -define png:color-type=0",
                              "+level-colors navy,white -define png:color-type=2"}) {
    make(std::string("-colorspace gray -normalize +dither -posterize 4 -depth 8 ") + options, "in.png");
    run_job(turn_by(7), "in.png", "out.png");
    BOOST_TEST(output_of("identify -format %k out.png") == "4", options);
  }
}

BOOST_AUTO_TEST_CASE(what_is_transparent_is_white_in_a_jpeg) {
  run("convert -size 48x16 xc:none -fill black -draw 'rectangle 0,0 15,15' -fill '#0008' -draw 'rectangle "
      "16,0 31,15' source.miff");
  const auto check = [](const char* name) {
    const Picture result = pixRead(name);
    const Picture right = pixRead("flat.png");
    for (const int x : {8, 24, 40})
      BOOST_TEST(
          std::abs(static_cast<int>((colour_at(result, x, 8) >> 24) - (colour_at(right, x, 8) >> 24))) <= 2);
  };
  for (const std::string kind :
       {"png32:", "png64:", "-define png:color-type=4 png:", "png8:",
        "-type TrueColorAlpha -define tiff:alpha=associated tiff:", "-colorspace CMYK tiff:"}) {
    BOOST_TEST_CONTEXT(kind) {
      make("", kind + "in");
      run("convert in -colorspace sRGB -background white -flatten png24:flat.png");
      BOOST_TEST(says(run_job(pixwarpJobCreateKeep(), "in", "out.jpg"), "blended onto white"));
      check("out.jpg");
      run_job(pixwarpJobCreateKeep(), "in", "out.tif", {IFF_TIFF_JPEG});
      check("out.tif");
      pixWrite("out.jpg", Picture(pixRead("in")), IFF_JFIF_JPEG);
      check("out.jpg");
    }
  }
}

BOOST_AUTO_TEST_CASE(other_pixels_are_written_like_the_page) {
  make_tagged("in.tif");
  const Document document = pixwarpDocumentOpen("in.tif", 0);
  const DocumentWriter writer = pixwarpDocumentWriterCreate("out.tif", 0, 0);
  const Picture gray = pixConvertTo8(Picture(pixwarpDocumentReadPage(document, 0)), 0);
  const PreparedPage page = pixwarpDocumentWriterPrepareImage(writer, document, 0, gray);
  pixwarpDocumentWriterAdd(writer, page);
  pixwarpDocumentWriterFinish(writer);
  CHECK_SAME(Picture(pixRead("out.tif")), gray);
  BOOST_TEST(tags_in("out.tif", "-Artist -Title -Keywords -ProfileDescription") == "Archive|Ledger|harbour");
  BOOST_TEST(std::string(pixwarpPageGetWarning(page, 0)).starts_with("its ICC profile"));
}

BOOST_AUTO_TEST_SUITE_END()
