// Jobs whose pages stay in a PDF: by a matrix, or drawn again.
#include <array>
#include <cmath>

#include "support/checks.h"
#include "support/pdfs.h"
#include "support/print.h"

using namespace testing;

namespace {

// A page is 300 x 400 points, with this word in the middle of a black box at 90, 100 from its top left.
constexpr auto hidden_words =
    " BT 3 Tr /F 10 Tf 75 297.4 Td (first) Tj 0 -200 Td [(second)-9000(third and last)] TJ ET ";

struct PdfJobs : InScratchFolder {
  Pdf pdf;
  const Picture print = pixClipRectangle(sample_page(), OneBox(boxCreate(200, 300, 600, 800)), nullptr);
  const Picture tint =
      draw(300, 400, 32, [](int x, int y) { return (255 - x / 4) << 24 | (255 - y / 4) << 16 | 200 << 8; });

  PdfJobs() {
    pixSetResolution(print, 144, 144);
    rule(print, 150, 190, 60, 20);
  }

  Outcome run_on(const Job& job, const std::string& catalog = "", Choices choices = {}) const {
    save("in.pdf", pdf.bytes(catalog));
    const Outcome outcome = run_job(job, "in.pdf", "out.pdf", choices);
    if (!outcome.results.empty()) BOOST_CHECK_EQUAL(complaints_about("out.pdf"), "");
    return outcome;
  }

  // Between MuPDF's drawing of the result, and what the job makes of its drawing of the original.
  static int error_after(const Job& job, int dpi = 144) {
    const Picture before = drawn_by_mupdf("in.pdf");
    pixSetResolution(before, 144, 144);
    return blurred_error(Picture(pixwarpJobApply(job, before)), drawn_by_mupdf("out.pdf", 0, dpi));
  }

