/* Shears. A positive angle is clockwise: rows above the line y = yloc move right, and columns right of the
 * line x = xloc move down. The line may lie outside the image. The angle is taken modulo pi and kept 0.04
 * away from a right angle; one that is not finite fails. */
#ifndef PIXWARP_SHEAR_H
#define PIXWARP_SHEAR_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* By whole pixels, at any depth. A colormap gains the fill's colour. `pixd` is as for pixCopy. */
PIX* pixHShear(PIX* pixd, PIX* pixs, l_int32 yloc, l_float32 radang, l_int32 incolor);
PIX* pixVShear(PIX* pixd, PIX* pixs, l_int32 xloc, l_float32 radang, l_int32 incolor);

/* About the top left corner. */
PIX* pixHShearCorner(PIX* pixd, PIX* pixs, l_float32 radang, l_int32 incolor);
PIX* pixVShearCorner(PIX* pixd, PIX* pixs, l_float32 radang, l_int32 incolor);

/* About the centre. */
PIX* pixHShearCenter(PIX* pixd, PIX* pixs, l_float32 radang, l_int32 incolor);
PIX* pixVShearCenter(PIX* pixd, PIX* pixs, l_float32 radang, l_int32 incolor);

/* In place: these change `pixs`. */
l_ok pixHShearIP(PIX* pixs, l_int32 yloc, l_float32 radang, l_int32 incolor);
l_ok pixVShearIP(PIX* pixs, l_int32 xloc, l_float32 radang, l_int32 incolor);

/* Interpolated on 64 subpixels, alpha included. 8 or 32 bpp, or a colormap, which is removed. */
PIX* pixHShearLI(PIX* pixs, l_int32 yloc, l_float32 radang, l_int32 incolor);
PIX* pixVShearLI(PIX* pixs, l_int32 xloc, l_float32 radang, l_int32 incolor);

#endif

PIXWARP_END_DECLS

#endif
