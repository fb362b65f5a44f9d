// A TIFF's thumbnails, masks and children, and the pages that are flagged as if they were.
#include <tiff.h>

#include "support/checks.h"
#include "support/documents.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

struct Letter : InScratchFolder {
  Letter() {
    const auto cut = [](int top, const char* name) {
      const Picture part = pixClipRectangle(sample_page(), OneBox(boxCreate(100, top, 800, 560)), nullptr);
      pixWrite("part.png", Picture(pixConvertTo8(part, 0)), IFF_PNG);
      run(std::string("convert part.png -depth 8 -type grayscale -compress none ") + name);
    };
    cut(250, "letter.tif");
    cut(850, "other.tif");
  }

  static void make(const std::string& source, int flags, const std::string& name) {
    run("convert " + source + " +repage -depth 8 " + name + " && tiffset -s 254 " + std::to_string(flags) +
        " " + name);
  }

  static void nest(const std::string& parent, const std::string& child) {
    run("tiffcp " + parent + " " + child + " in.tif");
    save("in.tif", with_second_as_child(load("in.tif")));
  }

  static Picture upside_down(const char* name) { return pixRotate180(nullptr, Picture(pixRead(name))); }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(subfiles, Letter)

BOOST_AUTO_TEST_CASE(thumbnails_are_no_pages_and_follow_theirs) {
  run("convert -size 120x80 gradient: -depth 8 big.tif && convert big.tif -resize 25% small.tif && "
      "cp big.tif flagged.tif && tiffset -s 254 1 small.tif && tiffset -s 254 1 flagged.tif && "
      "tiffcp small.tif big.tif big.tif small.tif flagged.tif book.tif");
  BOOST_TEST(run_job(turn_by(90), "book.tif", "out.tif").results == "ccc");
  BOOST_TEST(output_of("identify -format '%wx%h ' out.tif") == "20x30 80x120 80x120 20x30 80x120 ");
  BOOST_TEST(output_of("tiffinfo out.tif | grep -c reduced") == "3");
  BOOST_TEST(largest_colour_error(read_by_imagemagick("out.tif", 3),
                                  Picture(pixRotateOrth(read_by_imagemagick("small.tif"), 1))) < 6);
}

BOOST_AUTO_TEST_CASE(a_pyramid_under_a_page_is_drawn_again_or_copied) {
  run("convert -size 128x64 gradient: -depth 8 big.tif && convert big.tif -resize 50% small.tif && "
      "tiffset -s 254 1 small.tif && tiffcp big.tif small.tif pyramid.tif");
  const Bytes file = with_second_as_child(load("pyramid.tif"));
  const Document document = document_of(file);
  const DocumentWriter writer = pixwarpDocumentWriterCreate("out.tif", 0, 0);
  for (const Job& job : {turn_by(90), Job()})
    pixwarpDocumentWriterAdd(writer, PreparedPage(pixwarpDocumentWriterPrepare(writer, document, 0, job)));
  BOOST_TEST(pixwarpDocumentWriterFinish(writer) == 0);
  const Bytes out = load("out.tif");
  for (const int page : {0, 1}) {
    BOOST_TEST(largest_colour_error(decoded(child_of(out, page)),
                                    Picture(pixRotateOrth(Picture(pixRead("small.tif")), 1 - page))) < 6);
  }
}

BOOST_AUTO_TEST_CASE(a_smaller_page_is_a_page_whatever_its_flags) {
  for (const char* second : {"other.tif -crop 400x160+0+0", "other.tif -resize 60%",
                             "letter.tif -draw 'rectangle 600,500 640,510' -resize 70%"}) {
    for (const auto& [first_flags, second_flags] : {std::pair{3, 3}, {2, 3}, {0, 1}}) {
      BOOST_TEST_CONTEXT(second << ", flagged " << second_flags << " after " << first_flags) {
        make("letter.tif", first_flags, "first.tif");
        make(second, second_flags, "second.tif");
        run("tiffcp second.tif first.tif second.tif in.tif");
        BOOST_TEST(run_job(turn_by(180), "in.tif", "in.tif").results == "ccc");
        for (const int page : {0, 2})
          CHECK_SAME(Picture(pixReadTiff("in.tif", page)), upside_down("second.tif"));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_true_thumbnail_is_drawn_again_whatever_its_filter_and_flags) {
  for (const char* way :
       {"-resize 50%", "-sample 45%", "-thumbnail 100x100 -type TrueColor -compress jpeg"}) {
    make(std::string("letter.tif ") + way, 3, "small.tif");
    run("tiffcp -r 16 letter.tif small.tif in.tif");
    const Outcome outcome = run_job(turn_by(90), "in.tif", "out.tif");
    BOOST_TEST(outcome.results + outcome.messages == "c", way);
    BOOST_TEST(output_of("identify -format %wx%h out.tif[1]") ==
               output_of("identify -format %hx%w small.tif"));
  }
}

BOOST_AUTO_TEST_CASE(an_icon_or_a_child_that_is_not_the_page_is_kept_with_a_warning) {
  make("other.tif -resize 25%", 1, "icon.tif");
  run("tiffcp letter.tif icon.tif in.tif");
  BOOST_TEST(says(run_job(turn_by(180), "in.tif", "out.tif"), "200 x 140 is no thumbnail"));
  CHECK_SAME(Picture(pixReadTiff("out.tif", 1)), Picture(pixRead("icon.tif")));
  for (const char* child : {"other.tif", "icon.tif"}) {
    nest("letter.tif", child);
    BOOST_TEST(says(run_job(turn_by(180), "in.tif", "out.tif"), "is kept as it was"));
    CHECK_SAME(Picture(pixRead("out.tif")), upside_down("letter.tif"));
    CHECK_SAME(decoded(child_of(load("out.tif"), 0)), Picture(pixRead(child)));
  }
  BOOST_TEST(says(run_job(turn_by(180), "in.tif", "out.png"), "200 x 140 is not kept"));
}

BOOST_AUTO_TEST_CASE(a_master_under_its_thumbnail_is_the_page_and_has_its_tags) {
  make("letter.tif -resize 10% -orient RightTop", 1, "small.tif");
  nest("small.tif", "letter.tif");
  run("exiftool -q -m -overwrite_original -IFD0:Artist=Archive -SubIFD:Orientation= in.tif");
  const Outcome outcome = run_job(turn_by(90), "in.tif", "out.tif");
  BOOST_TEST(outcome.results + outcome.messages == "c");
  CHECK_SAME(decoded(child_of(load("out.tif"), 0)), upside_down("letter.tif"));
  BOOST_TEST(output_of("identify -format %wx%h out.tif") == "80x56");
  run_job(turn_by(90), "in.tif", "out.png");
  BOOST_TEST(tags_in("out.png", "-ImageWidth -Artist") == "800|Archive");
}

BOOST_AUTO_TEST_CASE(a_mask_moves_with_its_page) {
  make("other.tif -type bilevel -compress group4", 4, "mask.tif");
  run("tiffset -s 262 4 mask.tif && tiffcp letter.tif mask.tif in.tif");
  const Outcome outcome = run_job(turn_by(180), "in.tif", "out.tif");
  BOOST_TEST(outcome.results + outcome.messages == "c");
  CHECK_SAME(Picture(pixReadTiff("out.tif", 1)), upside_down("mask.tif"));
  BOOST_TEST(output_of("tiffinfo out.tif | grep -c 'transparency mask'") == "2");
}

BOOST_AUTO_TEST_CASE(an_excerpt_is_numbered_anew_and_a_whole_document_is_not) {
  run("convert -size 9x9 gradient: -duplicate 3 in.tif && tiffset -d 3 -s 297 7 9 in.tif");
  const auto numbers_of = [](const std::vector<int>& indices, const Job& job) {
    const Document document = pixwarpDocumentOpen("in.tif", 0);
    const DocumentWriter writer = pixwarpDocumentWriterCreate("out.tif", 0, 0);
    for (const int index : indices)
      pixwarpDocumentWriterAdd(writer,
                               PreparedPage(pixwarpDocumentWriterPrepare(writer, document, index, job)));
    pixwarpDocumentWriterFinish(writer);
    return output_of("tiffinfo out.tif | sed -n 's/.*Page Number: //p' | xargs");
  };
  for (const Job& job : {Job(), turn_by(90)}) {
    BOOST_TEST(numbers_of({3, 1}, job) == "0-2 1-2");
    BOOST_TEST(numbers_of({0, 1, 2}, job) == "0-3 1-3 2-3");
    BOOST_TEST(numbers_of({0, 1, 2, 3}, job) == "0-4 1-4 2-4 7-9");
  }
}

BOOST_AUTO_TEST_SUITE_END()
