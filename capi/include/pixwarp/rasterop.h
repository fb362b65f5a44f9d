/* Operations on rectangles of whole pixels, at any depth. Rectangles, bands and shifts may have any int32
 * values: they are clipped to the images, and an empty one changes nothing. */
#ifndef PIXWARP_RASTEROP_H
#define PIXWARP_RASTEROP_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* Combines the dw x dh rectangle at (dx, dy) in `pixd` with the one at (sx, sy) in `pixs`, bit by bit, by a
 * PIX_* operation. The two may overlap in one image. `pixs` may be NULL if the operation reads no source.
 * Fails if the depths differ or `op` is not from 0 to 15. */
l_ok pixRasterop(PIX* pixd, l_int32 dx, l_int32 dy, l_int32 dw, l_int32 dh, l_int32 op, PIX* pixs, l_int32 sx,
                 l_int32 sy);

/* The same over all of `pixd`, with the top left corners together. */
l_ok pixRasteropFullImage(PIX* pixd, PIX* pixs, l_int32 op);

/* Shifts `bh` rows from `by` to the right, or `bw` columns from `bx` downward, in place. With a colormap,
 * these shifts and the two below fill with its lightest or darkest colour. */
l_ok pixRasteropHip(PIX* pixd, l_int32 by, l_int32 bh, l_int32 hshift, l_int32 incolor);
l_ok pixRasteropVip(PIX* pixd, l_int32 bx, l_int32 bw, l_int32 vshift, l_int32 incolor);

/* Shifts the whole image right and down, in place. */
l_ok pixRasteropIP(PIX* pixd, l_int32 hshift, l_int32 vshift, l_int32 incolor);

/* The shifted image. `pixd` is as for pixCopy. */
PIX* pixTranslate(PIX* pixd, PIX* pixs, l_int32 hshift, l_int32 vshift, l_int32 incolor);

#endif

PIXWARP_END_DECLS

#endif
