/* New images at another depth or with another frame. All take any depth. */
#ifndef PIXWARP_CONVERT_H
#define PIXWARP_CONVERT_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* Pixels whose gray level is below `threshold`, from 0 to 256, become black. */
PIX* pixConvertTo1(PIX* pixs, l_int32 threshold);

/* 8 bpp gray, as 0.3 R + 0.5 G + 0.2 B; or, if `cmapflag` is not 0, 8 bpp with a colormap. */
PIX* pixConvertTo8(PIX* pixs, l_int32 cmapflag);

/* RGB. A 32 bpp image is copied, with its alpha. */
PIX* pixConvertTo32(PIX* pixs);

/* Adds pixels of the raw value `val` around the image. Fail on a negative width. */
PIX* pixAddBorder(PIX* pixs, l_int32 npix, l_uint32 val);
PIX* pixAddBorderGeneral(PIX* pixs, l_int32 left, l_int32 right, l_int32 top, l_int32 bot, l_uint32 val);

/* Fail on a negative width, or if nothing would be left. */
PIX* pixRemoveBorder(PIX* pixs, l_int32 npix);
PIX* pixRemoveBorderGeneral(PIX* pixs, l_int32 left, l_int32 right, l_int32 top, l_int32 bot);

/* The part of the image under `box`; fails if there is none. *pboxc gets a new box: that part's place. */
PIX* pixClipRectangle(PIX* pixs, BOX* box, BOX** pboxc);

#endif

PIXWARP_END_DECLS

#endif
