/* A correction: what is to be done to a page, and how sure that is. Deskewing, rectifying, aligning and jobs
 * give them. Angles are in DEGREES, clockwise. A confidence of 3 or more can be trusted. Since 1.1. */
#ifndef PIXWARP_CORRECTION_H
#define PIXWARP_CORRECTION_H

#include "transform.h"

PIXWARP_BEGIN_DECLS

/* It has its own copy of the options and holds no image. It never changes, so threads may share it. */
typedef struct PixwarpCorrection PIXWARP_CORRECTION;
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

/* Since 1.2. */
enum {
  PIXWARP_DOUBT_ORIENTATION = 1, /* orienting was asked for, and which way is up couldn't be told */
  PIXWARP_DOUBT_ANGLE = 2,       /* the skew couldn't be measured, or is over the largest angle */
  PIXWARP_DOUBT_OUTLINE = 4,     /* no page was found and none fills the image, or there is other content */
  PIXWARP_DOUBT_GUTTER = 8,      /* splitting was asked for, and it is unclear whether or where to cut */
  PIXWARP_DOUBT_CURL = 16,       /* it may be curled or folded, but was not made flat */
  PIXWARP_DOUBT_ALIGNMENT = 32   /* it is aligned, but part of it lies off its place on the template */
};

/* The sum of those that apply: 0 for a page that nobody need look at, such as a blank one. Since 1.2. */
l_int32 pixwarpCorrectionGetDoubts(const PIXWARP_CORRECTION* correction);

/* A new transform, from the page's pixels to the result's. */
PIXWARP_TRANSFORM* pixwarpCorrectionGetTransform(const PIXWARP_CORRECTION* correction);

/* The size of the result. */
l_ok pixwarpCorrectionGetSize(const PIXWARP_CORRECTION* correction, l_int32* pw, l_int32* ph);

/* Of an alignment, from 0 to 1: the share of the template's content that is missing from the page, or is
 * other print. Otherwise 0. Since 1.2. */
l_float64 pixwarpCorrectionGetDifference(const PIXWARP_CORRECTION* correction);

/* What each step of a job found, for the page as those before it left it. A correction that comes from no
 * job is its own only step. Since 1.2. */
l_int32 pixwarpCorrectionGetStepCount(const PIXWARP_CORRECTION* correction);
PIXWARP_CORRECTION* pixwarpCorrectionGetStep(const PIXWARP_CORRECTION* correction, l_int32 index);

/* The name of a job's step: "align", "crop", "deskew", "dewarp", "function", "keep", "orient", "paper",
 * "rectify", "rotate", "scale", "split", "thumbnail" or "warp". Otherwise "". Since 1.2. */
const char* pixwarpCorrectionGetName(const PIXWARP_CORRECTION* correction);

/* 1 if the page was found in perspective and drawn flat, and otherwise 0. Since 1.2. */
l_int32 pixwarpCorrectionIsPhotograph(const PIXWARP_CORRECTION* correction);

PIXWARP_END_DECLS

#endif
