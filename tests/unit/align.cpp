#include <cmath>

#include "support/checks.h"
#include "support/documents.h"
#include "support/meshes.h"
#include "support/photos.h"
#include "support/print.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

constexpr int form_width = 620;
constexpr int form_height = 700;
constexpr int box_rows = 12;
constexpr int box_pitch = 26;

// A heading, some questions, and rows of boxes that are all alike.
Picture form_of(uint64_t heading, uint64_t questions, int questions_top = 130) {
  Picture page = pixCreate(form_width, form_height, 1);
  Printer(heading).text(page, 40, 30, 540, 2);
  Printer(questions).text(page, 40, questions_top, 540, 4);
  for (int i = 0; i < box_rows * 14; ++i) frame(page, 50 + i % 14 * 38, 340 + i / 14 * box_pitch, 20, 14);
  pixSetResolution(page, 150, 150);
  return page;
}

Picture filled_in(PIX* form) {
  Picture page = pixCopy(nullptr, form);
  Random random(3);
  for (int row = 0; row < box_rows; ++row)
    rule(page, 50 + random.below(14) * 38, 340 + row * box_pitch, 20, 14);
  hatch(page, 380, 150, 150, 60, 30, 14);
  return page;
}

// The blank form and its template, which take a while to make.
const Picture& blank_form() {
  static const Picture form = form_of(1, 2);
  return form;
}

const Template& prepared_form() {
  static const Template form = pixwarpTemplateCreate(blank_form());
  return form;
}

Picture scan_of(PIX* page, const Corners& corners, int width, int height, int ground = 255) {
  return pixConvertTo8(laid_on(draw(width, height, 8, [&](int, int) { return ground; }), page, corners), 0);
}

Correction alignment_of(PIX* scan, int family = PIXWARP_PROJECTIVE) {
  return pixwarpFindAlignment(scan, prepared_form(), family, nullptr);
}

const Corners keystoned = {40, 25, 690, 50, 660, 790, 15, 740};

// In the form's pixels, over its content.
double worst_miss(const Correction& found, const std::function<Place(double, double)>& place_of) {
  const Mapping onto_form = pixwarpCorrectionGetTransform(found);
  double worst = found != nullptr ? 0 : HUGE_VAL;
  for (int y = 40; y < 640; y += 13) {
    for (int x = 50; x < 560; x += 51)
      worst = std::max(worst, std::abs(through(onto_form, place_of(x, y)) - Place(x, y)));
  }
  return worst;
}

// The rows of boxes in red.
Picture with_red_boxes(PIX* form) {
  return draw(form_width, form_height, 32, [&](int x, int y) -> l_uint32 {
    return pixel(form, x, y) == 0 ? 0xffffff00 : y > 330 ? 0xf0707000 : 0;
  });
}

