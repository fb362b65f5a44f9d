/* Rotations: clockwise, in radians. Below 0.001 rad those that take an angle return a clone; one that is not
 * finite fails. The result has the source's size unless the function says otherwise. */
#ifndef PIXWARP_ROTATE_H
#define PIXWARP_ROTATE_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* About the centre, at any depth, by an L_ROTATE_* method. Whatever the method, 1 bpp is sheared up to
 * 0.06 rad and sampled beyond; other depths are sampled rather than sheared beyond 0.35 rad. Give the image's
 * original `width` and `height` to enlarge the canvas so that nothing is cut off, or 0 and 0 to keep its
 * size. */
PIX* pixRotate(PIX* pixs, l_float32 angle, l_int32 type, l_int32 incolor, l_int32 width, l_int32 height);

/* Only that enlargement: the image, centred on a canvas that will hold it once rotated. A clone if it is
 * already large enough for any rotation of a `width` x `height` image. */
PIX* pixEmbedForRotation(PIX* pixs, l_float32 angle, l_int32 incolor, l_int32 width, l_int32 height);

/* About (xcen, ycen), at any depth; keeps a colormap. */
PIX* pixRotateBySampling(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor);

/* From 32 bpp or a colormap to RGBA on an enlarged canvas, clear outside the source. Alpha comes from the
 * 8 bpp `pixg` or, if that is NULL, is `fract` (0 to 1). */
PIX* pixRotateWithAlpha(PIX* pixs, l_float32 angle, PIX* pixg, l_float32 fract);

/* Area mapping on 16x16 subpixels, about the centre or the top left corner. The plain forms remove a colormap
 * and widen to 8 bpp, but pixRotateAM refuses 1 bpp. Color takes 32 bpp, and Gray 8, with a colormap as in
 * pixAffineGray. The fill is opaque, and an unknown `incolor` is black. */
PIX* pixRotateAM(PIX* pixs, l_float32 angle, l_int32 incolor);
PIX* pixRotateAMColor(PIX* pixs, l_float32 angle, l_uint32 colorval);
PIX* pixRotateAMGray(PIX* pixs, l_float32 angle, l_uint8 grayval);
PIX* pixRotateAMCorner(PIX* pixs, l_float32 angle, l_int32 incolor);
PIX* pixRotateAMColorCorner(PIX* pixs, l_float32 angle, l_uint32 fillval);
PIX* pixRotateAMGrayCorner(PIX* pixs, l_float32 angle, l_uint8 grayval);

/* pixRotateAMColor on 4x4 subpixels. */
PIX* pixRotateAMColorFast(PIX* pixs, l_float32 angle, l_uint32 colorval);

/* By whole-pixel shears, at any depth: two up to 0.06 rad and three beyond, or as the name says. Fail beyond
 * 0.5 rad. */
PIX* pixRotateShear(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor);
PIX* pixRotate2Shear(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor);
PIX* pixRotate3Shear(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor);
PIX* pixRotateShearCenter(PIX* pixs, l_float32 angle, l_int32 incolor);

/* By three shears in place: these change `pixs`. */
l_ok pixRotateShearIP(PIX* pixs, l_int32 xcen, l_int32 ycen, l_float32 angle, l_int32 incolor);
l_ok pixRotateShearCenterIP(PIX* pixs, l_float32 angle, l_int32 incolor);

/* Exact turns at any depth: by 0 to 3 `quads`, or in a `direction` of 1 (clockwise) or -1. A quarter turn
 * swaps the sides and the two resolutions. */
PIX* pixRotateOrth(PIX* pixs, l_int32 quads);
PIX* pixRotate90(PIX* pixs, l_int32 direction);

/* A half turn, and the flips left to right and top to bottom. `pixd` is as for pixCopy. */
PIX* pixRotate180(PIX* pixd, PIX* pixs);
PIX* pixFlipLR(PIX* pixd, PIX* pixs);
PIX* pixFlipTB(PIX* pixd, PIX* pixs);

#endif

PIXWARP_END_DECLS

#endif
