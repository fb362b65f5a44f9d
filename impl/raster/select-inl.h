#if defined(PIXWARP_RASTER_SELECT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_RASTER_SELECT_INL_H
#undef PIXWARP_RASTER_SELECT_INL_H
#else
#define PIXWARP_RASTER_SELECT_INL_H
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::raster::HWY_NAMESPACE {

// Bit by bit. Highway's IfVecThenElse chooses whole lanes on some targets.
template <class Vector>
HWY_INLINE Vector select_bits(Vector mask, Vector chosen, Vector other) {
  return Or(And(mask, chosen), AndNot(mask, other));
}

}  // namespace pixwarp::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
