/* The general warp: any transform, with a choice of canvas, fill and filter. */
#ifndef PIXWARP_GENERAL_H
#define PIXWARP_GENERAL_H

#include "choices.h"
#include "transform.h"

/* For programs that expect pixwarpRectify and pixwarpThumbnail here, as in 1.1. */
#include "rectify.h"
#include "scale.h"

PIXWARP_BEGIN_DECLS

/* For pixwarpOptionsSetBorder. Each has a PIXWARP_FILL_* value of the same meaning. */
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

/* A PIXWARP_FILL_* value, and its colour. It takes the place of the border. Since 1.2. */
l_ok pixwarpOptionsSetFill(PIXWARP_OPTIONS* options, l_int32 fill, l_uint32 color);

/* PIXWARP_CANVAS_SAME, which is the default, or PIXWARP_CANVAS_FIT. Since 1.2. */
l_ok pixwarpOptionsChooseCanvas(PIXWARP_OPTIONS* options, l_int32 canvas);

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

PIXWARP_END_DECLS

#endif