  void add_layered_page(const std::string& more = "") {
    const std::string objects = "/Back " + pdf.scan(tint) + "/Print " + pdf.jbig2(print, "/ImageMask true");
    const std::string form = pdf.form(
        "/BBox[0 0 300 400]", "0 0 300 400 re W n 0 0 .5 rg" + filling("/Print", 300, 400) + hidden_words);
    pdf.page(filling("/Back", 300, 400) + "/Form Do " + more, objects + "/Form " + form, box_of(300, 400));
  }
};

Job turn_in_place(double degrees, l_uint32 fill = 0xffffffff) {
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetFill(options, PIXWARP_FILL_COLOR, fill);
  return pixwarpJobCreateRotate(degrees, options);
}

Job warp_by(const std::vector<double>& matrix) {
  return pixwarpJobCreateWarp(Mapping(pixwarpTransformFromMatrix(matrix.data())), nullptr);
}

const std::vector<double> perspective = {1, 0.04, 0, 0, 1, 0, 0.0003, 0.0001, 1};

// Of points from the top left, on a page of 144 dpi.
std::vector<double> in_perspective(const std::vector<double>& place) {
  const double x = 2 * place.at(0) - 0.5;
  const double y = 2 * place.at(1) - 0.5;
  const double weight = perspective[6] * x + perspective[7] * y + 1;
  return {((x + perspective[1] * y) / weight + 0.5) / 2, (y / weight + 0.5) / 2};
}

double distance(const std::vector<double>& first, const std::vector<double>& second) {
  double sum = first.size() == second.size() && !first.empty() ? 0 : HUGE_VAL;
  for (size_t i = 0; i < std::min(first.size(), second.size()); ++i) sum += std::pow(first[i] - second[i], 2);
  return std::sqrt(sum);
}

std::string codings_in(const std::string& path) {
  return output_of("pdfimages -list " + path + " | awk 'NR > 2 { printf \"%s %s, \", $3, $9 }'");
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(pdf_jobs, PdfJobs)

BOOST_AUTO_TEST_CASE(deskewing_changes_only_a_matrix) {
  pdf.page_of(turned(print, 2.5), hidden_words);
  pdf.page_of(print);
  BOOST_CHECK_EQUAL(run_on(pixwarpJobCreateDeskew(nullptr)).results, "ck");
  BOOST_CHECK_EQUAL(image_digests("out.pdf"), image_digests("in.pdf"));
  BOOST_CHECK_LT(load("out.pdf").size(), load("in.pdf").size() + 1000);
  BOOST_CHECK_LE(error_after(turn_in_place(-2.5)), 60);
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/1/MediaBox"), "[0 0 300 400]");
  // Turning back about 150, 200.
  BOOST_CHECK_LT(distance(place_of_word("out.pdf", "first"), {85.7, 102.7}), 1.5);
  BOOST_CHECK_EQUAL(run_job(pixwarpJobCreateDeskew(nullptr), "out.pdf", "again.pdf").results, "kk");
  BOOST_CHECK(load("again.pdf") == load("out.pdf"));
}

BOOST_AUTO_TEST_CASE(hidden_words_stay_whole_and_a_stamp_turns) {
  const std::string form = pdf.form(
      "/BBox[0 0 300 400]",
      "BT 3 Tr /F 12 Tf 14 TL 40 300 Td (unbroken \\(paragraphs\\)) Tj (e) ' 7.2 0 Td (verlasting) Tj ET");
  const std::string objects = "/I " + pdf.scan(print) + "/Text " + form;
  pdf.page("BT /F 12 Tf 40 100 Td (underneath) Tj ET" + filling("/I", 300, 400) +
               "/Text Do BT 1 0 0 rg /F 30 Tf 9 9 Td (STAMPED) Tj ET",
           objects, box_of(300, 400));
  run_on(turn_by(4));
  BOOST_CHECK_EQUAL(output_of("pdftotext out.pdf - | grep -o '[a-z()]*' | xargs"),
                    "unbroken (paragraphs) everlasting underneath");
  BOOST_CHECK_EQUAL(image_digests("out.pdf"), image_digests("in.pdf"));
  BOOST_CHECK_LE(error_after(turn_by(4)), 40);
}

BOOST_AUTO_TEST_CASE(a_quarter_turn_is_only_said) {
  pdf.page_of(print, "", "/Rotate 180/CropBox[10 10 200 300]");
  BOOST_CHECK_EQUAL(run_on(turn_by(-90)).results, "c");
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/1/Rotate"), "90");
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/1/CropBox"), "[10 10 200 300]");
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/1/Contents"), shown_at("in.pdf", "pages/1/Contents"));
}

BOOST_AUTO_TEST_CASE(every_affine_job_shows_what_it_would_draw) {
  const std::string objects = "/Back " + pdf.scan(tint) + "/Print " + pdf.scan(print, "/ImageMask true");
  pdf.page("q" + filling("/Back", 300, 400) + "q q" + filling("/Print", 300, 400), objects,
           box_of(300, 400) + "/Rotate 90/CropBox[20 30 280 390]/TrimBox[30 40 270 380]");
  const Held<PIXWARP_PAPER, pixwarpPaperDestroy> paper = pixwarpPaperCreate("A5", 0);
  for (const Job& job :
       {turn_by(100), turn_in_place(-7, 0x2040c0ff), warp_by({1, 0.1, -20, 0, 0.9, 10, 0, 0, 1}),
        warp_by({-1, 0, 719, 0, 1, 0, 0, 0, 1}), Job(pixwarpJobCreateScale(0.5, 1.5, 0)),
        Job(pixwarpJobCreatePaper(paper)), Job(pixwarpJobCreateChain(turn_in_place(12), turn_by(-30)))}) {
    BOOST_CHECK_EQUAL(run_on(job).results, "c");
    BOOST_CHECK_LE(error_after(job), 40);
    BOOST_CHECK_EQUAL(image_digests("out.pdf"), image_digests("in.pdf"));
    BOOST_CHECK_EQUAL(run_on(job, "", {.resamples = true}).results, "c");
    BOOST_CHECK_LE(error_after(job), 40);
  }
}

// Viewers differ on a Q that has no q, so the result must hold none, and look like the page without it.
BOOST_AUTO_TEST_CASE(content_that_restores_too_much_still_moves) {
  const auto one_page = [&](const std::string& content) {
    pdf = Pdf();
    pdf.page(content, "/I " + pdf.scan(print) + "/Tint " + pdf.scan(tint), box_of(300, 400));
  };
  const std::string scan = filling("/I", 150, 200);
  for (const std::string& content : {scan, scan + hidden_words, filling("/Tint", 150, 200) + scan,
                                     std::string("BT /F 20 Tf 15 150 Td (Set in type) Tj ET")}) {
    for (const bool resamples : {false, true}) {
      one_page("2 0 0 2 0 0 cm " + content);
      run_on(turn_by(10), "", {.resamples = resamples});
      const Picture expected = drawn_by_mupdf("out.pdf");
      one_page("2 0 0 2 0 0 cm Q Q " + content + " Q");
      BOOST_CHECK_EQUAL(run_on(turn_by(10), "", {.resamples = resamples}).results, "c");
      BOOST_CHECK_EQUAL(blurred_error(expected, drawn_by_mupdf("out.pdf")), 0);
      const auto count_of = [](const std::string& word) {
        return output_of("mutool show -b out.pdf 'pages/1/Contents/*' | grep -aow " + word + " | wc -l");
      };
      BOOST_CHECK_NE(count_of("q"), "0");
      BOOST_CHECK_EQUAL(count_of("Q"), count_of("q"));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_page_that_is_no_scan_is_moved_but_not_measured) {
  const std::string pattern =
      pdf.stream("/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 40 40]/XStep 40/YStep 40/Resources<<>>",
                 bytes_of("0 0 20 20 re f"));
  pdf.page("BT /F 20 Tf 30 350 Td (Set in type) Tj ET /Pattern cs /P scn 40 40 200 200 re f", "",
           box_of(300, 400), "/Pattern<</P " + pattern + ">>");
  for (const Job& job :
       {Job(pixwarpJobCreateAuto(0, PIXWARP_ORDER_LEFT_TO_RIGHT, nullptr)), warp_by(perspective)}) {
    const Outcome outcome = run_on(job);
    BOOST_CHECK_EQUAL(outcome.results + outcome.messages, "kit is not a scan, and is left as it is\n");
    BOOST_CHECK(load("out.pdf") == load("in.pdf"));
  }
  for (const Job& job : {turn_by(20), Job(pixwarpJobCreateScale(2, 2, 0))}) {
    BOOST_CHECK_EQUAL(run_on(job, "", {.resamples = true}).results, "c");
    BOOST_CHECK_LE(error_after(job), 60);
  }
  BOOST_CHECK(says(run_job(turn_by(1), "in.pdf", "out.tif"), "not a scan"));
  pixwarpSetPixelLimit(100'000);
  BOOST_CHECK_EQUAL(run_on(turn_by(90)).results, "c");
  pixwarpSetPixelLimit(0);
}

BOOST_AUTO_TEST_CASE(a_resolution_needs_resampling) {
  pdf.page_of(print);
  const Job job =
      pixwarpJobCreatePaper(Held<PIXWARP_PAPER, pixwarpPaperDestroy>(pixwarpPaperCreate(nullptr, 288)));
  const Outcome outcome = run_on(job);
  BOOST_CHECK(outcome.results == "k" && says(outcome, "144 pixels an inch rather than 288"));
  BOOST_CHECK(load("out.pdf") == load("in.pdf"));
  BOOST_CHECK_EQUAL(run_on(job, "", {.resamples = true}).results, "c");
  BOOST_CHECK_EQUAL(pixGetWidth(Picture(pixRead("out.pdf"))), 1200);
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/1/MediaBox"), "[0 0 300 400]");
}

BOOST_AUTO_TEST_CASE(annotations_and_destinations_move_with_the_page) {
  const std::string look = pdf.form("/BBox[0 0 10 10]", "1 0 0 rg 0 0 10 10 re f 0 1 0 rg 0 0 3 10 re f");
  const std::string field =
      pdf.object("<</Subtype/Widget/FT/Tx/T(name)/DA(/F 12 Tf 0 g)/Rect[100 20 200 40]/F 2>>");
  const std::string link = pdf.object(
      "<</Subtype/Link/Border[0 0 0]/Rect[75 295 105 305]/QuadPoints[75 295 105 295 105 305 75 305]/Dest[" +
      pdf.next(2) + "/XYZ 150 100 null]>>");
  pdf.page_of(
      print, "",
      "/Annots[" + field + " " + link + "<</Subtype/Stamp/Rect[150 200 250 250]/AP<</N " + look + ">>>>]");
  const Job job = pixwarpJobCreateChain(turn_in_place(30), Job(pixwarpJobCreateScale(2, 2, 0)));
  run_on(job, "/AcroForm<</Fields[" + field + "]>>");
  BOOST_CHECK_LE(error_after(job), 70);
  const std::vector<double> corners = numbers_at("out.pdf", "pages/1/Annots/2/QuadPoints");
  BOOST_CHECK_LT(distance({corners.at(0), corners.at(1)}, {265.1, 639.5}), 0.2);
  const std::vector<double> place = numbers_at("out.pdf", "pages/1/Annots/2/Dest");
  BOOST_CHECK_LT(distance({place.at(2), place.at(3)}, {200, 226.8}), 0.2);
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "trailer/Root/AcroForm/Fields/1/DA"), "(/F 24 Tf 0 g)");
  run_on(turn_in_place(2));
  BOOST_CHECK_LT(distance(numbers_at("out.pdf", "pages/1/Annots/1/Rect"), {94.07, 20.1, 194.07, 40.1}), 0.1);
}

BOOST_AUTO_TEST_CASE(a_split_page_shares_its_image_and_parts_its_links) {
  const Picture spread = pixCreate(1200, 800, 1);
  for (const int x : {0, 600}) pixRasterop(spread, x + 60, 60, 480, 680, PIX_SRC, print, 0, 0);
  const std::string first =
      pdf.page_of(spread, "BT 3 Tr /F 10 Tf 90 200 Td (left) Tj 300 0 Td (right) Tj ET",
                  "/Annots[<</Subtype/Link/Rect[400 10 420 20]>><</Subtype/Link/Rect[10 10 20 20]>>]");
  pdf.page_of(print);
  const std::string mark =
      pdf.object("<</Title(Right)/Parent " + pdf.next(1) + "/Dest[" + first + "/XYZ 450 200 0]>>");
  const std::string marks = pdf.object("<</First " + mark + "/Last " + mark + "/Count 1>>");
  const Job split = pixwarpJobCreateForPages(Job(pixwarpJobCreateSplit(PIXWARP_ORDER_LEFT_TO_RIGHT, 1)), "1");
  run_on(split, "/Outlines " + marks + "/PageLabels<</Nums[0<</S/r>>1<</S/D/St 7>>]>>");
  BOOST_CHECK_EQUAL(image_digests("out.pdf"), image_digests("in.pdf"));
  BOOST_CHECK_EQUAL(output_of("qpdf --qdf out.pdf - | grep -ao 'left\\|right' | xargs"), "left right");
  const double cut = numbers_at("out.pdf", "pages/1/MediaBox").at(2);
  BOOST_CHECK_LT(std::abs(cut - 300), 30);
  BOOST_CHECK_LT(distance(numbers_at("out.pdf", "pages/1/Annots/1/Rect"), {10, 10, 20, 20}), 1);
  BOOST_CHECK_LT(distance(numbers_at("out.pdf", "pages/2/Annots/1/Rect"), {400 - cut, 10, 420 - cut, 20}),
                 1.5);
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "trailer/Root/Outlines/First/Dest/1"),
                    shown_at("out.pdf", "pages/2"));
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "trailer/Root/PageLabels/Nums"),
                    "[0<</S/r>>1<</S/r>>2<</S/D/St 7>>]");
  BOOST_CHECK_EQUAL(pixGetWidth(Picture(pixRead("out.pdf"))), std::lround(2 * cut));
}

