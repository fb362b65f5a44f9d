// The functions that give numbers rather than images.
#include <array>

#include "support/checks.h"
#include "support/operations.h"
#include "support/oracle.h"

using namespace testing;

namespace {

std::vector<float> coordinates_of(const Points& points) {
  std::vector<float> all(size_t{2} * ptaGetCount(points));
  for (size_t i = 0; i < all.size(); i += 2) ptaGetPt(points, static_cast<int>(i / 2), &all[i], &all[i + 1]);
  return all;
}

std::vector<int> geometry_of(const Boxes& boxes) {
  std::vector<int> all(size_t{4} * boxaGetCount(boxes));
  for (size_t i = 0; i < all.size(); i += 4)
    boxaGetBoxGeometry(boxes, static_cast<int>(i / 4), &all[i], &all[i + 1], &all[i + 2], &all[i + 3]);
  return all;
}

std::vector<float> random_floats(Random& random, int count, double limit) {
  std::vector<float> values(count);
  for (float& value : values) value = random.real(-limit, limit);
  return values;
}

}  // namespace

// `result_of` takes the function from either library.
#define CHECK_BOTH(function, result_of) \
  BOOST_TEST((result_of)(function) == (result_of)(LEPT(function)), boost::test_tools::per_element())

BOOST_AUTO_TEST_CASE(points_map_as_in_leptonica) {
  Random random(1);
  const Picture frame = pixCreate(2000, 3000, 1);
  for (int i = 0; i < 300; ++i) {
    const int x = random.integer(-100, 2000);
    const int y = random.integer(-100, 3000);
    const auto by = [&]<class T>(const char* family, T /*output*/) {
      return [x, y, vc = random_coefficients(family, frame, random)](auto function) mutable {
        std::array<T, 2> point{};
        function(vc.data(), x, y, &point[0], &point[1]);
        return point;
      };
    };
    auto affine = by("Affine", 0.0F);
    auto affine_pixel = by("Affine", 0);
    auto bilinear = by("Bilinear", 0.0F);
    auto bilinear_pixel = by("Bilinear", 0);
    auto projective = by("Projective", 0.0F);
    auto projective_pixel = by("Projective", 0);
    CHECK_BOTH(affineXformPt, affine);
    CHECK_BOTH(affineXformSampledPt, affine_pixel);
    CHECK_BOTH(bilinearXformPt, bilinear);
    CHECK_BOTH(bilinearXformSampledPt, bilinear_pixel);
    CHECK_BOTH(projectiveXformSampledPt, projective_pixel);
    BOOST_CHECK_CLOSE(projective(projectiveXformPt)[0], projective(LEPT(projectiveXformPt))[0], 1e-4);
  }
}

BOOST_AUTO_TEST_CASE(single_pixels_interpolate_as_in_leptonica) {
  Random random(2);
  const Picture gray = random.image(gray8, 9, 7);
  const Picture colour = random.image(rgb, 9, 7);
  for (int i = 0; i < 500; ++i) {
    const float x = random.real(-1, 10);
    const float y = random.real(-1, 6);  // short of the last row
    CHECK_BOTH(linearInterpolatePixelGray, ([&](auto function) {
                 std::array<l_int32, 1> value{};
                 function(pixGetData(gray), pixGetWpl(gray), 9, 7, x, y, 77, value.data());
                 return value;
               }));
    CHECK_BOTH(linearInterpolatePixelColor, ([&](auto function) {
                 std::array<l_uint32, 1> value{};
                 function(pixGetData(colour), 9, 9, 7, x, y, 0x01020304, value.data());
                 return value;
               }));
  }
}

BOOST_AUTO_TEST_CASE(counts_and_comparisons_are_leptonicas) {
  Random random(3);
  for (const Kind first : kinds_in(all_kinds & ~mapped_alpha)) {
    const Picture source = random.image(first, 37, 5);
    for (const Picture& other : {source, Picture(pixRemoveColormap(source, REMOVE_CMAP_BASED_ON_SRC)),
                                 random.image(first, 37, 5), random.image(first, 5, 37)}) {
      CHECK_BOTH(pixEqual, ([&](auto function) {
                   std::array<int, 1> same{};
                   function(source, other, same.data());
                   return same;
                 }));
    }
    CHECK_BOTH(pixCountPixels, ([&](auto function) {
                 std::array<int, 2> outcome{};
                 outcome[0] = function(source, &outcome[1], nullptr);
                 return outcome;
               }));
  }
}

