// The mesh family: as a map of points, and as a warp.
#include <bit>
#include <numbers>

#include "support/checks.h"
#include "support/meshes.h"
#include "support/random.h"
#include "support/steps.h"

using namespace testing;

namespace {

constexpr int mesh_width = 321;
constexpr int mesh_height = 241;

// It leaves the corners where they are, and has no curvature at the edges, as a natural spline has none.
Place billow(double x, double y) {
  const auto half_wave = [](double share) { return std::sin(std::numbers::pi * share); };
  return {x + 12 * half_wave(y / (mesh_height - 1)), y - 9 * half_wave(2 * x / (mesh_width - 1))};
}

Mapping billowing() { return mesh_of(mesh_width, mesh_height, 17, 13, billow); }

Mapping keystone() {
  return pixwarpTransformFromMatrix(std::array{1.1, 0.1, -8.0, -0.05, 0.9, 4.0, 3e-4, -2e-4, 1.0}.data());
}

Picture drawn_through(PIX* source, const Mapping& transform, int filter, int border = PIXWARP_BORDER_COLOR,
                      PIX* target = nullptr) {
  const Options options = pixwarpOptionsCreate();
  pixwarpOptionsSetFilter(options, filter);
  pixwarpOptionsSetBorder(options, border, 0xffffffff);
  PIX* result = pixwarpWarp(target, source, transform, options, nullptr, nullptr);
  return target != nullptr ? pixClone(result) : result;
}

// In pixels: the furthest that a warp takes a pixel from where the transform says, by a ramp each way.
double worst_position(const Mapping& transform) {
  constexpr double levels = 128;  // to a pixel
  double worst = 0;
  for (const bool is_down : {false, true}) {
    const Picture ramp =
        draw(mesh_width, mesh_height, 16, [&](int x, int y) { return (is_down ? y : x) * 128; });
    const Picture result = drawn_through(ramp, transform, PIXWARP_FILTER_LINEAR);
    for (int i = 0; i < mesh_width * mesh_height; i += 7) {
      const auto [y, x] = std::div(i, mesh_width);
      const Place source = back_through(transform, Place(x, y));
      if (std::min(source.real(), source.imag()) < 2 || source.real() > mesh_width - 3 ||
          source.imag() > mesh_height - 3)
        continue;
      worst =
          std::max(worst, std::abs(pixel(result, x, y) / levels - (is_down ? source.imag() : source.real())));
    }
  }
  return worst;
}

struct Pairs {
  std::vector<double> from, to;