BOOST_AUTO_TEST_CASE(what_the_file_says_besides_its_pages_stays) {
  const std::string page = pdf.page_of(print, "", "/StructParents 0");
  const std::string xmp = "<x:xmpmeta><pdfaid:part>1</pdfaid:part></x:xmpmeta>";
  const std::string catalog = "/Metadata " + pdf.stream("/Type/Metadata/Subtype/XML", bytes_of(xmp)) +
                              "/StructTreeRoot<</K<</S/P/Pg " + page +
                              ">>>>/Names<</EmbeddedFiles<</Names[(a.txt)<</Type/Filespec/F(a.txt)/EF<</F " +
                              pdf.stream("", bytes_of("attached")) + ">>>>]>>>>";
  BOOST_CHECK_EQUAL(run_on(turn_in_place(3, 0x2040c0ff), catalog).messages, "");
  // With no output intent, PDF/A allows only calibrated colours.
  BOOST_CHECK_EQUAL(output_of("qpdf --qdf out.pdf - | grep -ao 'CalRGB\\|[0-9] r*g '"), "CalRGB");
  BOOST_CHECK_EQUAL(colour_at(Picture(pixRead("out.pdf")), 0, 0), 0x2040c0ff);
  BOOST_CHECK_LT(place_of(bytes_of(xmp + "\nendstream"), load("out.pdf")), load("out.pdf").size());
  BOOST_CHECK_EQUAL(output_of("qpdf --show-attachment=a.txt out.pdf"), "attached");
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "trailer/Root/StructTreeRoot/K/Pg"), shown_at("out.pdf", "pages/1"));
  BOOST_CHECK_EQUAL(output_of("head -n 1 out.pdf"), "%PDF-1.5");
}

