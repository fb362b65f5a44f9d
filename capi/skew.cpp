#include "boundary.h"
#include "image/convert.h"
#include "jobs/deskew.h"
#include "measure/paper.h"

namespace {

using SkewOut = Outputs<float, float>;

void put(const measure::Skew& skew, const Image& page, const SkewOut& out) {
  const double in_pixels =
      measure::degrees_of(std::tan(skew.degrees * measure::radians_per_degree) / measure::pixel_aspect(page));
  out.set(static_cast<float>(in_pixels), static_cast<float>(skew.confidence));
}

void check_sweep(std::initializer_list<float> angles) {
  for (const float degrees : angles)
    require(std::isfinite(degrees) && degrees >= 0, "a sweep angle is ", degrees,
            "; expected 0 or more degrees");
}

measure::Skew skew_within(const Image& page, double range) {
  return measure::find_skew(measure::survey(page)).within(range > 0 ? range : measure::widest_skew);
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
    check_sweep({search.range, search.delta});
    const auto searched =
        threshold_from(search.threshold) > 0 ? to_binary(page, search.threshold) : share(page);
    const measure::Skew skew = skew_within(*searched, search.range);
    auto result = jobs::correction_for(jobs::Page(page), skew).drawing.apply(page);
    put(skew, page, out);
    return result;
  });
}

}  // namespace

l_ok pixFindSkew(PIX* pixs, l_float32* pangle, l_float32* pconf) {
  return guarded(__func__, [&, out = Outputs(pangle, pconf)] {
    put(skew_within(image(pixs), measure::widest_skew), image(pixs), out);
  });
}

l_ok pixFindSkewSweepAndSearch(PIX* pixs, l_float32* pangle, l_float32* pconf, l_int32 redsweep,
                               l_int32 redsearch, l_float32 sweeprange, l_float32 sweepdelta,
                               l_float32 minbsdelta) {
  return guarded(__func__, [&, out = Outputs(pangle, pconf)] {
    const Image& page = image(pixs);
    const auto is_reduction = [](int factor) {
      return factor == 1 || factor == 2 || factor == 4 || factor == 8;
    };
    require(is_reduction(redsweep) && is_reduction(redsearch) && redsearch <= redsweep, "the reductions are ",
            redsweep, " and ", redsearch, "; expected 1, 2, 4 or 8, the second no more than the first");
    check_sweep({sweeprange, sweepdelta, minbsdelta});
    put(skew_within(page, sweeprange), page, out);
  });
}

PIX* pixDeskew(PIX* pixs, l_int32 redsearch) {
  return deskew(__func__, pixs, {.redsearch = redsearch}, SkewOut(nullptr, nullptr));
}

PIX* pixDeskewBoth(PIX* pixs, l_int32 redsearch) {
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
