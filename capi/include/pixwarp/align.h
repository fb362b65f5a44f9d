/* Finding the points for a warp: where a scan lies on its form, and where the page is in a photograph. */
#ifndef PIXWARP_ALIGN_H
#define PIXWARP_ALIGN_H

#include "deskew.h"
#include "general.h"

PIXWARP_BEGIN_DECLS

/* A form that pages are aligned to, prepared once. It holds no image and never changes, so threads may share
 * it. A blank scan is best; a photograph will do. Fails with PIXWARP_ERROR_DEGENERATE if it has too little
 * print. */
typedef struct PixwarpTemplate PIXWARP_TEMPLATE;
PIXWARP_TEMPLATE* pixwarpTemplateCreate(PIX* pixs);
void pixwarpTemplateDestroy(PIXWARP_TEMPLATE** pform);

/* The same for pages that differ from it. Its print in the `ignored` boxes, which may be NULL, is left out.
 * With a `max_difference` above 0 and up to 1, a page that would be refused passes as another edition if no
 * more than that share of the rest is missing from it, or is other print. */
PIXWARP_TEMPLATE* pixwarpTemplateCreateWith(PIX* pixs, BOXA* ignored, l_float64 max_difference);

/* What draws a scan or a photograph of that form on the template's canvas, with the template's resolution.
 * `family` is PIXWARP_CONFORMAL, PIXWARP_AFFINE, PIXWARP_PROJECTIVE, or for paper that slipped or bowed,
 * PIXWARP_MESH. The options, which may be NULL, give
 * the filter and the border, and must choose no canvas; the default filter at 1 bpp is SMOOTH.
 *
 * Fails with PIXWARP_ERROR_MISMATCH, and says why, if the page is not of that form. It has
 * PIXWARP_DOUBT_ALIGNMENT if some of the print stays over about 0.4 mm from its place. */
PIXWARP_CORRECTION* pixwarpFindAlignment(PIX* pixs, const PIXWARP_TEMPLATE* form, l_int32 family,
                                         const PIXWARP_OPTIONS* options);

/* Of an alignment, from 0 to 1: the share of the template's print that is missing from the page, or is other
 * print. Otherwise 0. */
l_float64 pixwarpCorrectionGetDifference(const PIXWARP_CORRECTION* correction);

/* A picture of the page as it lies on the template, at about 115 dpi, that is red where the two differ. A
 * page that is refused has one too, unless they have nothing in common: that fails with
 * PIXWARP_ERROR_MISMATCH. */
PIX* pixwarpDrawDifferences(PIX* pixs, const PIXWARP_TEMPLATE* form, l_int32 family);

/* What draws the sheet, receipt or card in a photograph flat, out to its edges. If both sides are 0 it has
 * the paper's true proportions, at a size that loses no detail; if one is, it keeps those proportions.
 *
 * If no page is in view, or one fills the image, there is a warning, and the correction does nothing: it has
 * no corners, and a confidence of 0. It has PIXWARP_DOUBT_OUTLINE in the first case. */
PIXWARP_CORRECTION* pixwarpFindRectification(PIX* pixs, l_int32 w, l_int32 h);

/* New options, like NULL ones, estimate the size, don't orient, and know no lens. */
typedef struct PixwarpRectifyOptions PIXWARP_RECTIFY_OPTIONS;
PIXWARP_RECTIFY_OPTIONS* pixwarpRectifyOptionsCreate(void);
void pixwarpRectifyOptionsDestroy(PIXWARP_RECTIFY_OPTIONS** poptions);

/* Of the upright result, as for pixwarpFindRectification. */
l_ok pixwarpRectifyOptionsSetSize(PIXWARP_RECTIFY_OPTIONS* options, l_int32 w, l_int32 h);

/* As pixwarpDeskewOptionsSetOrient. An image in which no page is found is still turned upright. */
l_ok pixwarpRectifyOptionsSetOrient(PIXWARP_RECTIFY_OPTIONS* options, l_int32 orient);

/* In millimetres on 35 mm film, which makes the proportions truer. With 0, a job takes each page's from its
 * EXIF. */
l_ok pixwarpRectifyOptionsSetFocalLength(PIXWARP_RECTIFY_OPTIONS* options, l_float64 millimeters);

PIXWARP_CORRECTION* pixwarpFindRectificationWith(PIX* pixs, const PIXWARP_RECTIFY_OPTIONS* options);

PIXWARP_END_DECLS

#endif