BOOST_AUTO_TEST_CASE(a_file_keeps_its_first_identifier_and_gets_a_second_from_its_bytes) {
  pdf.page_of(print);
  save("plain.pdf", pdf.bytes());
  for (const std::string streams : {"disable", "generate"}) {
    run("qpdf --object-streams=" + streams + " plain.pdf in.pdf");
    for (const auto& [degrees, name] : {std::pair(90, "a.pdf"), {90, "same.pdf"}, {270, "other.pdf"}})
      run_job(turn_by(degrees), "in.pdf", name);
    BOOST_CHECK(load("a.pdf") == load("same.pdf"));
    BOOST_CHECK_EQUAL(shown_at("a.pdf", "trailer/ID/1"), shown_at("in.pdf", "trailer/ID/1"));
    BOOST_CHECK_NE(shown_at("a.pdf", "trailer/ID/2"), shown_at("other.pdf", "trailer/ID/2"));
  }
}

BOOST_AUTO_TEST_CASE(resampling_draws_each_layer_like_its_original) {
  add_layered_page("1 0 0 rg 200 50 40 40 re f");
  for (const Job& job : {turn_in_place(4), warp_by(perspective)}) {
    BOOST_CHECK_EQUAL(run_on(job, "", {.resamples = true}).messages, "");
    BOOST_CHECK_EQUAL(codings_in("out.pdf"), "image jpeg, stencil ccitt, ");
    BOOST_CHECK_LE(error_after(job), 40);
    BOOST_CHECK_EQUAL(place_of(bytes_of("JBIG2"), load("out.pdf")), load("out.pdf").size());
  }
  for (const char* word : {"first", "second", "third", "last"}) {
    BOOST_TEST_INFO(word);
    BOOST_CHECK_LT(distance(place_of_word("out.pdf", word), in_perspective(place_of_word("in.pdf", word))),
                   1);
  }
}

