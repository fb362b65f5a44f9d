/* Scaling. A side becomes trunc(factor * side + 0.5), and at least 1; area mapping by 1/2, 1/4, 1/8 or 1/16
 * rounds down instead. Resolution scales with the image. All fail on a factor that is zero, negative or not
 * finite, and on a result past the size limit. All but the sampling forms remove a colormap and give 8 or
 * 32 bpp. */
#ifndef PIXWARP_SCALE_H
#define PIXWARP_SCALE_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* Samples 1 bpp. Otherwise area-maps if both factors are under 0.7 and interpolates if not, then sharpens if
 * the larger factor is between 0.2 and 1.4. */
PIX* pixScale(PIX* pixs, l_float32 scalex, l_float32 scaley);

/* The same with a chosen unsharp mask: its strength, and its radius in pixels. 0 turns it off. */
PIX* pixScaleGeneral(PIX* pixs, l_float32 scalex, l_float32 scaley, l_float32 sharpfract, l_int32 sharpwidth);

/* pixScale to a size. One side may be 0, to keep the proportions. */
PIX* pixScaleToSize(PIX* pixs, l_int32 wd, l_int32 hd);

/* Linear interpolation of any depth but 1, of 8 bpp gray, or of 32 bpp. Area-map if both factors are under
 * 0.7. */
PIX* pixScaleLI(PIX* pixs, l_float32 scalex, l_float32 scaley);
PIX* pixScaleGrayLI(PIX* pixs, l_float32 scalex, l_float32 scaley);
PIX* pixScaleColorLI(PIX* pixs, l_float32 scalex, l_float32 scaley);

/* The nearest pixel, at any depth or at 1 bpp only. They keep a colormap. */
PIX* pixScaleBySampling(PIX* pixs, l_float32 scalex, l_float32 scaley);
PIX* pixScaleBinary(PIX* pixs, l_float32 scalex, l_float32 scaley);

/* Reductions by the mean of each pixel's area (any depth but 1), or of a square of whole pixels. They
 * interpolate if a factor is 0.7 or more. */
PIX* pixScaleAreaMap(PIX* pix, l_float32 scalex, l_float32 scaley);
PIX* pixScaleSmooth(PIX* pix, l_float32 scalex, l_float32 scaley);

#endif

PIXWARP_END_DECLS

#endif
