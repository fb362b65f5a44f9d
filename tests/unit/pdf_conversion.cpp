// Images into a PDF, its pages out of one, and pages of several files together.
#include "support/checks.h"
#include "support/pdfs.h"

using namespace testing;

namespace {

struct Converting : InScratchFolder {
  const Job keep = pixwarpJobCreateKeep();
  const Picture print = pixClipRectangle(sample_page(), OneBox(boxCreate(200, 300, 400, 240)), nullptr);
  const Picture colours = draw(
      400, 240, 32, [](int x, int y) { return x * 255 / 400 << 24 | y << 16 | (x / 50 % 2) * 200 << 8; });

  Converting() {
    for (const Picture& picture : {print, colours}) pixSetResolution(picture, 144, 144);
    save("print.tif", encoded(print, IFF_TIFF_G4));
    save("colours.png", encoded(colours, IFF_PNG));
    save("colours.jpg", encoded(colours, IFF_JFIF_JPEG));
  }

  // As they are, each given by its file and its index. Gives the warnings.
  static std::string gather(const std::vector<std::pair<Document, int>>& pages) {
    const DocumentWriter writer = pixwarpDocumentWriterCreate("out.pdf", PIXWARP_FORMAT_BY_NAME, 0);
    std::string warnings;
    for (const auto& [document, index] : pages) {
      const PreparedPage page = pixwarpDocumentWriterPrepare(writer, document, index, nullptr);
      BOOST_REQUIRE_EQUAL(pixwarpDocumentWriterAdd(writer, page), 0);
      for (int i = 0; i < pixwarpPageGetWarningCount(page); ++i)
        warnings.append(pixwarpPageGetWarning(page, i)) += '\n';
    }
    BOOST_REQUIRE_EQUAL(pixwarpDocumentWriterFinish(writer), 0);
    BOOST_CHECK_EQUAL(complaints_about("out.pdf"), "");
    return warnings;
  }

