// Bent pages, from the geometry of paper and a pinhole camera.
#include <algorithm>
#include <filesystem>
#include <numeric>

#include "support/checks.h"
#include "support/meshes.h"
#include "support/photos.h"
#include "support/print.h"
#include "support/steps.h"

using namespace testing;

namespace {

constexpr int leaf_width = 760;
constexpr int leaf_height = 1080;
constexpr int shot_width = 960;
constexpr int shot_height = 1280;
constexpr l_uint32 dark_table = 0x403020ff;
constexpr l_uint32 white_table = 0xffffffff;

// At 150 dpi.
constexpr double millimetre = 5.9;

using Sight = std::function<Place(double, double)>;

Picture leaf_of_text(uint64_t seed) {
  Picture leaf = pixCreate(leaf_width, leaf_height, 1);
  Printer printer(seed);
  for (const int top : {70, 560}) printer.text(leaf, 60, top, leaf_width - 120, 450 / printer.leading());
  return leaf;
}

// Where paper that slopes by a function of the way along it has got to: along the table, and away from the
// lens.
Place rolled_out(double length, const std::function<double(double)>& radians_at) {
  constexpr int steps = 200;
  Place end;
  for (int i = 0; i < steps; ++i) end += std::polar(length / steps, radians_at(length * (i + 0.5) / steps));
  return end;
}

// A phone's main lens, which leans a little.
struct Camera {
  double millimetres = 27;
  double radians = 0.12;
  double distance = 1150;

  Place sees(double x, double y, double depth) const {
    const double focal = millimetres / 43.27 * std::hypot(shot_width, shot_height);
    const Place leaning = Place(y, depth) * std::polar(1.0, radians);
    const Place seen =
        Place(x, leaning.real()) * (focal / (leaning.imag() + distance)) * std::polar(1.0, 0.03);
    return seen + Place(shot_width - 1, shot_height - 1) / 2.0;
  }
};

Sight curled_before(Camera camera) {
  return [=](double x, double y) {
    const Place profile = rolled_out(x, [](double along) { return 0.15 - std::exp(-along / 170); });
    return camera.sees(profile.real() - 350, y - leaf_height / 2.0, profile.imag() + 70);
  };
}

Place curled(double x, double y) { return curled_before({})(x, y); }

Place folded(double x, double y) {
  const Place profile = rolled_out(y, [](double along) { return along < leaf_height / 2.0 ? 0.25 : -0.25; });
  return Camera().sees(x - leaf_width / 2.0, profile.real() - 520, profile.imag() - 60);
}

Picture photograph_of(PIX* leaf, const Sight& sight, l_uint32 ground = dark_table) {
  return bent_by(leaf, shot_width, shot_height, ground, sight);
}

// In gray, with each pixel given the function's share of its light.
Picture shaded(PIX* photo, const std::function<double(Place)>& light_at) {
  Picture gray = pixConvertTo8(photo, 0);
  for (int y = 0; y < shot_height; ++y) {
    for (int x = 0; x < shot_width; ++x) {
      l_uint32 level = 0;
      pixGetPixel(gray, x, y, &level);
      pixSetPixel(gray, x, y, static_cast<l_uint32>(level * light_at({1.0 * x, 1.0 * y})));
    }
  }
  return gray;
}

const Picture& curled_page() {
  static const Picture photo = photograph_of(leaf_of_text(1), curled);
  return photo;
}

Job dewarping() { return pixwarpJobCreateDewarp(0, nullptr); }

// Where points all over the print have gone.
struct Landed {
  std::vector<Place> flat, found;

  Landed(const Correction& correction, const Sight& sight) {
    const Mapping transform = pixwarpCorrectionGetTransform(correction);
    for (int y = 70; y <= 1010; y += 94) {
      for (int x = 60; x <= 700; x += 32) {
        found.push_back(through(transform, sight(x, y)));
        flat.emplace_back(x, y);
      }
    }
    pixwarpCorrectionGetSize(correction, &width, &height);
  }

  // The scale and turn that best take the flat page to them.
  Place factor() const {
    Place shared;
    double size = 0;
    for (size_t i = 0; i < flat.size(); ++i) {
      shared += (found[i] - mean_of(found)) * std::conj(flat[i] - mean_of(flat));
      size += std::norm(flat[i] - mean_of(flat));
    }
    return shared / size;
  }

  double worst_millimetres() const {
    double worst = 0;
    const Place by = factor();
    for (size_t i = 0; i < flat.size(); ++i)
      worst = std::max(worst, std::abs((found[i] - mean_of(found)) / by - (flat[i] - mean_of(flat))));
    return worst / millimetre;
  }

  bool is_all_in_view() const {
    return std::ranges::all_of(found, [&](Place p) {
      return std::min(p.real(), p.imag()) > 0 && p.real() < width && p.imag() < height;
    });
  }

  static Place mean_of(const std::vector<Place>& all) {
    return std::accumulate(all.begin(), all.end(), Place()) / static_cast<double>(all.size());
  }