  Pairs() {
    Random random(8);
    for (int i = 0; i < 48; ++i) {
      const auto [row, column] = std::div(i, 8);
      const Place place(column * 42 + random.below(20), row * 42 + random.below(20));
      const Place source = billow(place.real(), place.imag());
      from.insert(from.end(), {source.real(), source.imag()});
      to.insert(to.end(), {place.real(), place.imag()});
    }
  }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(mesh)

BOOST_AUTO_TEST_CASE(it_goes_through_its_nodes_and_smoothly_between_them) {
  const Mapping mesh = billowing();
  BOOST_TEST(pixwarpTransformGetFamily(mesh) == PIXWARP_MESH);
  BOOST_TEST(std::abs(back_through(mesh, {60, 100}) - billow(60, 100)) < 1e-9);
  BOOST_TEST(std::abs(back_through(mesh, {7.3, 231.9}) - billow(7.3, 231.9)) < 2e-3);
  BOOST_TEST(std::abs(through(mesh, billow(150.5, 33)) - Place(150.5, 33)) < 2e-3);
  CHECK_REFUSED(pixwarpTransformGetMatrix(mesh, std::array<double, 9>().data()), UNSUPPORTED, "mesh");
}

BOOST_AUTO_TEST_CASE(points_go_both_ways_even_far_beyond_it) {
  const Mapping mirrored =
      mesh_of(mesh_width, mesh_height, 5, 9, [](double x, double y) { return std::conj(billow(x, y)); });
  Random random(1);
  for (const Mapping& mesh : {billowing(), mirrored}) {
    for (int i = 0; i < 200; ++i) {
      const Place point = Place(random.real(-1, 2), random.real(-1, 2)) * (i < 150 ? 300.0 : 1e5);
      BOOST_TEST(std::abs(back_through(mesh, through(mesh, point)) - point) < 1e-4);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_box_holds_the_bulge_between_its_corners) {
  std::array<int, 4> box{};
  auto& [x, y, width, height] = box;
  BOOST_REQUIRE(
      pixwarpTransformMapBoxBack(billowing(), 0, 0, mesh_width, mesh_height, &x, &y, &width, &height) == 0);
  BOOST_TEST(std::abs(x + width - (mesh_width + 12)) <= 1);
  BOOST_TEST(std::abs(height - (mesh_height + 18)) <= 2);
  BOOST_REQUIRE(pixwarpTransformMapBox(billowing(), 0, 0, mesh_width, mesh_height, &x, &y, &width, &height) ==
                0);
  BOOST_TEST(std::abs(x + 12) <= 1);
}

BOOST_AUTO_TEST_CASE(it_composes_and_inverts_exactly) {
  const Mapping mesh = billowing();
  const Mapping whole = pixwarpTransformCompose(Mapping(pixwarpTransformCompose(keystone(), mesh)),
                                                Mapping(pixwarpTransformCompose(mesh, keystone())));
  const Place point(101, 57);
  const Place landed = through(keystone(), through(mesh, through(mesh, through(keystone(), point))));
  BOOST_TEST(std::abs(through(whole, point) - landed) < 1e-6);
  BOOST_TEST(std::abs(through(Mapping(pixwarpTransformInvert(whole)), landed) - point) < 1e-6);
  const std::array square = {0.0, 0.0, 9.0, 0.0, 9.0, 9.0, 0.0, 9.0};
  const Mapping bilinear = pixwarpTransformFromPoints(PIXWARP_BILINEAR, square.data(), square.data(), 4);
  CHECK_REFUSED(pixwarpTransformCompose(mesh, bilinear), UNSUPPORTED, "bilinear");
  Mapping many = mesh;
  for (int i = 0; i < 6; ++i) many = pixwarpTransformCompose(many, many);
  CHECK_REFUSED(pixwarpTransformCompose(many, mesh), LIMIT, "64");
}

BOOST_AUTO_TEST_CASE(its_bytes_are_as_documented_and_no_others_pass) {
  Bytes bytes = {2, PIXWARP_MESH, 1};
  const auto add = [&](std::initializer_list<uint8_t> head, std::initializer_list<double> numbers) {
    bytes.insert(bytes.end(), head);
    for (const double number : numbers) {
      for (int i = 0; i < 64; i += 8) bytes.push_back(std::bit_cast<uint64_t>(number) >> i);
    }
  };
  add({1, PIXWARP_CONFORMAL}, {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1});
  add({1, 2, 0, 2, 0}, {0, 0, 40, 0, 0, 20, 44, 28});
  add({1, PIXWARP_AFFINE}, {10, 0, 0, 0, 8, 0, 0, 0, 1, 0, 0, 1});
  const Mapping read = pixwarpTransformFromBytes(bytes.data(), bytes.size());
  BOOST_TEST(std::abs(back_through(read, {5, 4}) - Place(21, 12)) < 1e-12);
  BOOST_TEST(stored(pixwarpTransformFromMesh(std::array{0.0, 0.0, 40.0, 0.0, 0.0, 20.0, 44.0, 28.0}.data(), 4,
                                             2, 11, 9)) == bytes);
  for (size_t size = 1; size < bytes.size(); ++size)
    CHECK_REFUSED(pixwarpTransformFromBytes(bytes.data(), size), FORMAT, "bytes");
  const Bytes chained = stored(pixwarpTransformCompose(Mapping(pixwarpTransformInvert(billowing())), read));
  BOOST_TEST(stored(pixwarpTransformFromBytes(chained.data(), chained.size())) == chained);
}

BOOST_AUTO_TEST_CASE(one_that_folds_or_is_no_grid_is_refused) {
  const auto pleat = [](double x, double y) { return Place(x - 30 * std::sin(x / 20), y); };
  CHECK_REFUSED(mesh_of(300, 200, 31, 3, pleat).get(), DEGENERATE, "folds over");
  CHECK_REFUSED(mesh_of(300, 200, 3, 3, [](double x, double) { return Place(x, 0); }).get(), DEGENERATE,
                "no area");
  CHECK_REFUSED(mesh_of(300, 200, 2, 2, [](double x, double) { return Place(x, NAN); }).get(), ARGUMENT,
                "finite");
  CHECK_REFUSED(mesh_of(1, 200, 2, 2, billow).get(), ARGUMENT, "sides");
  const std::array<double, 10> nodes{};
  for (const int columns : {-1, 0, 1, 2, 5})
    CHECK_REFUSED(pixwarpTransformFromMesh(nodes.data(), 5, columns, 9, 9), ARGUMENT, "columns");
  CHECK_REFUSED(pixwarpTransformFromMesh(nullptr, 4, 2, 9, 9), ARGUMENT, "NULL");
}

BOOST_AUTO_TEST_CASE(a_thin_plate_spline_goes_through_its_pairs_and_can_leave_out_wrong_ones) {
  Pairs pairs;
  const Mapping mesh = pixwarpTransformFromPoints(PIXWARP_MESH, pairs.from.data(), pairs.to.data(), 48);
  for (size_t i = 0; i < pairs.from.size(); i += 2)
    BOOST_TEST(std::abs(through(mesh, {pairs.from[i], pairs.from[i + 1]}) -
                        Place(pairs.to[i], pairs.to[i + 1])) < 0.01);
  BOOST_TEST(std::abs(back_through(mesh, {140, 110}) - billow(140, 110)) < 0.3);
  pairs.from[38] += 70;
  pairs.from[61] -= 45;
  CHECK_REFUSED(pixwarpTransformFromPoints(PIXWARP_MESH, pairs.from.data(), pairs.to.data(), 48), DEGENERATE,
                "folds");
  int used = 0;
  const Mapping robust =
      pixwarpTransformFit(PIXWARP_MESH, pairs.from.data(), pairs.to.data(), 48, 10, nullptr, &used);
  BOOST_TEST(used == 46);
  BOOST_TEST(std::abs(back_through(robust, {140, 110}) - billow(140, 110)) < 1);
  const std::array in_line = {0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0};
  CHECK_REFUSED(pixwarpTransformFromPoints(PIXWARP_MESH, in_line.data(), in_line.data(), 4), DEGENERATE,
                "collinear");
}

BOOST_AUTO_TEST_CASE(pixels_come_from_where_it_says_however_fine_it_is) {
  const auto ripple = [](double x, double y) {
    return Place(x + 0.7 * std::sin(y / 3), y + 0.5 * std::sin(x / 2.5));
  };
  const auto dimple = [](double x, double y) { return Place(x, x == 96 && y == 144 ? y + 3 : y); };
  for (const Mapping& mesh :
       {billowing(), Mapping(pixwarpTransformInvert(billowing())),
        Mapping(pixwarpTransformCompose(billowing(), keystone())),
        mesh_of(mesh_width, mesh_height, 161, 121, ripple), mesh_of(mesh_width, mesh_height, 21, 16, dimple)})
    BOOST_TEST(worst_position(mesh) < 0.15);
}

BOOST_AUTO_TEST_CASE(a_flat_mesh_draws_as_its_matrix_at_every_depth_filter_and_border) {
  const auto slant = [](double x, double y) { return Place(x + y / 8 - 6.28125, y - x / 16 + 3.28125); };
  const Mapping mesh = mesh_of(129, 65, 3, 2, slant);
  const Mapping matrix = pixwarpTransformInvert(Mapping(pixwarpTransformFromMatrix(
      std::array{1.0, 0.125, -6.28125, -0.0625, 1.0, 3.28125, 0.0, 0.0, 1.0}.data())));
  Random random(2);
  for (const Kind kind : kinds_in(all_kinds)) {
    const Picture source = random.image(kind, 150, 70);
    for (int filter = PIXWARP_FILTER_NEAREST; filter <= PIXWARP_FILTER_LANCZOS3; ++filter) {
      const int border = random.below(3);
      CHECK_SAME(drawn_through(source, mesh, filter, border), drawn_through(source, matrix, filter, border));
    }
  }
}

BOOST_AUTO_TEST_CASE(it_keeps_just_what_lies_outside_the_source) {
  const Picture target = draw(mesh_width, mesh_height, 8, [](int, int) { return 200; });
  drawn_through(Picture(pixCreate(mesh_width, mesh_height, 8)), billowing(), PIXWARP_FILTER_LINEAR,
                PIXWARP_BORDER_KEEP, target);
  for (int x = 0; x < 300; ++x) {
    for (int y = 0; y < 12; ++y) {
      const double row = billow(x, y).imag();
      if (std::abs(row + 0.5) > 0.02) BOOST_TEST(pixel(target, x, y) == (row < -0.5 ? 200U : 0U));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_narrow_band_that_shrinks_does_not_alias) {
  const Picture stripes = draw(900, 90, 8, [](int x, int) { return x % 2 * 255; });
  const auto gathered = [](double x, double y) { return Place(x + 60 + 60 * std::tanh((x - 330) / 20), y); };
  const Picture result = drawn_through(stripes, mesh_of(701, 90, 71, 2, gathered), PIXWARP_FILTER_LINEAR);
  for (int x = 322; x < 339; ++x) BOOST_TEST(std::abs(static_cast<int>(pixel(result, x, 40)) - 128) < 40);
}

BOOST_AUTO_TEST_CASE(a_job_bends_a_page_whose_corners_stay_and_what_was_cut_away_stays_away) {
  const Job bend = pixwarpJobCreateWarp(billowing(), nullptr);
  const Picture dark = pixCreate(mesh_width, mesh_height, 8);
  CHECK_SAME(applied(bend, dark), drawn_through(dark, billowing(), PIXWARP_FILTER_LINEAR));
  const Options inner = pixwarpOptionsCreate();
  pixwarpOptionsSetCanvas(inner, 30, 30, mesh_width, mesh_height);
  const Job crop = pixwarpJobCreateWarp(
      Mapping(pixwarpTransformFromMatrix(std::array{1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0}.data())),
      inner);
  const Picture larger = pixCreate(400, 300, 1);
  pixSetAll(larger);
  for (const Job& after : {Job(pixwarpJobCreateKeep()), Job(pixwarpJobCreateRotate(90, nullptr))})
    BOOST_TEST(difference(applied(crop >> bend >> after, larger),
                          applied(after, applied(bend, applied(crop, larger))), 40) == "");
}

BOOST_AUTO_TEST_SUITE_END()