BOOST_AUTO_TEST_CASE(masks_and_every_codec_are_drawn_again) {
  save("tint.png", encoded(tint, IFF_PNG));
  run("convert tint.png -type TrueColor jp2:tint");
  const std::string objects =
      "/Back " + pdf.image(size_entries(tint) + "/ColorSpace/DeviceRGB/Filter/JPXDecode", load("tint")) +
      "/Front " +
      pdf.image("/Width 1/Height 1/ColorSpace[/Indexed/DeviceRGB 0<800000>]/BitsPerComponent 8/Mask " +
                    pdf.scan(print, "/ImageMask true"),
                {0}) +
      "/Soft " + pdf.scan(tint, "/SMask " + pdf.scan(draw(30, 40, 8, [](int x, int) { return 4 * x; })));
  pdf.page(filling("/Back", 300, 400) + filling("/Front", 300, 400) + filling("/Soft", 150, 200), objects,
           box_of(300, 400) + "/Rotate 270");
  const std::vector<double> from = {0, 0, 800, 0, 800, 600, 0, 600};
  const std::vector<double> to = {20, 10, 760, 40, 790, 590, 0, 560};
  const auto warp_of = [&](l_int32 family) {
    return Job(pixwarpJobCreateWarp(Mapping(pixwarpTransformFromPoints(family, from.data(), to.data(), 4)),
                                    nullptr));
  };
  for (const Job& job : {turn_by(94), warp_of(PIXWARP_BILINEAR), warp_of(PIXWARP_MESH)}) {
    BOOST_CHECK_EQUAL(run_on(job, "", {.resamples = true}).results, "c");
    BOOST_CHECK_EQUAL(codings_in("out.pdf"), "image jpx, image image, mask ccitt, image jpeg, smask jpeg, ");
    BOOST_CHECK_LE(error_after(job), 50);
  }
}

