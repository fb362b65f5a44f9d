/* Images: their lifetime, properties and pixels.
 *
 * Rows are whole 32-bit words, and the leftmost pixel of a word is the most significant. 32 bpp is
 * 0xRRGGBBAA, where AA counts only if spp is 4. At 1 bpp 1 is black; at other depths 0 is.
 *
 * Functions also take the images that only Leptonica makes: at 24 bpp, or with rows longer than they need. */
#ifndef PIXWARP_PIX_H
#define PIXWARP_PIX_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* A new image of zeros, at 1, 2, 4, 8, 16 or 32 bpp. Fails on a side below 1 or past the size limit. */
PIX* pixCreate(l_int32 width, l_int32 height, l_int32 depth);

/* The same, with the pixels left unset. */
PIX* pixCreateNoInit(l_int32 width, l_int32 height, l_int32 depth);

/* A new image of zeros with the size, depth, colormap, resolution and text of `pixs`. */
PIX* pixCreateTemplate(const PIX* pixs);

/* Another reference to the same image. Each reference needs its own pixDestroy. */
PIX* pixClone(PIX* pixs);

/* With a NULL `pixd`, a new copy. Otherwise makes `pixd` a copy, at any size, and returns it without adding
 * a reference. Every function with an optional `pixd` works this way, and takes `pixd == pixs` too. */
PIX* pixCopy(PIX* pixd, const PIX* pixs);

/* Drops a reference and sets *ppix to NULL. The last one frees the image. */
void pixDestroy(PIX** ppix);

/* These getters return 0 for a NULL image. */
l_int32 pixGetWidth(const PIX* pix);
l_int32 pixGetHeight(const PIX* pix);
l_int32 pixGetDepth(const PIX* pix);
l_int32 pixGetWpl(const PIX* pix);         /* words per row */
l_int32 pixGetSpp(const PIX* pix);         /* samples per pixel: 1, 3 for RGB or 4 for RGBA */
l_int32 pixGetXRes(const PIX* pix);        /* pixels per inch; 0 if unknown */
l_int32 pixGetYRes(const PIX* pix);        /* pixels per inch; 0 if unknown */
l_int32 pixGetInputFormat(const PIX* pix); /* the IFF_* that it was read from */

l_ok pixGetDimensions(const PIX* pix, l_int32* pw, l_int32* ph, l_int32* pd);
l_ok pixGetResolution(const PIX* pix, l_int32* pxres, l_int32* pyres);

/* A resolution of 0 or less leaves that axis as it is. */
l_ok pixSetResolution(PIX* pix, l_int32 xres, l_int32 yres);

/* At 32 bpp, 4 makes the low byte count as alpha and 3 makes it meaningless. Takes 1 to 4; returns as l_ok.
 */
l_int32 pixSetSpp(PIX* pix, l_int32 spp);

/* The raster itself, which the image owns. */
l_uint32* pixGetData(PIX* pix);

/* The image's comment, which it owns, or NULL if it has none. */
char* pixGetText(PIX* pix);

/* Copies the comment; NULL removes it. */
l_ok pixSetText(PIX* pix, const char* textstring);

/* One pixel's raw value: an index if there is a colormap. These four return 2 outside the image, with an
 * error recorded but not shown. Bits beyond the depth are dropped, except that at 1 bpp all but 0 is 1. */
l_ok pixGetPixel(PIX* pix, l_int32 x, l_int32 y, l_uint32* pval);
l_ok pixSetPixel(PIX* pix, l_int32 x, l_int32 y, l_uint32 val);

/* The same for the channels of a 32 bpp image. Setting them keeps the pixel's alpha. */
l_ok pixGetRGBPixel(PIX* pix, l_int32 x, l_int32 y, l_int32* prval, l_int32* pgval, l_int32* pbval);
l_ok pixSetRGBPixel(PIX* pix, l_int32 x, l_int32 y, l_int32 rval, l_int32 gval, l_int32 bval);

/* Between channels, from 0 to 255, and a 32 bpp value. */
l_ok composeRGBPixel(l_int32 rval, l_int32 gval, l_int32 bval, l_uint32* ppixel);
l_ok composeRGBAPixel(l_int32 rval, l_int32 gval, l_int32 bval, l_int32 aval, l_uint32* ppixel);
void extractRGBValues(l_uint32 pixel, l_int32* prval, l_int32* pgval, l_int32* pbval);

/* Sets every bit to 0, or to 1. pixSetAll fails if a colormap has no entry for that value. */
l_ok pixClearAll(PIX* pix);
l_ok pixSetAll(PIX* pix);

/* Sets every pixel to `val`, or to the largest value that the depth and the colormap allow. */
l_ok pixSetAllArbitrary(PIX* pix, l_uint32 val);

/* Flips every bit, of alpha and of colormap indices too. `pixd` is as for pixCopy. */
PIX* pixInvert(PIX* pixd, PIX* pixs);

/* Sets *psame to 1 if the two have the same size and pixels. Looks through colormaps; ignores alpha. */
l_ok pixEqual(PIX* pix1, PIX* pix2, l_int32* psame);

/* Counts the 1 pixels of a 1 bpp image. `tab8` is ignored and may be NULL. */
l_ok pixCountPixels(PIX* pixs, l_int32* pcount, l_int32* tab8);

#endif

/* 1 if the two are references to one image, as after pixClone, and otherwise 0. The same as comparing the
 * pointers, for languages that have none. */
l_int32 pixwarpIsClone(const PIX* pix1, const PIX* pix2);

/* All the pixels as bytes, from left to right and top to bottom, most significant bit and byte first, with
 * each row starting on a byte. 32 bpp is R, G, B, followed by A if spp is 4. Free *pdata with lept_free. */
l_ok pixwarpGetPixels(const PIX* pix, l_uint8** pdata, size_t* psize);

/* The reverse. Fails unless `size` is exactly what pixwarpGetPixels gives for this image. */
l_ok pixwarpSetPixels(PIX* pix, const l_uint8* data, size_t size);

PIXWARP_END_DECLS

#endif
