#include "raster/orient.h"

#include "boundary.h"
#include "measure/upright.h"

namespace {

constexpr float default_least_confidence = 8;
constexpr float default_least_ratio = 2.5;

struct Confidences {
  float up;
  float left;
};

Confidences detect(const Image& page) {
  const measure::Survey seen = measure::survey(page);
  const measure::Upright found = measure::find_upright(page, seen, measure::find_skew(seen));
  // To makeOrientDecision, a 0 on either side means that nothing is known.
  const double trace = found.up == 0 && found.left == 0 ? 0 : 0.001;
  const auto scaled = [&](double own) {
    return static_cast<float>(own == 0 ? trace
                                       : own * default_least_confidence / measure::trusted_confidence);
  };
  return {scaled(found.up), scaled(found.left)};
}

l_int32 decide(Confidences found, float least, float least_ratio) {
  for (const float number : {found.up, found.left}) require_finite(number, "a confidence");
  for (const float limit : {least, least_ratio})
    require(std::isfinite(limit) && limit >= 0, "a least confidence or ratio is ", limit,
            "; expected 0 or more");
  const auto wins = [&](float own, float other) {
    return other != 0 && std::abs(own) > (least > 0 ? least : default_least_confidence) &&
           std::abs(own) > (least_ratio > 0 ? least_ratio : default_least_ratio) * std::abs(other);
  };
  if (wins(found.up, found.left)) return found.up > 0 ? L_TEXT_ORIENT_UP : L_TEXT_ORIENT_DOWN;
  if (wins(found.left, found.up)) return found.left > 0 ? L_TEXT_ORIENT_LEFT : L_TEXT_ORIENT_RIGHT;
  return L_TEXT_ORIENT_UNKNOWN;
}

}  // namespace

l_ok pixOrientDetect(PIX* pixs, l_float32* pupconf, l_float32* pleftconf, l_int32 /*mincount*/,
                     l_int32 /*debug*/) {
  return guarded(__func__, [&, out = Outputs(pupconf, pleftconf)] {
    const Confidences found = detect(image(pixs));
    out.set(found.up, found.left);
  });
}

l_ok makeOrientDecision(l_float32 upconf, l_float32 leftconf, l_float32 minupconf, l_float32 minratio,
                        l_int32* porient, l_int32 /*debug*/) {
  return guarded(__func__, [&, out = Outputs(porient)] {
    out.required().set(decide({upconf, leftconf}, minupconf, minratio));
  });
}

PIX* pixOrientCorrect(PIX* pixs, l_float32 minupconf, l_float32 minratio, l_float32* pupconf,
                      l_float32* pleftconf, l_int32* protation, l_int32 /*debug*/) {
  return guarded(__func__, [&, out = Outputs(pupconf, pleftconf, protation)] {
    const Image& page = image(pixs);
    const Confidences found = detect(page);
    const int turns = std::max(decide(found, minupconf, minratio) - L_TEXT_ORIENT_UP, 0);
    auto result = raster::reoriented(page, raster::quarter_turns(turns));
    out.set(found.up, found.left, 90 * turns);
    return result;
  });
}
