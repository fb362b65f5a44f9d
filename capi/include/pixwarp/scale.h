/* Scaling. A side becomes trunc(factor * side + 0.5), and at least 1; area mapping by 1/2, 1/4, 1/8 or 1/16
 * rounds down instead. Resolution scales with the image. All fail on a factor that is zero, negative or not
 * finite, and on a result past the size limit. All but the sampling forms remove a colormap and give 8 or
 * 32 bpp. */
#ifndef PIXWARP_SCALE_H
#define PIXWARP_SCALE_H

#include "choices.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* Samples 1 bpp. Otherwise area-maps if both factors are under 0.7 and interpolates if not, then sharpens if
 * the larger factor is between 0.2 and 1.4. */
PIX* pixScale(PIX* pixs, l_float32 scalex, l_float32 scaley);

/* The same with a chosen unsharp mask: its strength, and its radius in pixels. 0 turns it off. */
PIX* pixScaleGeneral(PIX* pixs, l_float32 scalex, l_float32 scaley, l_float32 sharpfract, l_int32 sharpwidth);

/* pixScale to a size. In all ToSize forms one side may be 0, to keep the proportions. */
PIX* pixScaleToSize(PIX* pixs, l_int32 wd, l_int32 hd);

/* pixScale to a size that is larger by these amounts, which may be negative. Since 1.1. */
PIX* pixScaleToSizeRel(PIX* pixs, l_int32 delw, l_int32 delh);

/* pixScale by *pscalefact, which is `target` over the x resolution. An image that has none is taken to have
 * `assumed`, or is copied if that is 0. Since 1.1. */
PIX* pixScaleToResolution(PIX* pixs, l_float32 target, l_float32 assumed, l_float32* pscalefact);

/* pixScale from 32 bpp or a colormap to RGBA, with a soft edge. Alpha comes from the 8 bpp `pixg` or, if that
 * is NULL, is `fract` (0 to 1). Since 1.1. */
PIX* pixScaleWithAlpha(PIX* pixs, l_float32 scalex, l_float32 scaley, PIX* pixg, l_float32 fract);

/* Linear interpolation of any depth but 1, of 8 bpp gray, or of 32 bpp. Area-map if both factors are under
 * 0.7. */
PIX* pixScaleLI(PIX* pixs, l_float32 scalex, l_float32 scaley);
PIX* pixScaleGrayLI(PIX* pixs, l_float32 scalex, l_float32 scaley);
PIX* pixScaleColorLI(PIX* pixs, l_float32 scalex, l_float32 scaley);

/* The same by 2 and by 4. The Thresh forms give 1 bpp, as pixConvertTo1 would go on to. Since 1.1. */
PIX* pixScaleGray2xLI(PIX* pixs);
PIX* pixScaleGray4xLI(PIX* pixs);
PIX* pixScaleColor2xLI(PIX* pixs);
PIX* pixScaleColor4xLI(PIX* pixs);
PIX* pixScaleGray2xLIThresh(PIX* pixs, l_int32 thresh);
PIX* pixScaleGray4xLIThresh(PIX* pixs, l_int32 thresh);

/* The nearest pixel, at any depth; pixScaleBinary takes only 1 bpp. They keep a colormap. IntSampling reduces
 * by `factor`, and copies if that is under 2. */
PIX* pixScaleBySampling(PIX* pixs, l_float32 scalex, l_float32 scaley);
PIX* pixScaleBySamplingToSize(PIX* pixs, l_int32 wd, l_int32 hd); /* since 1.1 */
PIX* pixScaleByIntSampling(PIX* pixs, l_int32 factor);            /* since 1.1 */
PIX* pixScaleBinary(PIX* pixs, l_float32 scalex, l_float32 scaley);

/* Each pixel becomes a square, at any depth. Keeps a colormap. As in all scaling, alpha is interpolated.
 * Since 1.1. */
PIX* pixExpandReplicate(PIX* pixs, l_int32 factor);

/* Reductions by the mean of each pixel's area (any depth but 1), or of a square of whole pixels. They
 * interpolate if a factor is 0.7 or more. */
PIX* pixScaleAreaMap(PIX* pix, l_float32 scalex, l_float32 scaley);
PIX* pixScaleAreaMapToSize(PIX* pixs, l_int32 wd, l_int32 hd); /* since 1.1 */
PIX* pixScaleAreaMap2(PIX* pix);                               /* by 1/2; since 1.1 */
PIX* pixScaleSmooth(PIX* pix, l_float32 scalex, l_float32 scaley);
PIX* pixScaleSmoothToSize(PIX* pixs, l_int32 wd, l_int32 hd); /* since 1.1 */

/* Reduces 8 bpp gray to the least level of each `xfact` x `yfact` cell, the greatest, or their difference, as
 * the L_CHOOSE_* `type` says. The size is rounded down. Since 1.1. */
PIX* pixScaleGrayMinMax(PIX* pixs, l_int32 xfact, l_int32 yfact, l_int32 type);

#endif

/* Scales by the general warp, with a PIXWARP_FILTER_* value; the default at 1 bpp is SMOOTH. In the second
 * form one side may be 0, to keep the proportions. Both give a clone if the size stays the same. Since 1.2.
 */
PIX* pixwarpScale(PIX* pixs, l_float64 scalex, l_float64 scaley, l_int32 filter);
PIX* pixwarpScaleToSize(PIX* pixs, l_int32 w, l_int32 h, l_int32 filter);

/* A small picture that is readable whatever the depth: the largest that fits `w` x `h`, and never larger than
 * the source. One side may be 0, for no bound. It has the proportions on paper, so a fax isn't squashed. The
 * filter is LINEAR, so 1 bpp becomes gray. Since 1.1. */
PIX* pixwarpThumbnail(PIX* pixs, l_int32 w, l_int32 h);

PIXWARP_END_DECLS

#endif
