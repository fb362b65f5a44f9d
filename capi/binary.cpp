#include "boundary.h"
#include "scale/shade.h"
#include "scale/whole.h"

namespace {

scale::Rank rank_from(l_int32 level) {
  require(level >= 1 && level <= 4, "a level is ", level, "; expected 1 to 4");
  return static_cast<scale::Rank>(level);
}

PIX* by_squares(const char* function, PIX* pixs, int side) {
  return guarded(function, [&] { return scale::shaded_by_squares(binary_image(pixs), side); });
}

}  // namespace

PIX* pixReduceBinary2(PIX* pixs, l_uint8* /*intab*/) {
  return guarded(__func__, [&] { return scale::halved_by_rank(binary_image(pixs), scale::Rank::top_left); });
}

PIX* pixReduceRankBinary2(PIX* pixs, l_int32 level, l_uint8* /*intab*/) {
  return guarded(__func__, [&] { return scale::halved_by_rank(binary_image(pixs), rank_from(level)); });
}

PIX* pixReduceRankBinaryCascade(PIX* pixs, l_int32 level1, l_int32 level2, l_int32 level3, l_int32 level4) {
  return guarded(__func__, [&] {
    const Image& source = binary_image(pixs);
    ImagePtr result;
    for (const int level : {level1, level2, level3, level4}) {
      if (level <= 0) break;
      result = scale::halved_by_rank(result ? *result : source, rank_from(level));
    }
    return result ? std::move(result) : copy_image(source);
  });
}

PIX* pixExpandBinaryReplicate(PIX* pixs, l_int32 xfact, l_int32 yfact) {
  return guarded(__func__, [&] { return scale::replicated(binary_image(pixs), xfact, yfact); });
}

PIX* pixExpandBinaryPower2(PIX* pixs, l_int32 factor) {
  return guarded(__func__, [&] {
    require(factor >= 1 && factor <= 16 && (factor & (factor - 1)) == 0, "the factor is ", factor,
            "; expected 1, 2, 4, 8 or 16");
    return scale::replicated(binary_image(pixs), factor, factor);
  });
}

PIX* pixScaleToGray2(PIX* pixs) { return by_squares(__func__, pixs, 2); }
PIX* pixScaleToGray3(PIX* pixs) { return by_squares(__func__, pixs, 3); }
PIX* pixScaleToGray4(PIX* pixs) { return by_squares(__func__, pixs, 4); }
PIX* pixScaleToGray6(PIX* pixs) { return by_squares(__func__, pixs, 6); }
PIX* pixScaleToGray8(PIX* pixs) { return by_squares(__func__, pixs, 8); }
PIX* pixScaleToGray16(PIX* pixs) { return by_squares(__func__, pixs, 16); }

PIX* pixScaleToGray(PIX* pixs, l_float32 scalefactor) {
  return guarded(__func__, [&] { return scale::shaded(binary_image(pixs), scalefactor); });
}

PIX* pixScaleToGrayFast(PIX* pixs, l_float32 scalefactor) {
  return guarded(__func__, [&] { return scale::shaded_quickly(binary_image(pixs), scalefactor); });
}
