/* The general warp, with a choice of canvas, border and filter; rectifying by given corners; and thumbnails.
 */
#ifndef PIXWARP_GENERAL_H
#define PIXWARP_GENERAL_H

#include "transform.h"
#include "types.h"

PIXWARP_BEGIN_DECLS

/* All filters but NEAREST average over each result pixel where the image shrinks, and weigh colour by alpha.
 */
enum {
  PIXWARP_FILTER_DEFAULT = 0, /* NEAREST at 1 bpp, otherwise LINEAR */
  PIXWARP_FILTER_NEAREST = 1, /* keeps the depth and a colormap */
  PIXWARP_FILTER_LINEAR = 2,  /* on 1024x1024 subpixels, rounded; gives 8, 16 or 32 bpp */
  PIXWARP_FILTER_BICUBIC = 3, /* Catmull-Rom, likewise */
  PIXWARP_FILTER_SMOOTH = 4,  /* for 1 bpp text: interpolates, then thresholds to 1 bpp; otherwise LINEAR */
  PIXWARP_FILTER_LANCZOS3 = 5 /* the sharpest and slowest, on 6x6 pixels; otherwise as LINEAR */
};

enum {
  PIXWARP_BORDER_COLOR = 0,       /* the source lies on a field of one colour */
  PIXWARP_BORDER_TRANSPARENT = 1, /* the result is RGBA, and clear outside the source */
  PIXWARP_BORDER_REPEAT = 2,      /* the source's edge goes on for ever */
  PIXWARP_BORDER_KEEP = 3         /* outside the source, `pixd` keeps its pixels */
};

/* New options ask for the default filter, a white border and the default canvas. */
typedef struct PixwarpOptions PIXWARP_OPTIONS;
PIXWARP_OPTIONS* pixwarpOptionsCreate(void);
void pixwarpOptionsDestroy(PIXWARP_OPTIONS** poptions);

l_ok pixwarpOptionsSetFilter(PIXWARP_OPTIONS* options, l_int32 filter);

/* `color` is 0xRRGGBBAA, for PIXWARP_BORDER_COLOR. The result gets the nearest that its depth can show; AA
 * counts only if it has alpha. The colour also fills what lies beyond a projective horizon. */
l_ok pixwarpOptionsSetBorder(PIXWARP_OPTIONS* options, l_int32 border, l_uint32 color);

/* The canvas is this rectangle of the destination plane; or the least one that holds the whole result. */
l_ok pixwarpOptionsSetCanvas(PIXWARP_OPTIONS* options, l_int32 x, l_int32 y, l_int32 w, l_int32 h);
l_ok pixwarpOptionsFitCanvas(PIXWARP_OPTIONS* options);

/* Warps `pixs` forward by `transform`; NULL options are the defaults. By default the canvas starts at the
 * origin, with the size of `pixd` or else of `pixs`. (*px, *py) is the destination point that the result's
 * top left pixel shows. Resolution follows the scale at the source's centre.
 *
 * `pixd` is as for pixCopy, and its memory is reused if the size is right. PIXWARP_BORDER_KEEP needs a `pixd`
 * of the result's size and depth. Fitting the canvas fails if the horizon crosses the source. */
PIX* pixwarpWarp(PIX* pixd, PIX* pixs, const PIXWARP_TRANSFORM* transform, const PIXWARP_OPTIONS* options,
                 l_int32* px, l_int32* py);

/* Turns a photographed page into an upright `w` x `h` one, by the default filter. The four corners, clockwise
 * from the top left, go to the centres of the result's corner pixels. If both sides are 0, each comes from
 * the longer of its two edges; if one is, it keeps that proportion. Its pixels are square. Fails unless the
 * corners go clockwise around a convex shape, and on a side of 1. */
PIX* pixwarpRectify(PIX* pixs, PTA* corners, l_int32 w, l_int32 h);

/* A small picture that is readable whatever the depth: the largest that fits `w` x `h`, and never larger than
 * the source. One side may be 0, for no bound. It has the proportions on paper, so a fax isn't squashed. The
 * filter is LINEAR, so 1 bpp becomes gray. */
PIX* pixwarpThumbnail(PIX* pixs, l_int32 w, l_int32 h);

PIXWARP_END_DECLS

#endif
