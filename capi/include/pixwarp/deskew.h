/* Straightening a page and turning it upright, with options, and with the transform that was used.
 *
 * Angles here are in DEGREES, clockwise, and on paper: where the two resolutions differ, as in a fax, the
 * page is turned as the sheet would be. A confidence of 3 or more can be trusted, and with less nothing is
 * done. Since 1.1. */
#ifndef PIXWARP_DESKEW_H
#define PIXWARP_DESKEW_H

#include "choices.h"
#include "correction.h"

PIXWARP_BEGIN_DECLS

/* New options, like NULL ones, do as pixDeskew does: 45 degrees, no orienting, the same canvas, white, the
 * default filter, and whatever depth that gives. */
typedef struct PixwarpDeskewOptions PIXWARP_DESKEW_OPTIONS;
PIXWARP_DESKEW_OPTIONS* pixwarpDeskewOptionsCreate(void);
void pixwarpDeskewOptionsDestroy(PIXWARP_DESKEW_OPTIONS** poptions);

/* From 0 to 45. A page that is more crooked than this isn't straightened, and its confidence is 0. */
l_ok pixwarpDeskewOptionsSetMaxAngle(PIXWARP_DESKEW_OPTIONS* options, l_float64 degrees);

/* Unless `orient` is 0, Latin, Cyrillic or Greek text that is sideways or upside down is turned upright. */
l_ok pixwarpDeskewOptionsSetOrient(PIXWARP_DESKEW_OPTIONS* options, l_int32 orient);

l_ok pixwarpDeskewOptionsSetCanvas(PIXWARP_DESKEW_OPTIONS* options, l_int32 canvas);

/* Around the content, for PIXWARP_CANVAS_CONTENT: 5 mm by default. It ends where the page does. `unit` is a
 * PIXWARP_UNIT_* value. A page with no resolution, or one under 100, counts as A4. Since 1.2. */
l_ok pixwarpDeskewOptionsSetMargin(PIXWARP_DESKEW_OPTIONS* options, l_float64 length, l_int32 unit);

/* A PIXWARP_FILL_* value for the corners. `color` is 0xRRGGBBAA, for PIXWARP_FILL_COLOR. */
l_ok pixwarpDeskewOptionsSetFill(PIXWARP_DESKEW_OPTIONS* options, l_int32 fill, l_uint32 color);

/* A PIXWARP_FILTER_* value. */
l_ok pixwarpDeskewOptionsSetFilter(PIXWARP_DESKEW_OPTIONS* options, l_int32 filter);

/* Unless `keep` is 0, the result has the page's depth and exactly its colormap, and each blended pixel, like
 * the fill, takes the nearest value. At 1 bpp every filter that blends then means SMOOTH. The default filter
 * doesn't blend a colormap that has colours, and no filter blends one that has alpha. */
l_ok pixwarpDeskewOptionsSetKeepDepth(PIXWARP_DESKEW_OPTIONS* options, l_int32 keep);

/* The straightened page, or a clone if there is nothing to do. */
PIX* pixwarpDeskew(PIX* pixs, const PIXWARP_DESKEW_OPTIONS* options);

/* Turns by a given angle instead, with the options' canvas, fill, filter and depth. Quarter turns change no
 * pixel, and no turn at all gives a clone. */
PIX* pixwarpRotateDegrees(PIX* pixs, l_float64 degrees, const PIXWARP_DESKEW_OPTIONS* options);

/* What pixwarpDeskew would do, with no drawing. */
PIXWARP_CORRECTION* pixwarpFindCorrection(PIX* pixs, const PIXWARP_DESKEW_OPTIONS* options);

PIXWARP_END_DECLS

#endif
