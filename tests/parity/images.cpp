// Seeded random calls on both libraries, at every depth, with ragged widths and dirty padding.
#include <algorithm>

#include "support/checks.h"
#include "support/files.h"
#include "support/operations.h"
#include "support/oracle.h"

using namespace testing;

namespace {

constexpr int calls_per_kind = 24;

// Leptonica reads the first row in place of the last, which is harmless once the two are equal.
void make_end_rows_equal(PIX* pix) {
  const ptrdiff_t words = pixGetWpl(pix);
  std::copy_n(pixGetData(pix), words, pixGetData(pix) + words * (pixGetHeight(pix) - 1));
}

// Leptonica fails or gives one pixel when a side would shrink to nothing, so scaling gets larger images.
Picture source_for(const std::string& name, Kind kind, Random& random) {
  const int least = name.starts_with("pixScale") || name.starts_with("pixReduce") ? 48 : 0;
  const int width = least + 1 + random.below(random.below(5) == 0 ? 5 : 130);
  Picture source = random.image(kind, width, least + 1 + random.below(std::min(90, 3 * width)));
  make_end_rows_equal(source);
  leptonica<int(PIX*, int)>("pixSetInputFormat")(source, IFF_JFIF_JPEG);
  return source;
}

}  // namespace

BOOST_AUTO_TEST_CASE(mirrored_functions_give_leptonicas_pixels) {
  int compared = 0;
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    const std::string name = operation.name;
    for (const Kind kind : kinds_in(operation.mirrored_kinds)) {
      int agreed = 0;
      for (int i = 0; i < calls_per_kind; ++i) {
        Random random(++seed);
        const Picture source = source_for(name, kind, random);
        const Picture ours = operation.with_ours(source, random);
        const Picture copy = pixCopy(nullptr, source);  // Leptonica may change its colormap
        const Picture theirs = operation.run({copy, random, leptonica_symbol(operation.name)});
        if (ours == nullptr && theirs == nullptr) continue;
        // Leptonica forgets the resolution in these, in the first if the unsharp mask is wide.
        if ((name == "pixScaleGeneral" || name == "pixScaleGrayMinMax") && pixGetXRes(theirs) == 0)
          pixSetResolution(theirs, pixGetXRes(ours), pixGetYRes(ours));
        // Leptonica 1.82 keeps part of the projective denominator in double; later versions, and we, don't.
        const int allowed =
            name.starts_with("pixProjective") ? 1 + pixGetWidth(source) * pixGetHeight(source) / 1000 : 0;
        std::string problem = difference(ours, theirs, allowed);
        if (pixGetInputFormat(ours) != pixGetInputFormat(theirs)) problem += " another input format";
        BOOST_CHECK_MESSAGE(problem.empty(),
                            name << ", kind " << kind << ", seed " << seed << ": " << problem);
        ++agreed;
      }
      BOOST_CHECK_MESSAGE(agreed >= calls_per_kind / 3, name << " refused most images of kind " << kind);
      compared += agreed;
    }
  }
  BOOST_TEST(compared > 10000);
}

BOOST_AUTO_TEST_CASE(warps_with_alpha_give_leptonicas_pixels_for_exact_points) {
  // Both libraries solve a shift by whole pixels exactly when the points are this plain.
  const Points plain = points_of({0, 0, 64, 0, 0, 64});
  const Points moved = points_of({3, 5, 67, 5, 3, 69});
  Random random(7);
  for (int i = 0; i < 40; ++i) {
    const Picture source = random.image(i % 2 == 0 ? rgb : rgba, 60);
    const Picture mask = i % 3 == 0 ? random.image(gray8, 60) : Picture();
    const float opacity = random.real(0, 1);
    const int border = 8 * random.below(2);
    // Leptonica rounds -9 to -8, then adds the border. Without one, shifting down keeps it from the last row.
    const Points from = border == 0 ? plain : points_of({-6, -4, 59, -4, -6, 61});
    const Points to = border == 0 ? moved : points_of({-9, -9, 56, -9, -9, 56});
    CHECK_SAME(Picture(pixAffinePtaWithAlpha(source, to, from, mask, opacity, border)),
               Picture(LEPT(pixAffinePtaWithAlpha)(source, to, from, mask, opacity, border)));
  }
}

BOOST_AUTO_TEST_CASE(a_jpeg_on_a_new_canvas_is_written_without_loss_by_default) {
  const Picture photo = decoded(encoded(Random(1).image(rgb, 40, 30), IFF_JFIF_JPEG));
  const Points corners = points_of({0, 0, 39, 0, 0, 29});
  for (const Picture result :
       {pixRotate(photo, 0.2F, L_ROTATE_AREA_MAP, white, 40, 30),
        pixEmbedForRotation(photo, 0.2F, white, 40, 30), pixRotateWithAlpha(photo, 0.2F, nullptr, 1),
        pixAffineSequential(photo, corners, corners, 0, 0),
        pixAffinePtaWithAlpha(photo, corners, corners, nullptr, 1, 0)}) {
    BOOST_TEST(pixGetInputFormat(result) == IFF_UNKNOWN);
    BOOST_TEST(pixGetInputFormat(decoded(encoded(result, IFF_DEFAULT))) == IFF_PNG);
  }
}

BOOST_AUTO_TEST_CASE(real_pages_give_leptonicas_pixels, NEEDS_CORPUS) {
  for (const char* name : {"feyn.tif", "lucasta.150.jpg", "test24.jpg", "weasel4.11c.png", "keystone.png"}) {
    const std::string path = corpus() + "/pages/" + name;
    const Picture page = pixRead(path.c_str());
    CHECK_SAME(page, Picture(LEPT(pixRead)(path.c_str())));
    make_end_rows_equal(page);
    std::vector<float> tilt = {0.9986F, 0.0523F, -40, -0.0523F, 0.9986F, 31};
    CHECK_SAME(Picture(pixAffine(page, tilt.data(), white)),
               Picture(LEPT(pixAffine)(page, tilt.data(), white)));
    CHECK_SAME(Picture(pixScale(page, 0.37F, 0.37F)), Picture(LEPT(pixScale)(page, 0.37F, 0.37F)));
    const Picture bits = pixConvertTo1(page, 128);
    for (const float factor : {0.05F, 0.125F, 0.17F, 0.3F, 0.6F})
      CHECK_SAME(Picture(pixScaleToGray(bits, factor)), Picture(LEPT(pixScaleToGray)(bits, factor)));
    CHECK_SAME(Picture(pixRotateShearCenter(page, 0.2F, black)),
               Picture(LEPT(pixRotateShearCenter)(page, 0.2F, black)));
  }
}
