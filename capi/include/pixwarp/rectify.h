/* Drawing a photographed page flat, by corners that are given or found. */
#ifndef PIXWARP_RECTIFY_H
#define PIXWARP_RECTIFY_H

#include "choices.h"
#include "correction.h"

PIXWARP_BEGIN_DECLS

/* Turns a photographed page into an upright `w` x `h` one, by the default filter. The four corners, clockwise
 * from the top left, go to the centres of the result's corner pixels. If both sides are 0, each comes from
 * the longer of its two edges; if one is, it keeps that proportion. Its pixels are square. Fails unless the
 * corners go clockwise around a convex shape, and on a side of 1. */
PIX* pixwarpRectify(PIX* pixs, PTA* corners, l_int32 w, l_int32 h);

/* What draws the sheet, receipt or card in a photograph flat, out to its edges. If both sides are 0 it has
 * the paper's true proportions, at a size that loses no detail; if one is, it keeps those proportions.
 *
 * If no page is in view, or one fills the image, there is a warning, and the correction does nothing: it has
 * no corners, and a confidence of 0. It has PIXWARP_DOUBT_OUTLINE in the first case. Since 1.1. */
PIXWARP_CORRECTION* pixwarpFindRectification(PIX* pixs, l_int32 w, l_int32 h);

/* New options, like NULL ones, estimate the size, don't orient, and know no lens. Since 1.2. */
typedef struct PixwarpRectifyOptions PIXWARP_RECTIFY_OPTIONS;
PIXWARP_RECTIFY_OPTIONS* pixwarpRectifyOptionsCreate(void);
void pixwarpRectifyOptionsDestroy(PIXWARP_RECTIFY_OPTIONS** poptions);

/* Of the upright result, as for pixwarpFindRectification. Since 1.2. */
l_ok pixwarpRectifyOptionsSetSize(PIXWARP_RECTIFY_OPTIONS* options, l_int32 w, l_int32 h);

/* As pixwarpDeskewOptionsSetOrient. An image in which no page is found is still turned upright. Since 1.2. */
l_ok pixwarpRectifyOptionsSetOrient(PIXWARP_RECTIFY_OPTIONS* options, l_int32 orient);

/* In millimetres on 35 mm film, which makes the proportions truer. With 0, a job takes each page's from its
 * EXIF. Since 1.2. */
l_ok pixwarpRectifyOptionsSetFocalLength(PIXWARP_RECTIFY_OPTIONS* options, l_float64 millimeters);

/* Corners of your own, as for pixwarpRectify, or NULL to find them. Using the options fails if they also
 * orient or give a focal length. Since 1.2. */
l_ok pixwarpRectifyOptionsSetCorners(PIXWARP_RECTIFY_OPTIONS* options, PTA* corners);

/* A PIXWARP_FILL_* value, for any part of the page that lies outside the image. By default that has the
 * paper's colour, or is white if the corners are your own. Since 1.2. */
l_ok pixwarpRectifyOptionsSetFill(PIXWARP_RECTIFY_OPTIONS* options, l_int32 fill, l_uint32 color);

/* A PIXWARP_FILTER_* value. Since 1.2. */
l_ok pixwarpRectifyOptionsSetFilter(PIXWARP_RECTIFY_OPTIONS* options, l_int32 filter);

/* As pixwarpFindRectification, with options. Since 1.2. */
PIXWARP_CORRECTION* pixwarpFindRectificationWith(PIX* pixs, const PIXWARP_RECTIFY_OPTIONS* options);

PIXWARP_END_DECLS

#endif