BOOST_AUTO_TEST_CASE(matrices_and_their_products_are_leptonicas) {
  Random random(4);
  for (int i = 0; i < 200; ++i) {
    const auto v = random_floats(random, 3, 500);
    CHECK_BOTH(createMatrix2dTranslate, [&](auto function) { return take(function(v[0], v[1]), 9); });
    CHECK_BOTH(createMatrix2dScale, [&](auto function) { return take(function(v[0], v[1]), 9); });
    CHECK_BOTH(createMatrix2dRotate, [&](auto function) { return take(function(v[0], v[1], v[2]), 9); });
    const int size = 1 + i % 5;
    auto m = random_floats(random, 100, 10);
    const auto product_of = [&](auto... starts) {
      return [&m, size, starts...](auto function) {
        std::vector<float> product(25);
        function(&m[starts]..., product.data(), size);
        return product;
      };
    };
    CHECK_BOTH(l_productMatVec, product_of(0, 25));
    CHECK_BOTH(l_productMat2, product_of(0, 25));
    CHECK_BOTH(l_productMat3, product_of(0, 25, 50));
    CHECK_BOTH(l_productMat4, product_of(0, 25, 50, 75));
  }
}

BOOST_AUTO_TEST_CASE(points_and_boxes_move_as_in_leptonica) {
  Random random(5);
  for (int i = 0; i < 200; ++i) {
    const Points points = points_of(random_floats(random, 10, 1000));
    auto v = random_floats(random, 9, 30);
    CHECK_BOTH(ptaTranslate, [&](auto function) { return coordinates_of(function(points, v[0], v[1])); });
    CHECK_BOTH(ptaScale, [&](auto function) { return coordinates_of(function(points, v[0], v[1])); });
    CHECK_BOTH(ptaRotate, [&](auto function) { return coordinates_of(function(points, v[0], v[1], v[2])); });
    CHECK_BOTH(ptaAffineTransform, [&](auto function) { return coordinates_of(function(points, v.data())); });

    // Leptonica bounds a box rightly only while it stays unturned.
    const Boxes boxes = boxaCreate(0);
    for (int k = 0; k < 4; ++k)
      boxaAddBox(boxes, boxCreate(random.below(900), 40 + random.below(900), 40 + random.below(50), 1 + k),
                 L_INSERT);
    std::vector<float> stretch = {1.3F, 0, v[0], 0, 2.7F, v[1], 0, 0, 1};
    CHECK_BOTH(boxaTranslate, [&](auto function) { return geometry_of(function(boxes, v[0], v[1])); });
    CHECK_BOTH(boxaScale,
               [&](auto function) { return geometry_of(function(boxes, std::abs(v[0]), std::abs(v[1]))); });
    CHECK_BOTH(boxaRotate,
               [&](auto function) { return geometry_of(function(boxes, 500, 500, v[2] / 1000)); });
    CHECK_BOTH(boxaAffineTransform,
               [&](auto function) { return geometry_of(function(boxes, stretch.data())); });
  }
}

BOOST_AUTO_TEST_CASE(either_library_uses_grows_and_destroys_the_others_objects) {
  for (const bool we_make : {true, false}) {
#define MAKER(function) (we_make ? (function) : LEPT(function))
#define USER(function) (we_make ? LEPT(function) : (function))
    PIX* pix = MAKER(pixCreate)(33, 5, 4);
    PIXCMAP* colormap = MAKER(pixcmapCreate)(4);
    MAKER(pixcmapAddColor)(colormap, 1, 2, 3);
    MAKER(pixSetColormap)(pix, colormap);
    MAKER(pixSetText)(pix, "made");
    USER(pixcmapAddColor)(USER(pixGetColormap)(pix), 4, 5, 6);
    USER(pixSetPixel)(pix, 32, 4, 1);
    BOOST_TEST(colour_at(pix, 32, 4) == 0x040506ffU);
    BOOST_TEST(USER(pixGetText)(pix) == "made");
    PIX* clone = USER(pixClone)(pix);
    MAKER(pixDestroy)(&pix);
    BOOST_TEST(USER(pixGetWpl)(clone) == 5);
    USER(pixDestroy)(&clone);

    PTA* points = MAKER(ptaCreate)(1);
    BOXA* boxes = MAKER(boxaCreate)(1);
    for (int i = 0; i < 100; ++i) {
      USER(ptaAddPt)(points, static_cast<float>(i), 0);
      USER(boxaAddBox)(boxes, MAKER(boxCreate)(i, 0, 1, 1), L_INSERT);
    }
    int x = 0;
    MAKER(ptaGetIPt)(points, 99, &x, nullptr);
    BOOST_TEST(x == 99);
    MAKER(boxaGetBoxGeometry)(boxes, 98, &x, nullptr, nullptr, nullptr);
    BOOST_TEST(x == 98);
    USER(ptaDestroy)(&points);
    USER(boxaDestroy)(&boxes);
  }
}