  // Two pages, with a field on the first, and a link and a bookmark that name the second.
  Document form_with_bookmark(const std::string& title, const std::string& catalog = "") const {
    Pdf pdf;
    const std::string field = pdf.object("<</Subtype/Widget/FT/Tx/T(name)/V(" + title + ")/Rect[0 0 9 9]>>");
    pdf.page_of(print, "", "/Annots[" + field + "<</Subtype/Link/Rect[0 0 9 9]/A<</S/GoTo/D(end)>>>>]");
    const std::string second = pdf.page_of(colours);
    const std::string mark = pdf.object("<</Title(" + title + ")/Parent " + pdf.next(1) + "/Dest(end)>>");
    const std::string marks = pdf.object("<</First " + mark + "/Last " + mark + "/Count 1>>");
    return document_of(pdf.bytes("/Outlines " + marks + "/AcroForm<</Fields[" + field +
                                 "]>>/Names<</Dests<</Names[(end)[" + second + "/Fit]]>>>>" + catalog));
  }
};

bool has_within(const std::string& path, const Bytes& part) {
  return place_of(part, load(path)) < load(path).size();
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(pdf_conversion, Converting)

BOOST_AUTO_TEST_CASE(g4_and_jpeg_pass_through) {
  run("tiffcp -f lsb2msb -r 240 print.tif reversed.tif && cp print.tif inverted.tif && tiffset -s 262 1 "
      "inverted.tif");
  save("turned.jpg", with_exif(load("colours.jpg"), exif_of(7, true)));
  run("convert colours.png -colorspace CMYK -units PixelsPerInch -density 144 inks.jpg");
  for (const std::string name :
       {"print.tif", "reversed.tif", "inverted.tif", "colours.jpg", "turned.jpg", "inks.jpg"}) {
    for (const double degrees : {0, 90}) {
      BOOST_TEST_CONTEXT(name << " by " << degrees) {
        BOOST_CHECK_EQUAL(run_job(turn_by(degrees), name, "out.pdf").messages, "");
        BOOST_CHECK(has_within("out.pdf", name.ends_with(".jpg") ? load(name) : strip_of("print.tif")));
        const Picture expected = pixRotateOrth(Picture(pixRead(name.c_str())), degrees == 0 ? 0 : 1);
        BOOST_CHECK_LE(largest_colour_error(Picture(pixRead("out.pdf")), expected), 1);
        BOOST_CHECK_LE(blurred_error(drawn_by_mupdf("out.pdf"), expected), name == "inks.jpg" ? 100 : 2);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_strips_of_a_tiff_become_one_jpeg_without_loss) {
  run("convert colours.png -type TrueColor -compress none colours.tif && convert colours.tif -colorspace "
      "Gray gray.tif");
  for (const char* words : {"-c jpeg -r 32 colours.tif", "-c jpeg:r -r 64 colours.tif",
                            "-c jpeg -r 8 gray.tif", "-c jpeg -r 240 colours.tif"}) {
    run(std::string("tiffcp ") + words + " in.tif");
    run_job(keep, "in.tif", "out.pdf");
    run_job(keep, "in.tif", "out.jpg");
    BOOST_TEST_CONTEXT(words) {
      // Where strips meet, chroma is now blended across.
      BOOST_CHECK_LE(largest_colour_error(Picture(pixRead("out.pdf")), Picture(pixRead("in.tif"))), 3);
      CHECK_SAME(Picture(pixRead("out.pdf")), Picture(pixRead("out.jpg")));
      BOOST_CHECK_LE(blurred_error(drawn_like(colours, "out.pdf"), Picture(pixRead("in.tif"))), 2);
    }
  }
}

BOOST_AUTO_TEST_CASE(other_samples_are_packed_without_loss) {
  for (const char* words :
       {"-type TrueColor png24:in", "-colors 11 png8:in", "-colorspace Gray -depth 4 tiff:in",
        "-depth 16 -blur 0x2 png48:in", "-colorspace CMYK tiff:in", "-threshold 50% -monochrome png:in"}) {
    run(std::string("convert colours.png ") + words);
    run_job(keep, "in", "out.pdf");
    run_job(keep, "out.pdf", "back.tif");
    BOOST_TEST_CONTEXT(words) {
      BOOST_CHECK_EQUAL(complaints_about("out.pdf"), "");
      BOOST_CHECK_EQUAL(largest_colour_error(Picture(pixRead("back.tif")), Picture(pixRead("in"))), 0);
      BOOST_CHECK_LE(blurred_error(drawn_like(colours, "out.pdf"), Picture(pixRead("in"))),
                     words[12] == 'C' ? 100 : 2);
    }
  }
  run("convert colours.png -alpha set -channel A -fx i/w png32:in && convert in -background white -flatten "
      "png24:flat");
  run_job(keep, "in", "out.pdf");
  BOOST_CHECK_LE(blurred_error(drawn_like(colours, "out.pdf"), Picture(pixRead("flat"))), 2);
}

BOOST_AUTO_TEST_CASE(a_page_has_its_true_size) {
  const auto box_at = [&](int across, int down) {
    const Picture page = pixCreate(400, 240, 1);
    pixSetResolution(page, across, down);
    save("in.tif", encoded(page, IFF_TIFF_G4));
    const Outcome outcome = run_job(keep, "in.tif", "out.pdf");
    return shown_at("out.pdf", "pages/1/MediaBox") + outcome.messages;
  };
  BOOST_CHECK_EQUAL(box_at(200, 100), "[0 0 144 172.8]");
  BOOST_CHECK_EQUAL(box_at(72, 72), "[0 0 400 240]");
  BOOST_CHECK_EQUAL(
      box_at(0, 0),
      "[0 0 914.0503 548.4302]its size on paper is not known, so it is taken to have the area of A4\n");
}

BOOST_AUTO_TEST_CASE(a_profile_comes_along_once_and_what_cannot_is_named) {
  run("exiftool -q -overwrite_original -Artist=Ann -XMP:Title=Leaf '-ICC_Profile<=" + profile_named("srgb") +
      "' colours.png");
  const Document image = pixwarpDocumentOpen("colours.png", 0);
  BOOST_CHECK_NE(gather({{image, 0}, {image, 0}}).find("is not kept"), std::string::npos);
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/1/Resources/XObject/Im0/ColorSpace"),
                    shown_at("out.pdf", "pages/2/Resources/XObject/Im0/ColorSpace"));
  run_job(pixwarpJobCreateKeep(), "out.pdf", "back.tif");
  BOOST_CHECK_EQUAL(tags_in("back.tif", "-Title -ProfileDescription"),
                    tags_in("colours.png", "-Title -ProfileDescription"));
}

BOOST_AUTO_TEST_CASE(a_scanned_page_comes_out_with_its_own_pixels) {
  Pdf pdf;
  pdf.page_of(colours, "BT 3 Tr /F 10 Tf (word) Tj ET", "/Rotate 90");
  save("in.pdf", pdf.bytes());
  BOOST_CHECK_EQUAL(run_job(keep, "in.pdf", "out.jpg").messages, "its text layer is not kept\n");
  run("jpegtran -rotate 90 colours.jpg >expected.jpg");
  CHECK_SAME(Picture(pixRead("out.jpg")), Picture(pixRead("expected.jpg")));
  run_job(keep, "in.pdf", "out.png");
  CHECK_SAME(Picture(pixRead("out.png")), Picture(pixRead("in.pdf")));
  pdf.page_of(print);
  save("in.pdf", pdf.bytes());
  BOOST_CHECK_EQUAL(run_job(keep, "in.pdf", "out.tif").results, "kk");
  const Document pages = pixwarpDocumentOpen("out.tif", 0);
  BOOST_CHECK_EQUAL(
      pixwarpDocumentGetCompression(pages, 0) + std::string(pixwarpDocumentGetCompression(pages, 1)),
      "jpegg4");
  CHECK_SAME(Picture(pixwarpDocumentReadPage(pages, 1)), print);
}

BOOST_AUTO_TEST_CASE(many_pages_become_numbered_files) {
  Pdf pdf;
  for (int width = 1; width <= 40; ++width) pdf.page_of(Picture(pixCreate(width, 2, 1)));
  save("in.pdf", pdf.bytes());
  BOOST_CHECK(says(run_job(keep, "in.pdf", "a.png"), "cannot write 40 pages"));
  const int files = files_here();
  const DocumentWriter writer = pixwarpDocumentWriterCreate("a.png", PIXWARP_FORMAT_BY_NAME, 0);
  pixwarpDocumentWriterSetNumbered(writer, 1);
  pixwarpDocumentWriterAddAll(writer, document_of(pdf.bytes()), nullptr, nullptr, nullptr, nullptr);
  BOOST_CHECK_EQUAL(pixwarpDocumentWriterFinish(writer), 0);
  BOOST_CHECK_EQUAL(files_here(), files + 40);
  for (const int width : {1, 9, 40})
    BOOST_CHECK_EQUAL(pixGetWidth(Picture(pixRead(("a-" + std::to_string(width) + ".png").c_str()))), width);
}

BOOST_AUTO_TEST_CASE(merged_files_keep_their_links_fields_and_bookmarks) {
  const Document first = form_with_bookmark("One");
  const Document second = form_with_bookmark("Two", "/StructTreeRoot<<>>");
  const Document image = pixwarpDocumentOpen("print.tif", 0);
  BOOST_CHECK_EQUAL(gather({{first, 0}, {first, 1}, {image, 0}, {second, 0}, {second, 1}}),
                    "its file's tree of tags is not kept\n");
  BOOST_CHECK_EQUAL(output_of("qpdf --json --json-key=outlines out.pdf | "
                              "sed -nE 's/.*\"(title|destpageposfrom1)\": \"?(\\w+).*/\\2/p' | xargs"),
                    "2 One 5 Two");
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "pages/4/Annots/2/A/D/1"), shown_at("out.pdf", "pages/5"));
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "trailer/Root/AcroForm/Fields/2/T"), "(name+1)");
  BOOST_CHECK_EQUAL(shown_at("out.pdf", "trailer/Root/AcroForm/Fields/2/V"), "(Two)");
  CHECK_SAME(Picture(pixReadTiff("out.pdf", 3)), print);
}

