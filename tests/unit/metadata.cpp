// Metadata that is stated twice, in an odd form, or of places on the page. ExifTool and ImageMagick are the
// judges.
#include <tiff.h>

#include "support/checks.h"
#include "support/documents.h"

using namespace testing;
using namespace std::string_view_literals;

namespace {

struct Tagged : InScratchFolder {
  static void make(const std::string& name, const std::string& tags, const std::string& options = "") {
    run("convert -seed 3 -size 60x40 plasma: -depth 8 -strip " + options + " " + name);
    if (!tags.empty()) run("exiftool -q -m -n -overwrite_original " + tags + " " + name);
  }

  static Bytes photoshop_resource(uint16_t id, const Bytes& data) {
    Bytes head = bytes_of("8BIM");
    append(head, id, 2, true);
    head.insert(head.end(), {1, 'P'});
    append(head, data.size(), 4, true);
    return joined({head, data, Bytes(data.size() % 2)});
  }

  static Bytes raw_profile(const std::string& name, const Bytes& data) {
    std::string text =
        "tEXtRaw profile type " + name + '\0' + "\n" + name + "\n" + std::to_string(data.size()) + "\n";
    for (const uint8_t byte : data) text += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
    return bytes_of(text + "\n");
  }

  static void add_chunks(const std::string& name, const std::vector<Bytes>& more) {
    std::vector<Bytes> chunks = chunks_of(load(name));
    chunks.insert(chunks.begin() + 1, more.begin(), more.end());
    save(name, png_of(chunks));
  }