  int width = 0;
  int height = 0;
};

std::string outcome_of(PIX* page) {
  const Correction found = correction_of(dewarping(), page);
  return std::string(pixwarpCorrectionChangesPage(found) != 0 ? "changed" : "kept") +
         (pixwarpCorrectionGetDoubts(found) == PIXWARP_DOUBT_CURL ? " in doubt" : "");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dewarp)

BOOST_AUTO_TEST_CASE(a_curled_page_gets_level_lines_and_its_true_widths) {
  const Landed before(correction_of(pixwarpJobCreateKeep(), curled_page()), curled);
  BOOST_TEST(before.worst_millimetres() > 5);
  const Correction found = correction_of(dewarping(), curled_page());
  const Landed landed(found, curled);
  BOOST_TEST(landed.worst_millimetres() < 0.6);
  BOOST_TEST(std::abs(std::arg(landed.factor())) < 0.002);
  BOOST_TEST(landed.is_all_in_view());
  BOOST_TEST(pixwarpCorrectionGetConfidence(found) >= 3);
  BOOST_TEST(pixwarpCorrectionGetDoubts(found) == 0);
  BOOST_TEST(outcome_of(Picture(pixwarpCorrectionApply(found, curled_page()))) == "kept");
}

BOOST_AUTO_TEST_CASE(a_folded_letter_is_flattened_and_cropped_to_its_sheet) {
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetCanvas(options, PIXWARP_CANVAS_PAGE);
  const Landed landed(
      correction_of(pixwarpJobCreateDewarp(27, options), photograph_of(leaf_of_text(2), folded)), folded);
  BOOST_TEST(landed.worst_millimetres() < 1);
  BOOST_TEST(landed.is_all_in_view());
  BOOST_TEST(std::abs(landed.width / std::abs(landed.factor()) - leaf_width) < 3 * millimetre);
}

BOOST_AUTO_TEST_CASE(the_fill_matches_the_table_unless_the_page_is_cropped) {
  const Picture close =
      shaded(photograph_of(leaf_of_text(1), curled_before({.distance = 900})), [](Place) { return 0.8; });
  const auto top_edge_of = [&](const Job& job) {
    const Picture flat = pixwarpCorrectionApply(correction_of(job, close), close);
    l_uint32 level = 0;
    pixGetPixel(flat, pixGetWidth(flat) / 2, 0, &level);
    return level;
  };
  BOOST_TEST(top_edge_of(dewarping()) < 60U);
  BOOST_TEST(top_edge_of(automatic()) > 190U);
}

BOOST_AUTO_TEST_CASE(rules_are_enough) {
  const Picture ruled = pixCreate(leaf_width, leaf_height, 1);
  for (int y = 70; y <= 1010; y += 94) rule(ruled, 60, y, 640, 2);
  BOOST_TEST(Landed(correction_of(dewarping(), photograph_of(ruled, curled)), curled).worst_millimetres() <
             1);
}

BOOST_AUTO_TEST_CASE(the_rows_of_a_table_are_enough) {
  const Picture table = pixCreate(leaf_width, leaf_height, 1);
  Printer printer(7, "40172 98356 21749 65083 73921");
  for (const int left : {60, 207, 354, 501, 648}) printer.text(table, left, 70, 52, 940 / printer.leading());
  const Landed landed(correction_of(dewarping(), photograph_of(table, curled, white_table)), curled);
  BOOST_TEST(landed.worst_millimetres() < 1);
}

BOOST_AUTO_TEST_CASE(the_stripes_of_a_cloth_do_not_shear_the_page) {
  const Mapping onto_leaf = mesh_of(leaf_width, leaf_height, 25, 25, curled);
  const Picture photo = shaded(photograph_of(leaf_of_text(1), curled, white_table), [&](Place p) {
    if (std::fmod(p.real() + 0.12 * p.imag(), 56) < 28) return 1.0;
    const Place place = through(onto_leaf, p) - Place(leaf_width, leaf_height) / 2.0;
    return 2 * std::abs(place.real()) < leaf_width && 2 * std::abs(place.imag()) < leaf_height ? 1 : 0.92;
  });
  BOOST_TEST(Landed(correction_of(dewarping(), photo), curled).worst_millimetres() < 1);
}

BOOST_AUTO_TEST_CASE(a_long_lens_that_leans_far_is_found_out) {
  const Sight sight = curled_before({.millimetres = 55, .radians = -0.55, .distance = 2200});
  const Landed landed(correction_of(dewarping(), photograph_of(leaf_of_text(1), sight)), sight);
  BOOST_TEST(landed.worst_millimetres() < 1);
}

BOOST_AUTO_TEST_CASE(a_flattened_page_is_not_cropped_to_a_slanting_patch_of_light) {
  const Picture leaf = leaf_of_text(1);
  pixRasterop(leaf, 0, 540, leaf_width, 540, PIX_CLR, nullptr, 0, 0);
  const Picture photo = shaded(photograph_of(leaf, curled, white_table), [](Place p) {
    const Place in_patch = (p - Place(480, 440)) * std::polar(1.0, 0.15);
    return std::abs(in_patch.real()) < 370 && std::abs(in_patch.imag()) < 340 ? 1 : 0.4;
  });
  const Correction found = correction_of(automatic(), photo);
  BOOST_TEST(std::abs(std::arg(Landed(found, curled).factor())) < 0.01);
  BOOST_TEST(!corners_of(found).has_value());
}

BOOST_AUTO_TEST_CASE(a_sideways_page_stays_so_unless_auto_turns_it) {
  const Picture sideways = pixRotateOrth(curled_page(), 1);
  const auto sight = [](double x, double y) { return curled(x, y) * Place(0, 1) + (shot_height - 1.0); };
  const Landed flattened(correction_of(dewarping(), sideways), sight);
  BOOST_TEST(flattened.worst_millimetres() < 0.6);
  BOOST_TEST(std::abs(std::arg(flattened.factor() / Place(0, 1))) < 0.002);
  const Correction found = correction_of(automatic(), sideways);
  const Landed upright(found, sight);
  BOOST_TEST(upright.worst_millimetres() < 0.6);
  BOOST_TEST(std::abs(std::arg(upright.factor())) < 0.002);
  BOOST_TEST(upright.is_all_in_view());
  BOOST_TEST(pixwarpCorrectionIsPhotograph(found) == 1);
  BOOST_TEST(
      Landed(correction_of(automatic(PIXWARP_SKIP_DEWARP), curled_page()), curled).worst_millimetres() > 2);
}

BOOST_AUTO_TEST_CASE(a_bilevel_scan_keeps_its_depth_resolution_and_scale) {
  const auto on_glass = [](double x, double y) {
    const Place profile =
        rolled_out(leaf_width - x, [](double along) { return 0.8 * std::exp((along - leaf_width) / 110); });
    return Place(800 - profile.real(), 600 + (y - 540) * 2100 / (2100 + profile.imag()));
  };
  const Picture scan =
      at_resolution(pixConvertTo1(bent_by(leaf_of_text(3), 850, 1200, white_table, on_glass), 150), 150, 150);
  const Correction found = correction_of(dewarping(), scan);
  const Landed landed(found, on_glass);
  BOOST_TEST(landed.worst_millimetres() < 0.6);
  BOOST_TEST(std::abs(std::abs(landed.factor()) - 1) < 0.005);
  const Picture flat = pixwarpCorrectionApply(found, scan);
  BOOST_TEST(pixGetDepth(flat) == 1);
  BOOST_TEST(pixGetXRes(flat) == 150);
}

BOOST_AUTO_TEST_CASE(most_real_curled_pages_are_flattened, NEEDS_REAL_PAGES) {
  int pages = 0;
  int changed = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(std::filesystem::path(std::getenv("PIXWARP_REAL")) / "curled")) {
    if (file.path().extension() != ".jpg") continue;
    ++pages;
    changed += outcome_of(Picture(pixRead(file.path().c_str()))) == "changed" ? 1 : 0;
  }
  BOOST_TEST(changed > 0.8 * pages);
}

