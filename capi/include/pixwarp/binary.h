/* Scaling that takes only 1 bpp. Resolution scales with the image. A reduction by a whole factor rounds the
 * size down, and fails if nothing is left. Since 1.1. */
#ifndef PIXWARP_BINARY_H
#define PIXWARP_BINARY_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* Halve the image. A pixel is the top left one of its four, or is set if at least `level` (1 to 4) of them
 * are. `intab` is not used. The cascade halves once for each level before the first that is 0. */
PIX* pixReduceBinary2(PIX* pixs, l_uint8* intab);
PIX* pixReduceRankBinary2(PIX* pixs, l_int32 level, l_uint8* intab);
PIX* pixReduceRankBinaryCascade(PIX* pixs, l_int32 level1, l_int32 level2, l_int32 level3, l_int32 level4);

/* Each pixel becomes a block. Power2 takes 1, 2, 4, 8 or 16. */
PIX* pixExpandBinaryReplicate(PIX* pixs, l_int32 xfact, l_int32 yfact);
PIX* pixExpandBinaryPower2(PIX* pixs, l_int32 factor);

/* Reduce to 8 bpp, each pixel as dark as its square is full. As in Leptonica, 3 and 6 cut the result's width
 * to a multiple of 8, and 4 to one of 2; pixwarpThumbnail cuts nothing off. */
PIX* pixScaleToGray2(PIX* pixs);
PIX* pixScaleToGray3(PIX* pixs);
PIX* pixScaleToGray4(PIX* pixs);
PIX* pixScaleToGray6(PIX* pixs);
PIX* pixScaleToGray8(PIX* pixs);
PIX* pixScaleToGray16(PIX* pixs);

/* The same by any factor between 0 and 1 that leaves sides of 2 or more. Between the whole factors, Fast
 * looks at only four samples a pixel. */
PIX* pixScaleToGray(PIX* pixs, l_float32 scalefactor);
PIX* pixScaleToGrayFast(PIX* pixs, l_float32 scalefactor);

#endif

PIXWARP_END_DECLS

#endif
