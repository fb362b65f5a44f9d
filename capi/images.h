// The images that a wrapper is given, checked, and those that it draws into.
#pragma once

#include "guard.h"
#include "image/convert.h"

namespace pixwarp::capi {

// The caller's own image, for its properties and single pixels. It may not be regular.
Image& original_image(const PIX* pix, const char* name = "pix");

// A regular image, to read or to change.
const Image& image(const PIX* pix, const char* name = "pixs");
Image& target_image(PIX* pix, const char* name);

inline const Image* optional_image(const PIX* pix, const char* name) {
  return pix != nullptr ? &image(pix, name) : nullptr;
}

// Each of these refuses other depths. Gray is 8 bpp with no colormap.
const Image& image_at_depth(const PIX* pix, int depth);
inline const Image& any_image(const PIX* pix) { return image(pix); }
const Image& binary_image(const PIX* pix);
const Image& deeper_than_binary(const PIX* pix);
const Image& gray_image(const PIX* pix);
const Image& colour_image(const PIX* pix);

// Calls draw(result) with an image like the source: a new one if `pixd` is NULL, else one that replaces it.
template <class Draw>
PIX* draw_into(PIX* pixd, const Image& source, const Draw& draw) {
  if (pixd == nullptr) {
    auto result = make_like(source);
    draw(*result);
    StandIns::current().match_depth(*result);
    return to_c(std::move(result));
  }
  Image& original = original_image(pixd, "pixd");
  const bool is_stood_in_for = StandIns::current().has(original);
  Replacement replacement(is_stood_in_for ? target_image(pixd, "pixd") : original, source, source.size());
  draw(replacement.result());
  replacement.commit();
  if (!is_stood_in_for) StandIns::current().match_depth(original);
  return pixd;
}

// For the Gray forms, which interpolate 8 bpp and fill with a level: calls draw(tones, fill). The colours of
// a colormap are blended, and each pixel then takes the nearest of them.
template <class Draw>
ImagePtr draw_gray(const PIX* pix, l_uint8 level, const Draw& draw) {
  const Image& source = image_at_depth(pix, 8);
  const auto tones = remove_colormap(source);
  return in_tones_of(*draw(*tones, tones->depth == 8 ? Word{level} : gray_colour(level)), source);
}

}  // namespace pixwarp::capi