BOOST_AUTO_TEST_CASE(resampling_removes_what_a_matrix_only_hides) {
  pdf.page(std::string(hidden_words) + "0 Tr BT /F 10 Tf 75 280 Td (under) Tj ET" + filling("/I", 300, 400),
           "/I " + pdf.scan(print), box_of(300, 400));
  const Options half = pixwarpOptionsCreate();
  pixwarpOptionsSetCanvas(half, 0, 0, 600, 400);
  const Job crop = pixwarpJobCreateWarp(
      Mapping(pixwarpTransformFromMatrix(std::array{1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0}.data())),
      half);
  run_on(crop, "", {.resamples = true});
  CHECK_SAME(Picture(pixRead("out.pdf")),
             Picture(pixClipRectangle(print, OneBox(boxCreate(0, 0, 600, 400)), nullptr)));
  BOOST_CHECK_EQUAL(blurred_error(Picture(pixRead("out.pdf")), drawn_by_mupdf("out.pdf")), 0);
  BOOST_CHECK_EQUAL(output_of("pdftotext -x -999 -y -999 -W 9999 -H 9999 out.pdf - | xargs"), "first under");
  BOOST_CHECK_EQUAL(output_of("qpdf --qdf out.pdf - | grep -ac 'second\\|7365636f6e64' || true"), "0");
}

BOOST_AUTO_TEST_CASE(resampling_levels_images_that_a_matrix_had_turned) {
  pdf.page_of(turned(print, 2.5));
  run_on(pixwarpJobCreateDeskew(nullptr));
  run_job(pixwarpJobCreateDeskew(nullptr), "out.pdf", "baked.pdf", {.resamples = true});
  run("pdfimages -png baked.pdf image");
  BOOST_CHECK_LE(blurred_error(Picture(pixRead("image-000.png")), drawn_by_mupdf("out.pdf")), 60);
}

BOOST_AUTO_TEST_CASE(a_drawing_that_cannot_follow_is_named) {
  add_layered_page("10 10 m 100 100 l S");
  BOOST_CHECK_EQUAL(run_on(turn_by(3), "", {.resamples = true}).messages, "");
  BOOST_CHECK(says(run_on(warp_by(perspective)), "line drawings"));
}

BOOST_AUTO_TEST_CASE(a_callers_pixels_keep_the_text_only_if_they_have_not_moved) {
  add_layered_page();
  const auto inverting = [](PIX* page, l_int32, PIX** result, void*) {
    return *result = pixInvert(nullptr, page), 0;
  };
  const Job job = pixwarpJobCreateChain(turn_in_place(3), Job(pixwarpJobCreateFunction(inverting, nullptr)));
  BOOST_CHECK_EQUAL(run_on(job).messages, "");
  BOOST_CHECK_LE(error_after(job), 40);
  BOOST_CHECK_LT(distance(place_of_word("out.pdf", "first"), {95.3, 97}), 1.5);
  const auto halving = [](PIX* page, l_int32, PIX** result, void*) {
    return *result = pixScale(page, 0.5, 0.5), 0;
  };
  BOOST_CHECK(says(run_on(pixwarpJobCreateFunction(halving, nullptr)), "its text layer is not kept"));
  BOOST_CHECK(place_of_word("out.pdf", "first").empty());
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/1/MediaBox"), "[0 0 300 400]");
}

