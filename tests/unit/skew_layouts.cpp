// Pages on which the strongest straight thing is not the text, or on which there is little to go by.
#include <cmath>

#include "support/checks.h"
#include "support/print.h"

using namespace testing;

namespace {

using Layout = std::function<void(Printer&, PIX*)>;
using Scanner = std::function<Picture(PIX*, double)>;

Picture plainly(PIX* page, double degrees) { return turned(page, degrees); }

// For each font: straight, which must stay untouched, and crooked; at 1 bpp and in gray.
void check_straightened(const Layout& layout, const Scanner& scan = plainly) {
  for (uint64_t seed = 0; seed < 4; ++seed) {
    Printer printer(seed);
    const Picture bits = blank_page();
    layout(printer, bits);
    const Picture page = seed % 2 == 0 ? bits : Picture(pixConvertTo8(bits, 0));
    const Picture straight = scan(page, 0);
    BOOST_TEST(Picture(pixDeskew(straight, 0)).get() == straight.get(), "seed " << seed << ": it was tilted");
    const double degrees = printer.random().real(0.5, 6) * (seed < 2 ? 1 : -1);
    const Correction found = pixwarpFindCorrection(scan(page, degrees), nullptr);
    BOOST_TEST(
        std::abs(pixwarpCorrectionGetDegrees(found) + degrees) <= 0.1,
        "seed " << seed << ": " << degrees << " was taken for " << -pixwarpCorrectionGetDegrees(found));
  }
}

void check_untouched(PIX* page) { BOOST_TEST(Picture(pixDeskew(page, 0)).get() == page); }

}  // namespace

BOOST_AUTO_TEST_SUITE(skew_layouts)

BOOST_AUTO_TEST_CASE(columns_that_are_out_of_step_are_measured_apart) {
  check_straightened([](Printer& printer, PIX* page) {
    const int step = printer.random().integer(2, 7);
    for (int column = 0; column < 3; ++column)
      printer.text(page, 100 + 355 * column, 150 + step * column, 330, 38);
  });
}

BOOST_AUTO_TEST_CASE(text_outranks_hatching) {
  check_straightened([](Printer& printer, PIX* page) {
    printer.text(page, 120, 150, 1000, 2);
    hatch(page, 120, 400, 1000, 1100, printer.random().one_of({-45, -4, 8, 30}),
          printer.random().integer(6, 16));
  });
}

BOOST_AUTO_TEST_CASE(text_outranks_the_lines_of_a_chart) {
  check_straightened([](Printer& printer, PIX* page) {
    hatch(page, 120, 300, 1000, 900, printer.random().real(1, 9), 110);
    printer.text(page, 120, 1400, 1000, 1);
  });
}

BOOST_AUTO_TEST_CASE(text_outranks_a_coarse_halftone) {
  check_straightened([](Printer& printer, PIX* page) {
    const Picture dots = draw(1000, 1000, 1, [](int x, int y) {
      return std::cos((x + y) * 0.4) + std::cos((x - y) * 0.4) > 1.2 - x / 700.0;
    });
    pixRasterop(page, 120, 200, 1000, 1000, PIX_SRC, dots, 0, 0);
    printer.text(page, 120, 1350, 1000, 1);
  });
}

BOOST_AUTO_TEST_CASE(the_body_outranks_a_tiled_watermark) {
  check_straightened([](Printer& printer, PIX* page) {
    const Picture watermark = blank_page();
    for (int y = 50; y < 1700; y += 110) printer.text(watermark, 70, y, 1100, 1);
    overprint(page, turned(watermark, printer.random().one_of({-40, -25, 30})));
    printer.text(page, 120, 150, 1000, 6);
  });
}

BOOST_AUTO_TEST_CASE(the_body_outranks_a_slanted_stamp) {
  check_straightened([](Printer& printer, PIX* page) {
    const Picture stamp = blank_page();
    frame(stamp, 400, 850, 440, 130);
    printer.text(stamp, 430, 880, 380, 2);
    overprint(page, turned(stamp, printer.random().real(1.5, 12)));
    printer.text(page, 120, 200, 1000, 5);
  });
}

