#include "boundary.h"
#include "image/convert.h"
#include "jobs/deskew.h"

namespace {

using SkewOut = Outputs<float, float>;

void put(const Skew& skew, const SkewOut& out) {
  out.set(static_cast<float>(skew.degrees), static_cast<float>(skew.confidence));
}

struct Search {
  int redsweep = 0;
  float range = 0;
  float delta = 0;
  int redsearch = 0;
  int threshold = 0;
};

PIX* deskew(const char* function, PIX* pixs, const Search& search, const SkewOut& out) {
  return guarded(function, [&] {
    const Image& page = image(pixs);
    for (const int reduction : {search.redsweep, search.redsearch}) {
      require(reduction >= 0 && reduction <= 4 && reduction != 3, "a reduction is ", reduction,
              "; expected 0, 1, 2 or 4");
    }
    for (const float degrees : {search.range, search.delta}) {
      require(std::isfinite(degrees) && degrees >= 0, "a sweep angle is ", degrees,
              "; expected 0 or more degrees");
    }
    require(search.threshold >= 0 && search.threshold <= 256, "thresh is ", search.threshold,
            "; expected 0 to 256");
    const auto searched = search.threshold > 0 ? to_binary(page, search.threshold) : share(page);
    const Skew skew =
        find_skew(*searched, search.range > 0 ? std::min<double>(search.range, widest_skew) : widest_skew);
    auto result = deskewed(page, skew);
    put(skew, out);
    return result;
  });
}

}  // namespace

l_ok pixFindSkew(PIX* pixs, l_float32* pangle, l_float32* pconf) {
  return guarded(__func__, [&, out = Outputs(pangle, pconf)] { put(find_skew(image(pixs)), out); });
}

PIX* pixDeskew(PIX* pixs, l_int32 redsearch) {
  return deskew(__func__, pixs, {.redsearch = redsearch}, SkewOut(nullptr, nullptr));
}

PIX* pixFindSkewAndDeskew(PIX* pixs, l_int32 redsearch, l_float32* pangle, l_float32* pconf) {
  return deskew(__func__, pixs, {.redsearch = redsearch}, Outputs(pangle, pconf));
}

PIX* pixDeskewGeneral(PIX* pixs, l_int32 redsweep, l_float32 sweeprange, l_float32 sweepdelta,
                      l_int32 redsearch, l_int32 thresh, l_float32* pangle, l_float32* pconf) {
  return deskew(__func__, pixs, {redsweep, sweeprange, sweepdelta, redsearch, thresh},
                Outputs(pangle, pconf));
}