BOOST_AUTO_TEST_CASE(a_flat_page_is_kept_whatever_is_drawn_on_it) {
  const Picture leaf = leaf_of_text(4);
  pixRasterop(leaf, 0, 540, leaf_width, 540, PIX_CLR, nullptr, 0, 0);
  hatch(leaf, 80, 600, 250, 350, 20, 22);
  for (int i = 0; i < 5 * 300; ++i)
    rule(leaf, 380 + i % 300, 640 + i / 300 * 70 + static_cast<int>(25 * std::sin(i / 70.0)), 2, 2);
  BOOST_TEST(outcome_of(turned(leaf, 3)) == "kept");
  BOOST_TEST(outcome_of(photograph_of(leaf, [](double x, double y) {
               return Camera().sees(x - 380, y - 540, 0.2 * x);
             })) == "kept");
}

BOOST_AUTO_TEST_CASE(with_too_little_to_go_on_it_says_so_unless_the_page_is_blank) {
  const Picture leaf = pixCreate(leaf_width, leaf_height, 1);
  BOOST_TEST(outcome_of(leaf) == "kept");
  Printer(5).text(leaf, 300, 400, 200, 1);
  BOOST_TEST(outcome_of(leaf) == "kept in doubt");
  Random random(6);
  for (const Picture& odd :
       {random.image(rgba, 1, 1), random.image(gray4, 3, 4000), random.image(binary, 90, 60)})
    BOOST_TEST(outcome_of(odd).starts_with("kept"));
  CHECK_REFUSED(pixwarpJobCreateDewarp(-1, nullptr), ARGUMENT, "focal length");
}

BOOST_AUTO_TEST_SUITE_END()