BOOST_AUTO_TEST_CASE(text_outranks_a_scanners_line) {
  check_straightened([](Printer& printer, PIX* page) { printer.text(page, 120, 300, 1000, 1); },
                     [](PIX* page, double degrees) {
                       Picture scan = pixCopy(nullptr, turned(page, degrees));
                       pixRasterop(scan, 0, 20, 1240, 4, pixGetDepth(scan) == 1 ? PIX_SET : PIX_CLR, nullptr,
                                   0, 0);
                       return scan;
                     });
}

BOOST_AUTO_TEST_CASE(faint_text_counts_only_if_there_is_no_strong_text) {
  Printer printer(1);
  const Picture back = blank_page();
  printer.text(back, 120, 400, 1000, 25);
  const Picture slanted = turned(back, 2);
  const auto found_with = [&](PIX* front) {
    const Picture page = draw(1240, 1754, 8, [&](int x, int y) {
      return pixel(front, x, y) == 1 ? 0 : 255 - 100 * pixel(slanted, x, y);
    });
    return pixwarpCorrectionGetDegrees(Correction(pixwarpFindCorrection(page, nullptr)));
  };
  const Picture front = blank_page();
  rule(front, 0, 0, 1240, 30);
  BOOST_TEST(std::abs(found_with(front) + 2) <= 0.1);
  printer.text(front, 120, 150, 1000, 3);
  BOOST_TEST(found_with(front) == 0);
}

BOOST_AUTO_TEST_CASE(writing_that_touches_its_rules_is_found) {
  check_straightened([](Printer& printer, PIX* page) {
    printer.text(page, 120, 300, 1000, 10);
    for (int line = 0; line < 10; ++line)
      rule(page, 120, 299 + line * printer.leading() + printer.baseline(), 1000, 2);
  });
}

BOOST_AUTO_TEST_CASE(rules_and_margins_help_a_few_words) {
  check_straightened([](Printer& printer, PIX* page) {
    for (const int y : {400, 750, 1100}) {
      printer.text(page, 200, y, 130, 1);
      rule(page, 400, y + 22, 450, 2);
    }
  });
  check_straightened([](Printer& printer, PIX* page) { printer.text(page, 500, 200, 70, 36); });
}

BOOST_AUTO_TEST_CASE(lines_that_run_down_the_page_count) {
  check_straightened(
      [](Printer& printer, PIX* page) { printer.text(page, 120, 300, 1000, 12); },
      [](PIX* page, double degrees) { return Picture(pixRotate90(turned(page, degrees), 1)); });
}

BOOST_AUTO_TEST_CASE(with_no_text_the_sheets_edge_on_a_dark_bed_counts) {
  check_straightened([](Printer& /*printer*/, PIX* /*page*/) {},
                     [](PIX* page, double degrees) {
                       return turned(Picture(pixAddBorder(page, 120, pixGetDepth(page) == 1 ? 1 : 20)),
                                     degrees, black);
                     });
}

BOOST_AUTO_TEST_CASE(a_straight_title_is_left_alone) {
  for (uint64_t seed = 0; seed < 12; ++seed) {
    Printer printer(seed);
    const Picture page = blank_page();
    printer.text(page, 500, 600, printer.random().integer(60, 260), 1);
    check_untouched(page);
  }
}

BOOST_AUTO_TEST_CASE(hatching_or_one_slanted_line_is_no_reason_to_turn_a_page) {
  for (const auto& [degrees, spacing] : {std::pair{45, 12}, {-30, 20}, {3, 2000}}) {
    const Picture page = blank_page();
    hatch(page, 120, 300, 1000, 1000, degrees, spacing);
    check_untouched(page);
  }
}

BOOST_AUTO_TEST_CASE(two_halves_that_disagree_are_left_alone) {
  Printer printer(1);
  const Picture half = blank_page();
  printer.text(half, 250, 200, 700, 15);
  const Picture page = turned(half, 4);
  overprint(page, Picture(pixFlipTB(nullptr, page)));
  check_untouched(page);
}

BOOST_AUTO_TEST_CASE(a_strip_or_a_pattern_of_any_size_is_safe) {
  for (const auto& [width, height] :
       {std::pair{1, 9000}, {9000, 1}, {60000, 9}, {9, 60000}, {33, 33}, {1500, 1500}}) {
    for (const int period : {2, 7, 40}) {
      const Picture rings = draw(width, height, 1, [&](int x, int y) {
        return std::max(std::abs(x % 300 - 150), std::abs(y % 300 - 150)) % period == 0;
      });
      check_untouched(rings);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
