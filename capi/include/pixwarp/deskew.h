/* Straightening a page and turning it upright, with options, and with the transform that was used.
 *
 * Angles here are in DEGREES, clockwise, and on paper: where the two resolutions differ, as in a fax, the
 * page is turned as the sheet would be. A confidence of 3 or more can be trusted, and with less nothing is
 * done. */
#ifndef PIXWARP_DESKEW_H
#define PIXWARP_DESKEW_H

#include "transform.h"
#include "types.h"

PIXWARP_BEGIN_DECLS

enum {
  PIXWARP_CANVAS_SAME = 0, /* the page's size, with its sides swapped if it is turned on to its side */
  PIXWARP_CANVAS_FIT = 1,  /* large enough that nothing is cut off */
  /* The page alone, without the scanner's bed, a book's binding or the facing page. If none of those shows it
   * is SAME, or as much larger as holds all the text. */
  PIXWARP_CANVAS_PAGE = 2,
  PIXWARP_CANVAS_CONTENT = 3 /* the page's text and pictures, with a margin; PAGE if it is blank */
};

enum { PIXWARP_UNIT_PIXELS = 0, PIXWARP_UNIT_MILLIMETERS = 1, PIXWARP_UNIT_INCHES = 2 };

enum {
  PIXWARP_FILL_COLOR = 0,
  PIXWARP_FILL_PAPER = 1 /* the commonest colour towards the page's edges */
};

/* New options, like NULL ones, do as pixDeskew does: 45 degrees, no orienting, the same canvas, white, the
 * default filter, and whatever depth that gives. */
typedef struct PixwarpDeskewOptions PIXWARP_DESKEW_OPTIONS;
PIXWARP_DESKEW_OPTIONS* pixwarpDeskewOptionsCreate(void);
void pixwarpDeskewOptionsDestroy(PIXWARP_DESKEW_OPTIONS** poptions);

/* From 0 to 45. A page that is more crooked than this isn't straightened, and its confidence is 0. */
l_ok pixwarpDeskewOptionsSetMaxAngle(PIXWARP_DESKEW_OPTIONS* options, l_float64 degrees);

/* Unless `orient` is 0, Latin, Cyrillic or Greek print that is sideways or upside down is turned upright. */
l_ok pixwarpDeskewOptionsSetOrient(PIXWARP_DESKEW_OPTIONS* options, l_int32 orient);

l_ok pixwarpDeskewOptionsSetCanvas(PIXWARP_DESKEW_OPTIONS* options, l_int32 canvas);

/* Around the content, for PIXWARP_CANVAS_CONTENT: 5 mm by default. It ends where the page does. `unit` is a
 * PIXWARP_UNIT_* value. A page with no resolution, or one under 100, counts as A4. */
l_ok pixwarpDeskewOptionsSetMargin(PIXWARP_DESKEW_OPTIONS* options, l_float64 length, l_int32 unit);

/* What the corners are filled with. `color` is 0xRRGGBBAA, for PIXWARP_FILL_COLOR. */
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

/* What pixwarpDeskew would do, with no drawing. A correction has its own copy of the options and holds no
 * image. It never changes, so threads may share it. */
typedef struct PixwarpCorrection PIXWARP_CORRECTION;
PIXWARP_CORRECTION* pixwarpFindCorrection(PIX* pixs, const PIXWARP_DESKEW_OPTIONS* options);
void pixwarpCorrectionDestroy(PIXWARP_CORRECTION** pcorrection);

/* Does it, to that page or to any other image of the same size, such as a mask. Gives a clone if there is
 * nothing to do. Quarter turns alone change no pixel's value. */
PIX* pixwarpCorrectionApply(const PIXWARP_CORRECTION* correction, PIX* pixs);

/* 0 if there is nothing to do, and otherwise 1. */
l_int32 pixwarpCorrectionChangesPage(const PIXWARP_CORRECTION* correction);

/* Four new points in the page's pixels, clockwise from the top left: the corners of the sheet or the
 * content that is rectified or cropped to, or those of the template. Otherwise NULL, which is no error. */
PTA* pixwarpCorrectionGetCorners(const PIXWARP_CORRECTION* correction);

/* The angle by which the page is straightened: 0 if that is in doubt or under 0.1 degree. */
l_float64 pixwarpCorrectionGetDegrees(const PIXWARP_CORRECTION* correction);
l_float64 pixwarpCorrectionGetConfidence(const PIXWARP_CORRECTION* correction);

/* The clockwise quarter turns, from 0 to 3, and how sure it is that the result is upright. Both are 0 unless
 * the options ask for orienting. */
l_int32 pixwarpCorrectionGetQuarterTurns(const PIXWARP_CORRECTION* correction);
l_float64 pixwarpCorrectionGetOrientationConfidence(const PIXWARP_CORRECTION* correction);

enum {
  PIXWARP_DOUBT_ORIENTATION = 1, /* orienting was asked for, and which way is up couldn't be told */
  PIXWARP_DOUBT_ANGLE = 2,       /* the skew couldn't be measured, or is over the largest angle */
  PIXWARP_DOUBT_OUTLINE = 4,     /* no page was found and none fills the image, or there is other print */
  PIXWARP_DOUBT_GUTTER = 8,      /* splitting was asked for, and it is unclear whether or where to cut */
  PIXWARP_DOUBT_CURL = 16,       /* it may be curled or folded, but was not made flat */
  PIXWARP_DOUBT_ALIGNMENT = 32   /* it is aligned, but part of it lies off its place on the template */
};

/* The sum of those that apply: 0 for a page that nobody need look at, such as a blank one. */
l_int32 pixwarpCorrectionGetDoubts(const PIXWARP_CORRECTION* correction);

/* A new transform, from the page's pixels to the result's. */
PIXWARP_TRANSFORM* pixwarpCorrectionGetTransform(const PIXWARP_CORRECTION* correction);

/* The size of the result. */
l_ok pixwarpCorrectionGetSize(const PIXWARP_CORRECTION* correction, l_int32* pw, l_int32* ph);

PIXWARP_END_DECLS

#endif
