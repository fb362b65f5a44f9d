#include <cmath>

#include "support/checks.h"
#include "support/files.h"
#include "support/oracle.h"
#include "support/print.h"

using namespace testing;

namespace {

Picture page_of(Printer printer, int lines) {
  const Picture page = blank_page();
  printer.text(page, 120, 300, 1000, lines);
  return turned(page, printer.random().real(-4, 4));
}

void check_comes_upright(PIX* upright) {
  for (int turns = 0; turns < 4; ++turns) {
    l_int32 rotation = -1;
    const Picture result =
        pixOrientCorrect(Picture(pixRotateOrth(upright, turns)), 0, 0, nullptr, nullptr, &rotation, 0);
    BOOST_TEST(rotation == (4 - turns) % 4 * 90);
    CHECK_SAME(result, upright);
  }
}

void check_not_judged(PIX* page) {
  for (const int turns : {0, 1}) {
    const Picture lying = pixRotateOrth(page, turns);
    float up = 1;
    float left = 1;
    const Picture result = pixOrientCorrect(lying, 0, 0, &up, &left, nullptr, 0);
    BOOST_TEST(std::max(std::abs(up), std::abs(left)) < 8);
    BOOST_TEST(result.get() != lying.get());
    CHECK_SAME(result, lying);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(orientation)

BOOST_AUTO_TEST_CASE(prose_capitals_and_figures_come_upright) {
  uint64_t seed = 0;
  for (const char* words :
       {english, "THE HARBOUR OFFICE KEPT ALL LARGE LEDGERS UP ABOVE", "1872 305 46.9 27 5,340 718"}) {
    for (int round = 0; round < 2; ++round) check_comes_upright(page_of(Printer(seed++, words), 6));
  }
}

BOOST_AUTO_TEST_CASE(any_depth_or_polarity_comes_upright) {
  const Picture page = page_of(Printer(1), 12);
  check_comes_upright(Picture(pixConvertTo32(page)));
  check_comes_upright(Picture(pixInvert(nullptr, page)));
}

BOOST_AUTO_TEST_CASE(real_scans_come_upright, NEEDS_CORPUS) {
  for (const char* name : {"feyn.tif", "table.15.tif", "lucasta.150.jpg", "cat.035.jpg"})
    check_comes_upright(Picture(pixRead((corpus() + "/pages/" + name).c_str())));
}

BOOST_AUTO_TEST_CASE(cyrillic_and_greek_come_upright) {
  uint64_t seed = 0;
  for (const char* words : {"Страница редко лежит на стекле ровно, и каждая строка немного поднимается",
                            "ПОРТОВАЯ КОНТОРА ХРАНИЛА ЧЕТЫРНАДЦАТЬ КНИГ ДЛЯ СЕБЯ",
                            "Μια σελίδα σπάνια βρίσκεται ίσια πάνω στο γυαλί και κάθε γραμμή ανεβαίνει"})
    check_comes_upright(page_of(Printer(seed++, words), 8));
}

BOOST_AUTO_TEST_CASE(a_few_headings_over_an_empty_table_come_upright) {
  const Picture page = blank_page();
  Printer printer(1);
  for (int column = 0; column < 4; ++column) {
    printer.text(page, 135 + 250 * column, 210, 200, 2);
    for (int row = 0; row < 16; ++row) frame(page, 120 + 250 * column, 200 + 85 * row, 250, 85);
  }
  check_comes_upright(page);
}

BOOST_AUTO_TEST_CASE(type_that_runs_together_comes_upright) {
  const InScratchFolder folder;
  pixWrite("clean.png", page_of(Printer(3), 12), IFF_PNG);
  run("convert clean.png -depth 8 -blur 0x0.9 -level 0,100%,0.5 -type grayscale worn.png");
  check_comes_upright(Picture(pixRead("worn.png")));
}

BOOST_AUTO_TEST_CASE(other_scripts_and_pages_without_text_are_not_judged) {
  for (const char* words : {"დაფა იშვიათად დევს სწორად მინაზე და ყოველი სტრიქონი ოდნავ ადის",
                            "էջը հազվադեպ է ուղիղ ընկած ապակու վրա և ամեն տող մի քիչ բարձրանում է",
                            "דף כמעט אף פעם אינו מונח ישר על הזכוכית וכל שורה עולה או יורדת מעט"}) {
    check_not_judged(page_of(Printer(2, words, "DejaVu-Sans"), 20));
  }
  check_not_judged(blank_page());
  check_not_judged(Random(3).image(gray8, 500, 400));
}

BOOST_AUTO_TEST_CASE(the_signs_of_the_confidences_are_leptonicas) {
  for (int turns = 0; turns < 4; ++turns) {
    const Picture page = pixRotateOrth(sample_page(), turns);
    const auto decision = [&](auto detect) {
      float up = 0;
      float left = 0;
      l_int32 orient = -1;
      detect(page, &up, &left, 0, 0);
      LEPT(makeOrientDecision)(up, left, 0, 0, &orient, 0);
      return orient;
    };
    BOOST_TEST(decision(pixOrientDetect) != L_TEXT_ORIENT_UNKNOWN);
    BOOST_TEST(decision(pixOrientDetect) == decision(LEPT(pixOrientDetect)));
  }
}

BOOST_AUTO_TEST_CASE(the_decision_is_leptonicas) {
  Random random(4);
  for (int round = 0; round < 500; ++round) {
    const auto confidence = [&] {
      return static_cast<float>(random.integer(-12, 12) * random.one_of({1, 3}));
    };
    const float up = confidence();
    const float left = confidence();
    const float least = random.one_of({0.0F, 2.0F, 10.0F});
    const float ratio = random.one_of({0.0F, 1.0F, 4.0F});
    l_int32 ours = -1;
    l_int32 theirs = -2;
    makeOrientDecision(up, left, least, ratio, &ours, 0);
    LEPT(makeOrientDecision)(up, left, least, ratio, &theirs, 0);
    BOOST_TEST(ours == theirs);
  }
}

BOOST_AUTO_TEST_CASE(bad_arguments_are_named) {
  l_int32 orient = 0;
  CHECK_REFUSED(pixOrientDetect(nullptr, nullptr, nullptr, 0, 0), ARGUMENT, "pixs is NULL");
  CHECK_REFUSED(makeOrientDecision(9, 1, 0, 0, nullptr, 0), ARGUMENT, "NULL");
  CHECK_REFUSED(makeOrientDecision(NAN, 1, 0, 0, &orient, 0), ARGUMENT, "confidence");
  CHECK_REFUSED(pixOrientCorrect(blank_page(), -1, 0, nullptr, nullptr, nullptr, 0), ARGUMENT, "0 or more");
}

BOOST_AUTO_TEST_SUITE_END()
