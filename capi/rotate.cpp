#include "composite/rotate.h"

#include "boundary.h"
#include "raster/orient.h"

namespace {

// Without a pivot, these rotate about the centre.
using OptionalPivot = std::optional<composite::Pivot>;

template <class Check, class FillValue>
PIX* area_map(const char* function, PIX* pixs, const Check& checked, OptionalPivot pivot, float angle,
              FillValue fill) {
  return guarded(function, [&] {
    const Image& source = checked(pixs);
    if constexpr (std::is_same_v<FillValue, l_int32>) {
      return composite::rotate_by_area_map(source, pivot.value_or(composite::centre_of(source)), angle,
                                           lenient_fill_from(fill));
    } else {
      return composite::rotate_by_area_map(source, pivot.value_or(composite::centre_of(source)), angle,
                                           Word{fill});
    }
  });
}

PIX* gray_area_map(const char* function, PIX* pixs, OptionalPivot pivot, float angle, l_uint8 level) {
  return guarded(function, [&] {
    if (const Image& source = image_at_depth(pixs, 8); composite::is_negligible(angle)) return share(source);
    return draw_gray(pixs, level, [&](const Image& tones, Word fill) {
      return composite::rotate_by_area_map(tones, pivot.value_or(composite::centre_of(tones)), angle, fill);
    });
  });
}

PIX* by_shears(const char* function, PIX* pixs, OptionalPivot pivot, float angle, int incolor,
               composite::ShearCount count) {
  return guarded(function, [&] {
    const Image& source = image(pixs);
    return composite::rotate_by_shears(source, pivot.value_or(composite::centre_of(source)), angle,
                                       fill_from(incolor), count);
  });
}

l_ok in_place(const char* function, PIX* pixs, OptionalPivot pivot, float angle, int incolor) {
  return guarded(function, [&] {
    Image& target = target_image(pixs, "pixs");
    composite::rotate_by_shears_in_place(target, pivot.value_or(composite::centre_of(target)), angle,
                                         fill_from(incolor));
  });
}

PIX* flipped(const char* function, PIX* pixd, PIX* pixs, raster::Orientation orientation) {
  return guarded(function, [&] {
    const Image& source = image(pixs);
    return draw_into(pixd, source, [&](Image& result) { raster::flip(result, source, orientation); });
  });
}

composite::RotationMethod method_from(l_int32 type) {
  require(type >= L_ROTATE_AREA_MAP && type <= L_ROTATE_SAMPLING, "type is ", type,
          "; expected an L_ROTATE_* value");
  return static_cast<composite::RotationMethod>(type - L_ROTATE_AREA_MAP);
}

}  // namespace

PIX* pixRotate(PIX* pixs, l_float32 angle, l_int32 type, l_int32 incolor, l_int32 width, l_int32 height) {
  return guarded(__func__, [&] {
    return composite::rotate(image(pixs), angle, method_from(type), fill_from(incolor), {width, height});
  });
}

PIX* pixEmbedForRotation(PIX* pixs, l_float32 angle, l_int32 incolor, l_int32 width, l_int32 height) {
  return guarded(__func__, [&] {
    return composite::embed_for_rotation(image(pixs), angle, fill_from(incolor), {width, height});
  });
}

PIX* pixRotateBySampling(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor) {
  return guarded(__func__, [&] {
    return composite::rotate_by_sampling(image(pixs), {xcen, ycen}, angle, fill_from(incolor));
  });
}

PIX* pixRotateWithAlpha(PIX* pixs, l_float32 angle, PIX* pixg, l_float32 fract) {
  return guarded(__func__, [&] {
    return composite::rotate_with_alpha(image(pixs), angle, {optional_image(pixg, "pixg"), fract});
  });
}

PIX* pixRotateAM(PIX* pixs, l_float32 angle, l_int32 incolor) {
  return area_map(__func__, pixs, deeper_than_binary, std::nullopt, angle, incolor);
}
PIX* pixRotateAMColor(PIX* pixs, l_float32 angle, l_uint32 colorval) {
  return area_map(__func__, pixs, colour_image, std::nullopt, angle, colorval);
}
PIX* pixRotateAMGray(PIX* pixs, l_float32 angle, l_uint8 grayval) {
  return gray_area_map(__func__, pixs, std::nullopt, angle, grayval);
}
PIX* pixRotateAMCorner(PIX* pixs, l_float32 angle, l_int32 incolor) {
  return area_map(__func__, pixs, any_image, composite::Pivot{}, angle, incolor);
}
PIX* pixRotateAMColorCorner(PIX* pixs, l_float32 angle, l_uint32 fillval) {
  return area_map(__func__, pixs, colour_image, composite::Pivot{}, angle, fillval);
}
PIX* pixRotateAMGrayCorner(PIX* pixs, l_float32 angle, l_uint8 grayval) {
  return gray_area_map(__func__, pixs, composite::Pivot{}, angle, grayval);
}

PIX* pixRotateAMColorFast(PIX* pixs, l_float32 angle, l_uint32 colorval) {
  return guarded(__func__, [&] {
    const Image& source = colour_image(pixs);
    return composite::rotate_by_area_map(source, composite::centre_of(source), angle, colorval, true);
  });
}

PIX* pixRotateShear(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor) {
  return by_shears(__func__, pixs, composite::Pivot{xcen, ycen}, angle, incolor,
                   composite::ShearCount::by_angle);
}

PIX* pixRotate2Shear(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor) {
  return by_shears(__func__, pixs, composite::Pivot{xcen, ycen}, angle, incolor, composite::ShearCount::two);
}

PIX* pixRotate3Shear(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor) {
  return by_shears(__func__, pixs, composite::Pivot{xcen, ycen}, angle, incolor,
                   composite::ShearCount::three);
}

PIX* pixRotateShearCenter(PIX* pixs, l_float32 angle, l_int32 incolor) {
  return by_shears(__func__, pixs, std::nullopt, angle, incolor, composite::ShearCount::by_angle);
}

l_ok pixRotateShearIP(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor) {
  return in_place(__func__, pixs, composite::Pivot{xcen, ycen}, angle, incolor);
}

l_ok pixRotateShearCenterIP(PIX* pixs, l_float32 angle, l_int32 incolor) {
  return in_place(__func__, pixs, std::nullopt, angle, incolor);
}

PIX* pixRotateOrth(PIX* pixs, l_int32 quads) {
  return guarded(__func__, [&] {
    require(quads >= 0 && quads <= 3, "quads is ", quads, "; expected 0 to 3");
    return raster::reoriented(image(pixs), raster::quarter_turns(quads));
  });
}

PIX* pixRotate90(PIX* pixs, l_int32 direction) {
  return guarded(__func__, [&] {
    require(direction == 1 || direction == -1, "direction is ", direction, "; expected 1 or -1");
    return raster::reoriented(image(pixs), raster::quarter_turns(direction));
  });
}

PIX* pixRotate180(PIX* pixd, PIX* pixs) { return flipped(__func__, pixd, pixs, raster::quarter_turns(2)); }
PIX* pixFlipLR(PIX* pixd, PIX* pixs) { return flipped(__func__, pixd, pixs, {.flip_left_right = true}); }
PIX* pixFlipTB(PIX* pixd, PIX* pixs) { return flipped(__func__, pixd, pixs, {.flip_top_bottom = true}); }