bool has_red_between(PIX* picture, double top, double bottom) {
  for (int y = static_cast<int>(top * pixGetHeight(picture)); y < bottom * pixGetHeight(picture); ++y) {
    for (int x = 0; x < pixGetWidth(picture); ++x) {
      if (pixel(picture, x, y) >> 24 != (pixel(picture, x, y) >> 16 & 255)) return true;
    }
  }
  return false;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(align, InScratchFolder)

BOOST_AUTO_TEST_CASE(a_filled_form_is_found_at_any_turn_and_resolution) {
  const Corners upside_down = {1250, 1420, 20, 1400, 35, 10, 1270, 25};
  const Corners sideways = {420, 12, 410, 372, 14, 360, 10, 8};
  const Picture large = pixConvertTo1(scan_of(filled_in(blank_form()), upside_down, 1290, 1440), 140);
  BOOST_TEST(corner_error(alignment_of(large), upside_down) < 0.6);
  BOOST_TEST(corner_error(alignment_of(scan_of(filled_in(blank_form()), sideways, 430, 380)), sideways) <
             0.3);
}

BOOST_AUTO_TEST_CASE(a_small_page_in_an_unevenly_lit_photograph_is_drawn_on_the_form) {
  const Corners corners = seen_by_camera(900, 1200, 1.0 * form_width / form_height, {30, 15, -20}, 0.5);
  const Picture lit = scan_of(blank_form(), corners, 900, 1200, 60);
  const Picture photo =
      pixConvertTo32(draw(900, 1200, 8, [&](int x, int y) { return pixel(lit, x, y) * (600 + x) / 1500; }));
  const Correction found = alignment_of(photo);
  BOOST_REQUIRE(corner_error(found, corners) < 0.5);
  BOOST_TEST(pixwarpCorrectionGetConfidence(found) >= 3);
  const Picture aligned = pixwarpCorrectionApply(found, photo);
  BOOST_TEST(pixGetWidth(aligned) == form_width);
  BOOST_TEST(pixGetXRes(aligned) == 150);
  const l_uint32 top_of_box = pixel(aligned, 60, 340) >> 24;
  const l_uint32 inside_box = pixel(aligned, 60, 348) >> 24;
  BOOST_TEST(2 * top_of_box < inside_box);
}

BOOST_AUTO_TEST_CASE(the_transform_is_of_the_family_asked_for_or_is_refused) {
  const Corners turned_a_little = {40, 10, 660, 41, 625, 741, 5, 710};
  const Correction found = alignment_of(scan_of(blank_form(), turned_a_little, 680, 760), PIXWARP_CONFORMAL);
  BOOST_REQUIRE(corner_error(found, turned_a_little) < 0.2);
  BOOST_TEST(pixwarpTransformGetFamily(Mapping(pixwarpCorrectionGetTransform(found))) == PIXWARP_CONFORMAL);
  const Corners narrowing = {70, 20, 630, 20, 690, 780, 10, 780};
  CHECK_REFUSED(alignment_of(scan_of(blank_form(), narrowing, 700, 800), PIXWARP_AFFINE).get(), MISMATCH,
                "no affine transform fits");
}

BOOST_AUTO_TEST_CASE(a_similar_form_is_refused_with_the_reason) {
  CHECK_REFUSED(alignment_of(scan_of(form_of(1, 6), keystoned, 700, 800)).get(), MISMATCH,
                "of the template's content");
  CHECK_REFUSED(alignment_of(scan_of(form_of(1, 2, 150), keystoned, 700, 800)).get(), MISMATCH,
                "doesn't match");
}

BOOST_AUTO_TEST_CASE(a_mesh_follows_a_slip_of_half_a_row_and_other_families_say_that_it_would) {
  const auto slipped = [](double x, double y) {
    return Place(x + 12 + y / 90, y + 15 + 6.5 * std::tanh((y - 450) / 45));
  };
  const Picture scan = bent_by(filled_in(blank_form()), 660, 740, 0xffffffff, slipped);
  const Correction found = alignment_of(scan, PIXWARP_MESH);
  BOOST_TEST(worst_miss(found, slipped) < 2);  // a third of a millimetre
  BOOST_TEST(pixwarpCorrectionGetDoubts(found) == 0);
  CHECK_REFUSED(alignment_of(scan).get(), MISMATCH, "though a mesh does");
  CHECK_REFUSED(alignment_of(scan_of(form_of(1, 6), keystoned, 700, 800), PIXWARP_MESH).get(), MISMATCH,
                "template's content");
}

BOOST_AUTO_TEST_CASE(a_matrix_that_leaves_print_off_its_place_is_in_doubt) {
  const auto bowed = [](double x, double y) {
    return Place(x + 10, y + 10 + (x - 310) * (x - 310) * (700 - y) / 6e6);
  };
  const Correction found = alignment_of(bent_by(blank_form(), 660, 740, 0xffffffff, bowed));
  BOOST_TEST(worst_miss(found, bowed) > 3);
  BOOST_TEST(pixwarpCorrectionGetDoubts(found) == PIXWARP_DOUBT_ALIGNMENT);
  BOOST_TEST(pixwarpCorrectionGetDoubts(alignment_of(scan_of(blank_form(), keystoned, 700, 800))) == 0);
}

BOOST_AUTO_TEST_CASE(a_bilevel_scan_at_four_times_the_resolution_is_found) {
  const Corners large = {30, 10, 2510, 32, 2485, 2832, 5, 2810};
  BOOST_TEST(corner_error(alignment_of(Picture(
                              pixConvertTo1(scan_of(filled_in(blank_form()), large, 2520, 2850), 150))),
                          large) < 1);
}

BOOST_AUTO_TEST_CASE(coloured_boxes_may_drop_out_but_not_be_other_print) {
  const Template form = pixwarpTemplateCreate(with_red_boxes(blank_form()));
  const auto with_form = [&](PIX* page) {
    return Correction(
        pixwarpFindAlignment(scan_of(page, keystoned, 700, 800), form, PIXWARP_PROJECTIVE, nullptr));
  };
  const Picture page = pixCopy(nullptr, blank_form());
  BOOST_TEST(corner_error(with_form(page), keystoned) < 0.5);
  pixRasterop(page, 0, 330, form_width, 370, PIX_CLR, nullptr, 0, 0);
  BOOST_TEST(corner_error(with_form(filled_in(page)), keystoned) < 3);
  CHECK_REFUSED(alignment_of(scan_of(page, keystoned, 700, 800)).get(), MISMATCH, "template's content");
  Printer printer(9);
  printer.text(page, 40, 335, 540, 320 / printer.leading());
  CHECK_REFUSED(with_form(page).get(), MISMATCH, "template's content");
}

BOOST_AUTO_TEST_CASE(another_edition_passes_if_that_is_allowed_and_a_picture_shows_where_it_differs) {
  const Picture scan = scan_of(form_of(1, 6), keystoned, 700, 800);
  const auto allowing = [&](BOXA* ignored, double share) {
    return Correction(pixwarpFindAlignment(scan,
                                           Template(pixwarpTemplateCreateWith(blank_form(), ignored, share)),
                                           PIXWARP_PROJECTIVE, nullptr));
  };
  const Correction edition = allowing(nullptr, 0.5);
  BOOST_TEST(corner_error(edition, keystoned) < 0.5);
  const double difference = pixwarpCorrectionGetDifference(edition);
  BOOST_TEST((difference > 0.05 && difference < 0.4));
  CHECK_REFUSED(allowing(nullptr, difference / 2).get(), MISMATCH, "differs");
  const Boxes questions = boxaCreate(1);
  boxaAddBox(questions, OneBox(boxCreate(30, 125, 560, 190)), L_COPY);
  const Correction rest = allowing(questions, 0);
  BOOST_TEST(corner_error(rest, keystoned) < 0.5);
  BOOST_TEST(pixwarpCorrectionGetDifference(rest) == 0);
  const Picture marked = pixwarpDrawDifferences(scan, prepared_form(), PIXWARP_PROJECTIVE);
  BOOST_TEST(has_red_between(marked, 0.18, 0.3));
  BOOST_TEST(!has_red_between(marked, 0, 0.15));
  BOOST_TEST(!has_red_between(marked, 0.47, 1));
  CHECK_REFUSED(pixwarpTemplateCreateWith(blank_form(), nullptr, 30), ARGUMENT, "0 to 1");
}

BOOST_AUTO_TEST_CASE(a_job_keeps_the_depth_and_fails_only_the_wrong_page) {
  const Picture other = pixClipRectangle(sample_page(), OneBox(boxCreate(100, 300, 500, 400)), nullptr);
  save("in.tif", book_of({other, pixConvertTo1(scan_of(blank_form(), keystoned, 700, 800), 140)}));
  const Outcome outcome =
      run_job(pixwarpJobCreateAlign(prepared_form(), PIXWARP_PROJECTIVE, nullptr), "in.tif", "out.tif");
  BOOST_TEST(outcome.results == "fc");
  BOOST_TEST(outcome.messages.find("doesn't match the template") != std::string::npos);
  CHECK_SAME(Picture(pixReadTiff("out.tif", 0)), other);
  BOOST_TEST(difference(Picture(pixReadTiff("out.tif", 1)), blank_form(), form_width * form_height / 40) ==
             "");
}

BOOST_AUTO_TEST_CASE(what_can_be_no_form_is_refused) {
  Random random(4);
  for (const Picture& image :
       {Picture(pixCreate(300, 400, 8)), random.image(rgba, 1, 1), random.image(gray4, 2, 5000)}) {
    CHECK_REFUSED(pixwarpTemplateCreate(image), DEGENERATE, "too little content");
    CHECK_REFUSED(alignment_of(image).get(), MISMATCH, "nothing in common");
  }
}

BOOST_AUTO_TEST_CASE(wrong_arguments_are_refused) {
  const Options fitted = pixwarpOptionsCreate();
  pixwarpOptionsFitCanvas(fitted);
  CHECK_REFUSED(pixwarpJobCreateAlign(prepared_form(), PIXWARP_AFFINE, fitted), ARGUMENT, "canvas");
  CHECK_REFUSED(alignment_of(blank_form(), PIXWARP_BILINEAR).get(), ARGUMENT, "bilinear");
  CHECK_REFUSED(alignment_of(nullptr).get(), ARGUMENT, "NULL");
  CHECK_REFUSED(pixwarpFindAlignment(blank_form(), nullptr, PIXWARP_AFFINE, nullptr), ARGUMENT,
                "form is NULL");
}

BOOST_AUTO_TEST_SUITE_END()