  static std::string packet(const std::string& properties) {
    return "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF "
           "xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
           "<rdf:Description rdf:about='' xmlns:tiff='http://ns.adobe.com/tiff/1.0/' "
           "xmlns:xmpNote='http://ns.adobe.com/xmp/note/' " +
           properties + "/></rdf:RDF></x:xmpmeta>";
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(metadata, Tagged)

BOOST_AUTO_TEST_CASE(xmps_orientation_is_applied_where_there_is_no_other) {
  for (const std::string name : {"in.png", "in.jpg", "in.tif"}) {
    make(name, "-IFD0:Orientation= -XMP-tiff:Orientation=6");
    run_job(turn_by(180), name, "out.png");
    BOOST_TEST(has_same_samples(name, "-rotate 270", "out.png"), name);
    BOOST_TEST(tags_in("out.png", "-XMP:Orientation") == "1");
    make(name, "-IFD0:Orientation=1 -XMP-tiff:Orientation=6");
    BOOST_TEST(pixGetWidth(Picture(pixRead(name.c_str()))) == 60);
  }
}

BOOST_AUTO_TEST_CASE(a_pngs_raw_profiles_are_read_made_true_and_kept) {
  const Bytes xmp = raw_profile("xmp", bytes_of(packet("tiff:Orientation='6' tiff:Make='Scanner'")));
  const Bytes exif = raw_profile("APP1", joined({bytes_of("Exif\0\0"sv), exif_of(6, true)}));
  const Bytes iptc = raw_profile("iptc", bytes_of("\x1c\2\x19\0\7harbour"sv));
  for (const auto& chunks : {std::vector{xmp, iptc},
                             {exif, xmp, iptc,
                              bytes_of("tEXtexif:Orientation\0"
                                       "6"sv)}}) {
    make("in.png", "");
    add_chunks("in.png", chunks);
    for (const std::string name : {"out.png", "out.tif"}) {
      run_job(turn_by(180), "in.png", name);
      BOOST_TEST(output_of("convert " + name + " -auto-orient -format %wx%h info:") == "40x60");
      BOOST_TEST(output_of("exiftool -a -n -s3 '-*Orientation' " + name + " | sort -u") == "1");
      BOOST_TEST(tags_in(name, "-Make -Keywords") == "Scanner|harbour");
    }
  }
}

// ImageMagick 7 writes an ICC profile both ways.
BOOST_AUTO_TEST_CASE(a_pngs_second_copy_of_a_profile_is_missed_only_if_it_differs) {
  const auto turn_with = [](const std::vector<Bytes>& chunks) {
    make("in.png", "");
    run("exiftool -q -overwrite_original -all= '-ICC_Profile<=" + profile_named("srgb") + "' in.png");
    add_chunks("in.png", chunks);
    return run_job(turn_by(180), "in.png", "out.png");
  };
  const Bytes exif = joined({bytes_of("eXIf"sv), exif_of(6, true)});
  const Bytes xmp = raw_profile("xmp", bytes_of(packet("tiff:Make='Scanner'")));
  const auto raw_exif = [](int orientation) {
    return raw_profile("exif", joined({bytes_of("Exif\0\0"sv), exif_of(orientation, true)}));
  };
  BOOST_TEST(
      turn_with({raw_profile("icc", load(profile_named("srgb"))), exif, raw_exif(6), xmp, xmp}).messages ==
      "");
  BOOST_TEST(tags_in("out.png", "-ProfileDescription -Make") == "Artifex Software sRGB ICC Profile|Scanner");

  const Outcome differing = turn_with({raw_profile("icc", load(profile_named("sgray"))), exif, raw_exif(3)});
  BOOST_TEST((says(differing, "its second ICC profile") && says(differing, "its second EXIF")));

  const Bytes damaged = bytes_of("tEXtRaw profile type xmp\0\nxmp\n1\nzz\n"sv);
  BOOST_TEST(says(turn_with({damaged, xmp}), "its damaged XMP"));
  BOOST_TEST(tags_in("out.png", "-Make") == "Scanner");
}

BOOST_AUTO_TEST_CASE(a_clipping_path_moves_with_the_pixels) {
  Bytes path = {0, 0, 0, 2};
  path.resize(26);
  for (const auto& [x, y] : {std::pair{6.0, 10.0}, {30.0, 10.0}}) {
    append(path, 2, 2, true);
    for (int i = 0; i < 6; ++i)
      append(path, std::lround((i % 2 == 0 ? y / 40 : x / 60) * (1 << 24)), 4, true);
  }
  make("plain.jpg", "");
  const Bytes file = with_segment(load("plain.jpg"), 0xed,
                                  joined({bytes_of("Photoshop 3.0\0"sv), photoshop_resource(2000, path)}));
  const auto points_after = [](const Bytes& input, const Job& job, const std::string& name) {
    save("in.jpg", input);
    BOOST_TEST(run_job(job, "in.jpg", name).messages == "");
    return output_of("identify -format '%[8BIM:1999,2998:#1]' " + name +
                     R"( | awk '/^[ML] / { printf "%.1f,%.1f ", $2, $3 }' | cut -d' ' -f1,2)");
  };
  BOOST_TEST(points_after(file, turn_by(180), "out.jpg") == "54.0,30.0 30.0,30.0");
  BOOST_TEST(points_after(file, turn_by(90), "out.tif") == "30.0,6.0 30.0,30.0");
  BOOST_TEST(points_after(with_exif(file, exif_of(6, false)), turn_by(90), "out.jpg") ==
             "54.0,30.0 30.0,30.0");
  const Mapping shift =
      pixwarpTransformFromMatrix(std::array{1.0, 0.0, 5.0, 0.0, 1.0, -3.0, 0.0, 0.0, 1.0}.data());
  BOOST_TEST(points_after(file, pixwarpJobCreateWarp(shift, nullptr), "out.jpg") == "11.0,7.0 35.0,7.0");
}

BOOST_AUTO_TEST_CASE(a_tiffs_own_iptc_outranks_photoshops_copy) {
  save("old", photoshop_resource(1028, bytes_of("\x1c\2\x78\0\3Old"sv)));
  make("in.tif", "", "-profile 8bim:old");
  run("exiftool -q -m -overwrite_original -IPTC:Caption-Abstract=Corrected in.tif");
  Bytes file = load("in.tif");
  // ExifTool has corrected both, so the copy is made stale again.
  const size_t copy = place_of(bytes_of("8BIM\4\4"), file);
  BOOST_REQUIRE(copy < file.size());
  const Bytes rest(file.begin() + copy, file.end());
  file.at(copy + std::min(place_of(bytes_of("Corrected"), rest), place_of(bytes_of("Old"), rest))) = 'X';
  save("in.tif", file);
  BOOST_TEST(says(run_job(turn_by(180), "in.tif", "out.jpg"), "other IPTC"));
  BOOST_TEST(tags_in("out.jpg", "-a -Caption-Abstract") == "Corrected");
}

BOOST_AUTO_TEST_CASE(of_two_resolutions_a_placeholder_gives_way_with_a_warning) {
  for (const auto& [own, in_exif, right] :
       {std::tuple{"72", "300", "300"}, {"200", "72", "200"}, {"150", "300", "150"}}) {
    for (const std::string name : {"in.jpg", "in.png"}) {
      make(name,
           std::string("-EXIF:ResolutionUnit=2 -EXIF:XResolution=") + in_exif +
               " -EXIF:YResolution=" + in_exif,
           std::string("-define png:include-chunk=pHYs -units PixelsPerInch -density ") + own);
      BOOST_TEST(says(run_job(turn_by(180), name, "out.tif"), std::string("gives way to ") + right + " dpi"),
                 name);
      for (const std::string& file : {name, std::string("out.tif")})
        BOOST_TEST(pixGetXRes(Picture(pixRead(file.c_str()))) == std::stoi(right));
    }
  }
}

BOOST_AUTO_TEST_CASE(exifs_unicode_is_in_the_files_byte_order) {
  make("in.jpg", "-ExifByteOrder=MM -UserComment='Ящик 12' -GPSAreaInformation='Причал'");
  run_job(turn_by(180), "in.jpg", "out.tif");
  run_job(turn_by(180), "in.jpg", "out.jpg");
  const auto has = [](const char* name, std::string_view text) {
    return place_of(bytes_of(text), load(name)) < load(name).size();
  };
  BOOST_TEST((has("out.tif", "UNICODE\0\x2f\4"sv) && has("out.tif", "UNICODE\0\x1f\4"sv)));
  BOOST_TEST(has("out.jpg", "UNICODE\0\4\x2f"sv));
}

BOOST_AUTO_TEST_CASE(exifs_utf8_and_sizes_get_types_that_each_format_knows) {
  make("in.jpg", "-ExifByteOrder=II -Copyright='© Müller' -ExifImageWidth=60 -ExifImageHeight=40");
  Bytes file = load("in.jpg");
  const Bytes as_utf8 = {0x98, 0x82, 129, 0};
  file.at(place_of({0x98, 0x82, TIFF_ASCII, 0}, file) + 2) = as_utf8[2];
  save("in.jpg", file);
  for (const char* name : {"out.jpg", "out.tif"})
    BOOST_TEST(run_job(turn_by(90), "in.jpg", name).messages == "");
  for (const Bytes& kept : {as_utf8, bytes_of("© Müller")})
    BOOST_TEST(place_of(kept, load("out.jpg")) < load("out.jpg").size());
  BOOST_TEST(output_of("tiffinfo out.tif 2>&1 | grep -E 'Warning|Copyright|PixelX'") ==
             "  Copyright: © Müller\n  PixelXDimension: 40");
}

BOOST_AUTO_TEST_CASE(extended_xmp_joins_the_packet_in_other_formats) {
  make("in.jpg", "-XMP:Title=Ledger -XMP:Description=$(seq -s , 20000)");
  BOOST_REQUIRE(!tags_in("in.jpg", "-HasExtendedXMP").empty());
  for (const char* name : {"out.jpg", "out.tif", "out.png"}) {
    BOOST_TEST(run_job(turn_by(180), "in.jpg", name).messages == "");
    BOOST_TEST((tags_in(name, "-Title -Description") == "Ledger|" + output_of("seq -s , 20000")));
  }
  BOOST_TEST(tags_in("out.tif", "-HasExtendedXMP") == "");
}

BOOST_AUTO_TEST_CASE(the_size_of_a_pixel_follows_scaling_and_turning) {
  make("in.png", "-FocalPlaneXResolution=1000 -FocalPlaneYResolution=2000");
  add_chunks("in.png", {bytes_of("sCAL\1"
                                 "0.001\0"
                                 "4e-3"sv)});
  const std::string sizes =
      "-SubjectPixelWidth -SubjectPixelHeight -FocalPlaneXResolution -FocalPlaneYResolution";
  run_job(pixwarpJobCreateScale(0.5, 2, 0), "in.png", "out.png");
  BOOST_TEST(tags_in("out.png", sizes) == "0.002|0.002|500|4000");
  run_job(turn_by(90), "in.png", "out.png");
  BOOST_TEST(tags_in("out.png", sizes) == "0.004|0.001|2000|1000");
}

BOOST_AUTO_TEST_CASE(a_rectified_page_has_square_pixels) {
  const Points corners = points_of({15, 5, 45, 4, 58, 36, 2, 37});
  make("in.tif", "", "-units PixelsPerInch -density 72");
  run_job(pixwarpJobCreateRectify(corners, 0, 0), "in.tif", "out.tif");
  BOOST_TEST(tags_in("out.tif", "-XResolution") == tags_in("out.tif", "-YResolution"));
  const Picture flat = pixwarpRectify(Picture(pixRead("in.tif")), corners, 210, 297);
  BOOST_TEST((pixGetXRes(flat) == pixGetYRes(flat) && pixGetXRes(flat) > 72));

  // A fax's pixels are twice as tall as they are wide, so this is a square on paper.
  const Picture fax = pixCreate(300, 200, 8);
  pixSetResolution(fax, 200, 100);
  const Picture square = pixwarpRectify(fax, points_of({0, 0, 200, 0, 200, 100, 0, 100}), 0, 0);
  BOOST_TEST((pixGetWidth(square) == 201 && pixGetHeight(square) == 201));
  BOOST_TEST((pixGetXRes(square) == 200 && pixGetYRes(square) == 200));
}

BOOST_AUTO_TEST_SUITE_END()