BOOST_AUTO_TEST_CASE(a_signed_file_is_kept_unless_signatures_may_go) {
  const std::string field = pdf.object("<</FT/Sig/T(s)/Parent " + pdf.next(1) +
                                       "/V<</Type/Sig/ByteRange[0 1 2 3]/Contents<00>>>>>");
  const std::string group = pdf.object("<</T(all)/Kids[" + field + "]>>");
  pdf.page_of(print);
  const std::string catalog = "/AcroForm<</SigFlags 3/Fields[" + group + "]>>";
  const Outcome kept = run_on(turn_by(3), catalog);
  BOOST_CHECK(kept.results == "k" && says(kept, "its file is signed"));
  BOOST_CHECK(load("out.pdf") == load("in.pdf"));
  const Document document = pixwarpDocumentOpen("in.pdf", 0);
  const DocumentWriter twice = pixwarpDocumentWriterCreateMem(IFF_LPDF, 0);
  BOOST_CHECK_EQUAL(pixwarpDocumentWriterAddAll(twice, document, nullptr, nullptr, nullptr, nullptr), 0);
  CHECK_REFUSED(pixwarpDocumentWriterSetDropSignatures(twice, 1), ARGUMENT, "already");
  CHECK_REFUSED(pixwarpDocumentWriterAddAll(twice, document, nullptr, nullptr, nullptr, nullptr), UNSUPPORTED,
                "signed");
  save("in.pdf", pdf.bytes(catalog));
  const Outcome changed = run_job(turn_by(3), "in.pdf", "out.pdf", {.drops_signatures = true});
  BOOST_CHECK(changed.results == "c" && says(changed, "signature is not kept"));
  BOOST_CHECK_EQUAL(place_of(bytes_of("ByteRange"), load("out.pdf")), load("out.pdf").size());
}

BOOST_AUTO_TEST_CASE(encryption_stays_and_a_password_is_refused) {
  pdf.page_of(print, hidden_words);
  save("plain.pdf", pdf.bytes());
  for (const std::string kind : {"256", "128 --use-aes=y", "128 --use-aes=n", "40"}) {
    run("qpdf --allow-weak-crypto --object-streams=generate --encrypt '' owner " + kind +
        " -- plain.pdf in.pdf");
    BOOST_CHECK_EQUAL(run_job(turn_by(3), "in.pdf", "out.pdf", {.resamples = kind == "256"}).results, "c");
    BOOST_CHECK_EQUAL(output_of("qpdf --show-encryption --password=owner out.pdf"),
                      output_of("qpdf --show-encryption --password=owner in.pdf"));
    BOOST_CHECK_LE(error_after(turn_by(3)), 70);
  }
  // qpdf reads past a wrong length of the key.
  run("qpdf --encrypt '' owner 128 --use-aes=y -- plain.pdf - | sed 's|/Length 128 /O|/Length  40 /O|' "
      ">in.pdf");
  BOOST_CHECK_EQUAL(run_job(turn_by(3), "in.pdf", "out.pdf").results, "c");
  BOOST_CHECK_EQUAL(complaints_about("out.pdf"), "");
  run("qpdf --encrypt user owner 256 -- plain.pdf in.pdf");
  CHECK_REFUSED(Document(pixwarpDocumentOpen("in.pdf", 0)), UNSUPPORTED,
                "'in.pdf' is a PDF that needs a password");
}

BOOST_AUTO_TEST_CASE(a_bad_page_fails_alone_and_is_kept) {
  Bytes half = encoded(tint, IFF_JFIF_JPEG);
  half.resize(half.size() / 2);
  const std::string common = size_entries(tint) + "/BitsPerComponent 8/ColorSpace";
  for (const std::string& image : {pdf.image(common + "/DeviceRGB/Filter/DCTDecode", half),
                                   pdf.image(common + "/DeviceRGB", Bytes(90'000)),
                                   pdf.image(common + "[/DeviceN[/A/B]/DeviceGray null]", Bytes(240'000))})
    pdf.page(filling("/I", 300, 400), "/I " + image, box_of(300, 400));
  pdf.page_of(print);
  save("in.pdf", pdf.bytes());
  BOOST_CHECK_EQUAL(run_job(turn_by(3), "in.pdf", "out.pdf").results, "fffc");
  BOOST_CHECK_EQUAL(image_digests("out.pdf"), image_digests("in.pdf"));
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/1/MediaBox"), "[0 0 300 400]");
  BOOST_CHECK_EQUAL(run_job(turn_by(3), "in.pdf", "out.pdf", {.flags = PIXWARP_SALVAGE}).results, "ccfc");
  BOOST_CHECK(Picture(pixRead("out.pdf")) != nullptr);
}

BOOST_AUTO_TEST_SUITE_END()