BOOST_AUTO_TEST_CASE(a_page_that_is_left_out_leaves_nothing_behind) {
  const Document form = form_with_bookmark("One");
  const Document image = pixwarpDocumentOpen("print.tif", 0);
  for (const Document& first : {form, image}) {
    gather({{first, 0}, {form, 0}, {form, 0}});
    BOOST_CHECK_EQUAL(output_of("qpdf --show-npages out.pdf"), "3");
    BOOST_CHECK(!has_within("out.pdf", load("colours.jpg")));
    BOOST_CHECK_NE(shown_at("out.pdf", "pages/2/Annots"), shown_at("out.pdf", "pages/3/Annots"));
  }
  gather({{form, 1}, {form, 0}});
  CHECK_SAME(Picture(pixReadTiff("out.pdf", 1)), print);
}

BOOST_AUTO_TEST_CASE(many_pages_inherit_as_they_did) {
  Pdf pdf;
  std::string kids;
  const std::string content = pdf.stream("", bytes_of(filling("/I", 200, 120)));
  for (int i = 0; i < 501; ++i)
    kids += pdf.object("<</Type/Page/Parent 2 0 R/Contents " + content + ">>") + " ";
  const std::string image = pdf.scan(print);
  save("in.pdf", pdf.bytes("", "/Kids[" + kids + "]/Rotate 90/Resources<</XObject<</I " + image + ">>>>" +
                                   box_of(200, 120)));
  run_job(pixwarpJobCreateForPages(turn_by(-90), "501"), "in.pdf", "out.pdf");
  BOOST_CHECK_EQUAL(complaints_about("out.pdf"), "");
  CHECK_SAME(Picture(pixReadTiff("out.pdf", 499)), Picture(pixRotateOrth(print, 1)));
  CHECK_SAME(Picture(pixReadTiff("out.pdf", 500)), print);
}

BOOST_AUTO_TEST_SUITE_END()
