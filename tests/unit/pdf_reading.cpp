// A PDF's page as a viewer shows it.
#include "support/checks.h"
#include "support/pdfs.h"
#include "support/print.h"

using namespace testing;

namespace {

struct Reading : InScratchFolder {
  Pdf pdf;
  const Picture print = pixClipRectangle(sample_page(), OneBox(boxCreate(200, 300, 400, 240)), nullptr);
  const Picture colours = draw(
      400, 240, 32, [](int x, int y) { return x * 255 / 400 << 24 | y << 16 | (x / 50 % 2) * 200 << 8; });

  Reading() {
    pixSetResolution(print, 144, 144);
    pixSetResolution(colours, 144, 144);
    save("print.tif", encoded(print, IFF_TIFF_G4));
    save("colours.png", encoded(colours, IFF_PNG));
  }

  // Each adds a page, and looks at it.
  Document with(const std::string& content, const std::string& objects,
                const std::string& entries = box_of(200, 120), const std::string& resources = "",
                const std::string& catalog = "") {
    pdf.page(content, objects, entries, resources);
    save("in.pdf", pdf.bytes(catalog));
    ++last;
    return pixwarpDocumentOpen("in.pdf", 0);
  }

  Picture read(const Document& document) const { return pixwarpDocumentReadPage(document, last); }
  Picture read_image(const std::string& image) { return read(with(filling("/I", 200, 120), "/I " + image)); }
  int error_from_mupdf(PIX* ours) const { return blurred_error(ours, drawn_like(ours, "in.pdf", last)); }

  int traits_of(const Document& document) const {
    int traits = -1;
    pixwarpDocumentGetTraits(document, last, &traits);
    return traits;
  }

  static Bytes converted(const std::string& words, const std::string& format) {
    run("convert " + words + " " + format + ":converted");
    return load("converted");
  }

