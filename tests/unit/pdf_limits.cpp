// PDFs that ask for too much, or that never end.
#include "support/checks.h"
#include "support/pdfs.h"

using namespace testing;

namespace {

struct Hostile : InScratchFolder {
  Pdf pdf;

  // Zeros as a zlib stream.
  static Bytes bomb(int megabytes) {
    run("head -c " + std::to_string(megabytes) + "M /dev/zero | zlib-flate -compress >bomb");
    return load("bomb");
  }

  static std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) all += text;
    return all;
  }

  static std::string within(const char* before, const std::string& text, const char* after) {
    return before + text + after;
  }

  Picture last_page() const {
    const Document document = document_of(pdf.bytes());
    return document == nullptr ? nullptr
                               : pixwarpDocumentReadPage(document, pixwarpDocumentGetPageCount(document) - 1);
  }

  Picture page_with(const std::string& content, const std::string& objects = "",
                    const std::string& resources = "") {
    pdf.page(content, objects, box_of(72, 72), resources);
    return last_page();
  }

  Picture page_of_image(const std::string& entries, const Bytes& bytes) {
    return page_with(filling("/I", 72, 72), "/I " + pdf.image(entries, bytes));
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(pdf_limits, Hostile)

BOOST_AUTO_TEST_CASE(cycles_end) {
  const std::string form = pdf.form("/BBox[0 0 9 9]", "/A Do");
  CHECK_REFUSED(page_with("/A Do", "/A " + form), FORMAT, "a form draws itself");
  CHECK_REFUSED(page_with(filling("/I", 9, 9),
                          "/I " + pdf.image("/Width 1/Height 1/BitsPerComponent 8/ColorSpace/C", {0}),
                          "/ColorSpace<</C[/Indexed/C 0<00>]>>"),
                LIMIT, "colour spaces within");
  BOOST_CHECK(page_of_image("/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray/SMask " + pdf.next(),
                            {0}) != nullptr);
  const std::string page = pdf.page("", "", box_of(9, 9));
  const std::string field = pdf.object("<</Kids[" + pdf.next() + "]>>");
  const std::string node = pdf.object("<</Kids[" + page + " 2 0 R " + pdf.next() + "]>>");
  save("in.pdf", pdf.bytes("/AcroForm<</Fields[" + field + "]>>", "/Kids[" + node + " " + node + "]"));
  const Outcome outcome = run_job(turn_by(90), "in.pdf", "out.pdf");
  BOOST_CHECK(outcome.results == "c" && says(outcome, "a cycle among its pages"));
  BOOST_CHECK_EQUAL(output_of("qpdf --show-npages out.pdf"), "1");
}

BOOST_AUTO_TEST_CASE(a_pages_content_is_limited) {
  CHECK_REFUSED(page_with(repeated("q ", 5000)), LIMIT, "4096 saved graphics states");
  CHECK_REFUSED(page_with(repeated("1 ", 100'001)), LIMIT, "operands");
  const auto nested = [&](int depth, int calls, const std::string& innermost) {
    std::string form = pdf.form("", innermost);
    for (int i = 1; i < depth; ++i)
      form = pdf.form(within("/Resources<</XObject<</A ", form, ">>>>"), repeated("/A Do ", calls));
    return page_with("/A Do", "/A " + form);
  };
  BOOST_CHECK(nested(32, 1, "") != nullptr);
  CHECK_REFUSED(nested(33, 1, ""), LIMIT, "32 forms within forms");
  CHECK_REFUSED(nested(30, 2, ""), LIMIT, "images and forms");
  CHECK_REFUSED(nested(2, 600, repeated("h ", 10'000)), LIMIT, "operators");
  CHECK_REFUSED(page_with("/A Do", "/A " + pdf.stream("/Subtype/Form/Filter/FlateDecode", bomb(65))), LIMIT,
                "decoded bytes");
}

BOOST_AUTO_TEST_CASE(an_image_takes_no_more_than_it_says) {
  const std::string gray = "/ColorSpace/DeviceGray/BitsPerComponent 8";
  BOOST_CHECK_EQUAL(pixGetWidth(page_of_image("/Width 99/Height 99/Filter/FlateDecode" + gray, bomb(20))),
                    99);
  CHECK_REFUSED(page_of_image("/Width 99999/Height 99999" + gray, {0}), LIMIT, "too large");
  CHECK_REFUSED(page_of_image("/Width 9/Height 9/Filter/DCTDecode" + gray,
                              encoded(Picture(pixCreate(900, 900, 8)), IFF_JFIF_JPEG)),
                LIMIT, "encoded pixels");
  CHECK_REFUSED(page_of_image("/Width 9/Height 9/Filter[" + repeated("/ASCIIHexDecode", 9) + "]" + gray, {0}),
                LIMIT, "filters");
  CHECK_REFUSED(page_of_image("/Width 1/Height 1/F(/etc/hostname)" + gray, {0}), UNSUPPORTED, "another file");
  const Bytes huge_page = {0, 0, 0, 0, 48, 0, 1, 0, 0, 0, 19, 0, 0, 99, 0, 0, 0, 99, 0};
  CHECK_REFUSED(
      page_of_image("/Width 9/Height 9/ImageMask true/Filter/JBIG2Decode", joined({huge_page, Bytes(11)})),
      LIMIT, "JBIG2 pixels");
  const Bytes endless_text = joined({{0, 0, 0, 0, 6, 0, 1, 0, 0, 0, 23}, Bytes(19), Bytes(4, 255)});
  CHECK_REFUSED(page_of_image("/Width 9/Height 9/ImageMask true/Filter/JBIG2Decode", endless_text), LIMIT,
                "JBIG2 symbols");
  const std::string large = "/I " + pdf.image("/Width 9000/Height 9000" + gray, {0});
  CHECK_REFUSED(page_with(repeated(filling("/I", 72, 72), 100), large), LIMIT, "decode and paint");
}

BOOST_AUTO_TEST_CASE(the_files_structure_is_limited) {
  std::string node = pdf.page("", "", box_of(9, 9));
  const std::string wide = pdf.object("<</Kids[" + repeated(node + " ", 100'001) + "]>>");
  for (int i = 0; i < 70; ++i) node = pdf.object(within("<</Kids[", node, "]>>"));
  CHECK_REFUSED(document_of(pdf.bytes("", "/Kids[" + node + "]")), LIMIT, "64 levels");
  CHECK_REFUSED(document_of(pdf.bytes("", "/Kids[" + wide + "]")), LIMIT, "100000 pages");
  save("in.pdf", pdf.bytes("/Deep" + repeated("[", 150) + repeated("]", 150)));
  BOOST_CHECK(says(run_job(turn_by(90), "in.pdf", "out.pdf"), "100 arrays and dictionaries"));
  const std::string first = pdf.next();
  for (int i = 0; i < 20'000; ++i) pdf.object("<</Length " + pdf.next(1) + ">>\nstream\n\nendstream");
  CHECK_REFUSED(document_of(pdf.bytes("/Metadata " + first)), LIMIT, "objects that depend on each other");
}

BOOST_AUTO_TEST_CASE(a_table_is_measured_before_it_is_unpacked) {
  const auto with_table = [](const std::string& filters, const Bytes& table) {
    return document_of(
        joined({bytes_of("%PDF-1.5\n1 0 obj\n<</Type/XRef/Size 99999999/Root 2 0 R/#57[1 1 1]/Filter" +
                         filters + "/Length " + std::to_string(table.size()) + ">>stream\n"),
                table, bytes_of("\nendstream\nendobj\nstartxref\n9\n%%EOF\n")}));
  };
  CHECK_REFUSED(with_table("/FlateDecode", bomb(17)), LIMIT, "decoded bytes in a stream of objects");
  CHECK_REFUSED(with_table("/FlateDecode", bomb(12)), LIMIT, "2000000 objects");
  CHECK_REFUSED(with_table("[/FlateDecode/FlateDecode]", bomb(1)), LIMIT, "one compression");
}

BOOST_AUTO_TEST_CASE(a_file_whose_table_is_wrong_is_searched) {
  pdf.page_of(Picture(pixCreate(40, 40, 1)));
  Bytes file = pdf.bytes();
  file.insert(file.begin() + 9, 100, ' ');
  file[place_of(bytes_of("/Size"), file) + 1] = 'x';
  save("in.pdf", file);
  const Outcome outcome = run_job(turn_by(90), "in.pdf", "out.pdf");
  BOOST_CHECK(outcome.results == "c" && says(outcome, "found by a search"));
  BOOST_CHECK_EQUAL(complaints_about("out.pdf"), "");
  CHECK_REFUSED(document_of(bytes_of("%PDF-1.7")), FORMAT, "damaged or truncated");
}

BOOST_AUTO_TEST_CASE(one_wrong_entry_in_the_table_is_found_before_any_page_is_read) {
  const std::string gray = "/Width 2/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray";
  const std::string mask = pdf.image(gray, {0, 255});
  pdf.page(filling("/I", 2, 1), "/I " + pdf.image(gray + "/SMask " + mask, {0, 0}), box_of(2, 1));
  const Picture expected = last_page();
  constexpr size_t entry_size = 20;
  const size_t entry = place_of(bytes_of("0000000000 65535 f"), pdf.bytes()) + std::stoul(mask) * entry_size;
  // A wrong offset, and then a wrong generation too, which makes it seem another object's entry.
  for (const std::string wrong : {"0000000009 00000", "0000000009 00007"}) {
    Bytes file = pdf.bytes();
    std::ranges::copy(wrong, &file[entry]);
    save("in.pdf", file);
    CHECK_SAME(Picture(pixRead("in.pdf")), expected);
    const Outcome outcome = run_job(turn_by(90), "in.pdf", "out.pdf");
    BOOST_CHECK(outcome.results == "c" && says(outcome, "found by a search"));
  }
}

BOOST_AUTO_TEST_CASE(a_page_that_is_really_another_object_leaves_that_alone) {
  const std::string image = pdf.scan(Picture(pixCreate(40, 40, 1)));
  const std::string page = pdf.page(filling("/I", 20, 20), "/I " + image, box_of(20, 20));
  save("in.pdf", pdf.bytes("", "/Kids[" + page + " " + image + " 1 0 R]"));
  BOOST_CHECK_EQUAL(run_job(turn_by(90), "in.pdf", "out.pdf").results, "cff");
  BOOST_CHECK_EQUAL(complaints_about("out.pdf"), "");
  BOOST_CHECK(Picture(pixRead("out.pdf")) != nullptr);
}

BOOST_AUTO_TEST_SUITE_END()