  int last = -1;
};

constexpr auto usual_size = "/Width 400/Height 240";

Bytes bits_of(std::string_view digits) {
  Bytes bytes;
  int count = 0;
  for (const char digit : digits) {
    if (digit == ' ') continue;
    if (count % 8 == 0) bytes.push_back(0);
    bytes.back() |= (digit - '0') << (7 - count++ % 8);
  }
  return bytes;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(pdf_reading, Reading)

BOOST_AUTO_TEST_CASE(every_kind_of_fax_gives_the_same_pixels) {
  CHECK_SAME(read_image(pdf.scan(print)), print);
  CHECK_SAME(read_image(pdf.jbig2(print, "/ColorSpace/DeviceGray")), print);
  CHECK_SAME(read_image(pdf.scan(print, "/ImageMask true")), print);
  save("rle.tif", encoded(print, IFF_TIFF_RLE));
  for (const auto& [kind, parameters] : {std::pair("g3", "/K 0/EndOfLine true"),
                                         {"g3:fill", "/K 0/EncodedByteAlign true"},
                                         {"g3:2d", "/K 4"},
                                         {"g3:2d:fill", "/K 4/EncodedByteAlign true"},
                                         {"", "/EncodedByteAlign true"}}) {
    BOOST_TEST_INFO(kind);
    run(*kind != '\0' ? std::string("tiffcp -r 240 -c ") + kind + " print.tif fax.tif"
                      : "cp rle.tif fax.tif");
    const std::string entries =
        std::string(usual_size) + "/ColorSpace/DeviceGray/BitsPerComponent 1/Decode[1 0]" +
        "/Filter/CCITTFaxDecode/DecodeParms<</Columns 400/BlackIs1 true" + parameters + ">>";
    CHECK_SAME(read_image(pdf.image(entries, strip_of("fax.tif"))), print);
  }
}

// Two rows of 2 white, 3 black and 3 white.
BOOST_AUTO_TEST_CASE(so_do_those_that_no_tiff_holds) {
  for (const auto& [parameters, codes] : {std::pair("/K 0", "0111 10 1000  0111 10 1000"),
                                          {"/K -1/EncodedByteAlign true", "001 0111 10 1 000000  1 1 1"},
                                          {"/K 2", "1 0111 10 1000  0 1 1 1"}}) {
    const std::string entries =
        "/Width 8/Height 2/ImageMask true/Filter/CCITTFaxDecode/DecodeParms<</Columns 8";
    const Picture page = read(with(
        filling("/I", 4, 1), "/I " + pdf.image(entries + parameters + ">>", bits_of(codes)), box_of(4, 1)));
    BOOST_TEST_INFO(parameters);
    BOOST_CHECK_EQUAL(largest_colour_error(page, draw(8, 2, 1, [](int x, int) { return x >= 2 && x < 5; })),
                      0);
  }
}

BOOST_AUTO_TEST_CASE(lossless_filters_and_predictors) {
  const std::string common = std::string(usual_size) + "/ColorSpace/DeviceRGB/BitsPerComponent 8";
  const std::string predicted = "/DecodeParms<</Colors 3/Columns 400/Predictor ";
  run("convert colours.png -type TrueColor -compress none colours.tif");
  for (const auto& [kind, entries] : {std::pair<std::string, std::string>("none", ""),
                                      {"lzw", "/Filter/LZWDecode"},
                                      {"packbits", "/Filter/RunLengthDecode"},
                                      {"zip:2", "/Filter/FlateDecode" + predicted + "2>>"}}) {
    run("tiffcp -r 240 -c " + kind + " colours.tif packed.tif");
    BOOST_TEST_INFO(kind);
    CHECK_SAME(read_image(pdf.image(common + entries, strip_of("packed.tif"))), colours);
  }
  const std::string like_png = common + "/Filter/FlateDecode" + predicted + "15>>";
  for (int filter = 0; filter <= 5; ++filter) {
    Bytes rows;
    for (const Bytes& chunk : chunks_of(
             converted("colours.png -define png:compression-filter=" + std::to_string(filter), "png24"))) {
      if (place_of(bytes_of("IDAT"), chunk) == 0) rows.insert(rows.end(), chunk.begin() + 4, chunk.end());
    }
    rows.resize(rows.size() - 4);  // many writers leave out the checksum
    CHECK_SAME(read_image(pdf.image(like_png, rows)), colours);
  }
  CHECK_SAME(read_image(pdf.image(std::string(usual_size) + "/ColorSpace/DeviceRGB/Filter/JPXDecode",
                                  converted("colours.png -type TrueColor", "jp2"))),
             colours);
  CHECK_SAME(read_image(pdf.image(std::string(usual_size) + "/Filter/JPXDecode",
                                  converted("colours.png -type TrueColor", "j2k"))),
             colours);
}

BOOST_AUTO_TEST_CASE(inline_images_in_text) {
  const std::string start = "3 0 0 1 0 0 cm BI /W 6/H 1/BPC 8/CS/G";
  for (const char* rest :
       {" ID \x01 EI \xff EI", "/F/AHx ID 0120 4549 20ff> EI", "/F[/A85] ID !?ag&+TD~> EI"}) {
    const Picture page = read(with(start + rest, "", box_of(3, 1)));
    BOOST_TEST_INFO(rest);
    BOOST_CHECK_EQUAL(
        largest_colour_error(page, draw(6, 1, 8, [](int x, int) { return "\x01 EI \xff"[x] & 255; })), 0);
  }
}

BOOST_AUTO_TEST_CASE(colour_spaces_are_as_mupdf_shows_them) {
  const std::string profile = pdf.stream("/N 3", load(profile_named("srgb")));
  const std::string ink =
      "[/Separation/Red/DeviceRGB<</FunctionType 2/Domain[0 1]/C0[1 1 1]/C1[.8 0 .1]/N 1>>]";
  const std::string table =
      pdf.stream("/FunctionType 0/Domain[0 1]/Range[0 1]/Size[3]/BitsPerSample 8", {255, 40, 0});
  const std::string gray = "colours.png -colorspace Gray -depth ";
  struct Case {
    std::string entries, words, format;
  };
  for (const auto& [entries, words, format] : std::vector<Case>{
           {"/DeviceGray/BitsPerComponent 2", gray + "2", "gray"},
           {"/DeviceGray/BitsPerComponent 4/Decode[1 .25]", gray + "4", "gray"},
           {"/DeviceGray/BitsPerComponent 16", gray + "16 -endian MSB", "gray"},
           {"/DeviceRGB/BitsPerComponent 4", "colours.png -depth 4", "rgb"},
           {"/DeviceRGB/BitsPerComponent 16", "colours.png -depth 16 -endian MSB", "rgb"},
           {"/DeviceRGB/BitsPerComponent 8/Decode[1 0 0 1 0 .5]", "colours.png", "rgb"},
           {"[/ICCBased " + profile + "]/BitsPerComponent 8/Filter/DCTDecode", "colours.png", "jpeg"},
           {"[/CalGray<</WhitePoint[1 1 1]>>]/BitsPerComponent 8", gray + "8", "gray"},
           {"[/Indexed/DeviceRGB 2<ff0000 00ff00 0000ff>]/BitsPerComponent 2", gray + "2", "gray"},
           {ink + "/BitsPerComponent 8", gray + "8", "gray"},
           {"[/Separation/Black/DeviceGray " + table + "]/BitsPerComponent 8", gray + "8", "gray"},
           {"/DeviceCMYK/BitsPerComponent 8", gray + "8 -colorspace CMYK", "cmyk"},
           {"/DeviceCMYK/BitsPerComponent 8/Decode[1 0 1 0 1 0 1 0]/Filter/DCTDecode",
            gray + "8 -colorspace CMYK", "jpeg"}}) {
    const Picture page =
        read_image(pdf.image(usual_size + ("/ColorSpace" + entries), converted(words, format)));
    BOOST_TEST_INFO(entries);
    BOOST_CHECK_LE(error_from_mupdf(page), 3);
  }
  const std::string lab =
      "/Width 2/Height 1/BitsPerComponent 8/ColorSpace[/Lab<</WhitePoint[.96 1 .82]/Range[-128 127 -128 "
      "127]>>]";
  const Picture page =
      read(with(filling("/I", 2, 1), "/I " + pdf.image(lab, {255, 128, 128, 138, 209, 198}), box_of(2, 1)));
  BOOST_CHECK_LE(
      largest_colour_error(page, draw(2, 1, 32, [](int x, int) { return x == 0 ? 0xffffff00 : 0xff000000; })),
      4);
}

BOOST_AUTO_TEST_CASE(layers_are_laid_as_mupdf_lays_them) {
  const Picture coarse = pixScale(colours, 0.5, 0.5);
  const Picture ramp = draw(400, 240, 8, [](int x, int) { return x * 255 / 400; });
  const std::string stencil = pdf.scan(print, "/ImageMask true");
  const std::string objects =
      "/Back " + pdf.scan(coarse) + "/Stencil " + stencil + "/Print " + pdf.scan(print) + "/Masked " +
      pdf.scan(Picture(pixRotate180(nullptr, coarse)), "/Mask " + stencil) + "/Soft " +
      pdf.scan(print, "/SMask " + pdf.scan(ramp)) + "/Keyed " + pdf.scan(print, "/Mask[1 1]") + "/Form " +
      pdf.form("/BBox[0 0 200 60]/Matrix[.5 0 0 .5 50 20]", filling("/Print", 200, 120));
  const std::string states = "/ExtGState<</Half<</ca .5>>/Multiply<</BM/Multiply>>>>";
  const auto whole = [](const char* name) { return filling(name, 200, 120); };
  for (const std::string& over :
       {"1 0 .5 rg" + whole("/Stencil"), whole("/Masked"), whole("/Soft"), whole("/Keyed"),
        std::string("/Form Do"), "/Half gs" + whole("/Print"), "/Multiply gs" + whole("/Print"),
        "20 20 m 180 20 l 100 100 l h W n" + whole("/Print"), whole("/Print") + "1 g 40 40 80 20 re f"}) {
    const Document document = with(whole("/Back") + over, objects, box_of(200, 120), states);
    BOOST_TEST_INFO(over);
    BOOST_CHECK_LE(error_from_mupdf(read(document)), 20);
    BOOST_CHECK_EQUAL(traits_of(document), PIXWARP_TRAIT_SCAN | PIXWARP_TRAIT_LAYERS);
  }
}

BOOST_AUTO_TEST_CASE(strips_join_without_a_seam) {
  std::string content;
  std::string objects;
  for (int i = 0; i < 3; ++i) {
    const std::string name = "/S" + std::to_string(i);
    objects += name + " " +
               pdf.scan(Picture(pixClipRectangle(print, OneBox(boxCreate(0, 80 * i, 400, 80)), nullptr)));
    content += "q 200.01 0 0 40 0 " + std::to_string(80 - 40 * i) + " cm " + name + " Do Q ";
  }
  CHECK_SAME(read(with(content, objects)), print);
}

BOOST_AUTO_TEST_CASE(turns_boxes_and_units) {
  const std::string image = "/I " + pdf.scan(print);
  for (int turns = -1; turns < 4; ++turns) {
    const Picture page = read(
        with(filling("/I", 200, 120), image, box_of(200, 120) + "/Rotate " + std::to_string(90 * turns)));
    CHECK_SAME(page, Picture(pixRotateOrth(print, turns & 3)));
  }
  CHECK_SAME(read(with("0 -200 120 0 0 200 cm /I Do", image, box_of(120, 200) + "/Rotate 270")), print);
  CHECK_SAME(read(with("200 0 0 -120 0 120 cm /I Do", image)), Picture(pixFlipTB(nullptr, print)));
  CHECK_SAME(read(with(filling("/I", 200, 120), image, box_of(200, 120) + "/CropBox[150 100 10 -5]")),
             Picture(pixClipRectangle(print, OneBox(boxCreate(20, 40, 280, 200)), nullptr)));
  CHECK_SAME(read(with(filling("/I", 20, 12), image, box_of(20, 12) + "/UserUnit 10")), print);
  const Picture inset = read(with("200 0 0 120 10 20 cm /I Do", image, box_of(230, 150)));
  CHECK_SAME(Picture(pixClipRectangle(inset, OneBox(boxCreate(20, 20, 400, 240)), nullptr)), print);
  BOOST_CHECK_EQUAL(error_from_mupdf(inset), 0);
}

BOOST_AUTO_TEST_CASE(a_layer_that_is_off_is_not_seen) {
  const std::string group = pdf.object("<</Type/OCG/Name(off)>>");
  const std::string objects =
      "/I " + pdf.scan(print) + "/Off " + pdf.scan(colours, "/OC " + group) + "/C " + pdf.scan(colours);
  const std::string content =
      filling("/I", 200, 120) + filling("/Off", 200, 120) + "/OC/G BDC" + filling("/C", 200, 120) + "EMC";
  CHECK_SAME(read(with(content, objects, box_of(200, 120), "/Properties<</G " + group + ">>",
                       "/OCProperties<</OCGs[" + group + "]/D<</OFF[" + group + "]>>>>")),
             print);
}

BOOST_AUTO_TEST_CASE(a_stamp_leaves_a_scan_one) {
  const std::string image = "/I " + pdf.scan(sample_page());
  const std::string scan = filling("/I", 612, 792);
  const auto lines = [](int count, const std::string& place) {
    std::string text = " BT /F 10 Tf 12 TL " + place + " Td ";
    for (int i = 0; i < count; ++i)
      text += "(This content was downloaded on a Monday, and is subject to terms) ' ";
    return text + "ET ";
  };
  constexpr int with_text = PIXWARP_TRAIT_SCAN | PIXWARP_TRAIT_TEXT_LAYER;
  for (const auto& [content, traits] : std::vector<std::pair<std::string, int>>{
           {"", PIXWARP_TRAIT_SCAN},
           {scan + lines(2, "72 400"), PIXWARP_TRAIT_SCAN},
           {scan + "BT /F 100 Tf 100 300 Td (DRAFT) Tj ET 90 280 340 120 re S", PIXWARP_TRAIT_SCAN},
           {"q 1 0 0 1 50 80 cm" + filling("/I", 500, 650) + "Q" + lines(1, "72 40"), PIXWARP_TRAIT_SCAN},
           {scan + "3 Tr" + lines(40, "72 700"), with_text},
           {lines(40, "72 700") + scan, with_text},
           {lines(40, "72 700"), 0},
           {scan + lines(40, "72 700"), 0},
           {"q 1 0 0 1 50 300 cm" + filling("/I", 500, 450) + "Q" + lines(1, "72 280"), 0},
           {"7 Tr" + lines(1, "72 700") + scan, 0},
           {"100 100 m 200 300 300 100 400 400 c S", 0}}) {
    BOOST_TEST_INFO(content.substr(0, 150));
    BOOST_CHECK_EQUAL(traits_of(with(content, image, box_of(612, 792))), traits);
  }
  CHECK_REFUSED(read(with(lines(1, "72 700"), "", box_of(612, 792))), UNSUPPORTED, "not a scan");
}

BOOST_AUTO_TEST_CASE(a_page_is_described_without_decoding) {
  const Bytes profile = load(profile_named("srgb"));
  const std::string space = "/ColorSpace[/ICCBased " + pdf.stream("/N 3", profile) + "]";
  const std::string image =
      pdf.image(usual_size + space + "/BitsPerComponent 8/Filter/JPXDecode", bytes_of("rubbish"));
  const Document document = with(filling("/I", 200, 60), "/I " + image, box_of(200, 60) + "/Rotate 90");
  std::vector<int> facts(6);
  pixwarpDocumentDescribePage(document, 0, &facts[0], &facts[1], &facts[2], &facts[3], &facts[4], &facts[5]);
  BOOST_TEST(facts == std::vector<int>({IFF_LPDF, 240, 400, 8, 3, PIXWARP_COLORS_RGB}),
             boost::test_tools::per_element());
  double across = 0;
  double down = 0;
  pixwarpDocumentGetResolution(document, 0, &across, &down);
  BOOST_CHECK(across == 288 && down == 144);
  BOOST_CHECK_EQUAL(pixwarpDocumentGetCompression(document, 0), "jpeg2000");
  BOOST_CHECK(profile == bytes_from([&](auto... out) {
                return pixwarpDocumentGetMetadata(document, 0, PIXWARP_METADATA_ICC, out...);
              }));
  CHECK_REFUSED(read(document), FORMAT, "JPEG 2000");
}

BOOST_AUTO_TEST_CASE(the_calls_for_one_image_take_a_pdf) {
  pdf.page_of(colours);
  pdf.page_of(print);
  save("in.pdf", joined({bytes_of("rubbish before it\n"), pdf.bytes()}));
  int count = 0;
  pixwarpCountPages("in.pdf", &count);
  BOOST_CHECK_EQUAL(count, 2);
  CHECK_SAME(Picture(pixRead("in.pdf")), decoded(encoded(colours, IFF_JFIF_JPEG)));
  size_t bookmark = 0;
  BOOST_CHECK(Picture(pixReadFromMultipageTiff("in.pdf", &bookmark)) != nullptr);
  CHECK_SAME(Picture(pixReadFromMultipageTiff("in.pdf", &bookmark)), print);
  BOOST_CHECK_EQUAL(bookmark, 0);
  CHECK_SAME(decoded(encoded(colours, IFF_LPDF)), colours);
}

BOOST_AUTO_TEST_CASE(jbig2_may_be_forbidden) {
  const Document document = with(filling("/I", 200, 120), "/I " + pdf.jbig2(print, "/ImageMask true"));
  pixwarpSetJbig2Allowed(0);
  BOOST_CHECK_EQUAL(pixwarpGetJbig2Allowed(), 0);
  CHECK_REFUSED(read(document), UNSUPPORTED, "jbig2dec");
  pixwarpSetJbig2Allowed(1);
  CHECK_SAME(read(document), print);
}

BOOST_AUTO_TEST_CASE(real_pages_are_as_mupdf_shows_them, NEEDS_REAL_PAGES) {
  for (const auto& entry :
       std::filesystem::directory_iterator(std::string(std::getenv("PIXWARP_REAL")) + "/pdfs")) {
    const Picture page = pixRead(entry.path().c_str());
    BOOST_TEST_INFO(entry.path());
    BOOST_REQUIRE(page != nullptr);
    BOOST_TEST_INFO(entry.path());
    BOOST_CHECK_LE(blurred_error(page, drawn_like(page, entry.path())), 48);
  }
}

BOOST_AUTO_TEST_SUITE_END()
