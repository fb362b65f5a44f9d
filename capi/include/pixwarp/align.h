/* Aligning a scan or a photograph to the template of its form. Since 1.1. */
#ifndef PIXWARP_ALIGN_H
#define PIXWARP_ALIGN_H

#include "deskew.h"
#include "general.h"

PIXWARP_BEGIN_DECLS

/* A form that pages are aligned to, prepared once. It holds no image and never changes, so threads may share
 * it. A blank scan is best; a photograph will do. Fails with PIXWARP_ERROR_DEGENERATE if it has too little
 * content. */
typedef struct PixwarpTemplate PIXWARP_TEMPLATE;
PIXWARP_TEMPLATE* pixwarpTemplateCreate(PIX* pixs);
void pixwarpTemplateDestroy(PIXWARP_TEMPLATE** pform);

/* The same for pages that differ from it. Its content in the `ignored` boxes, which may be NULL, is left out.
 * With a `max_difference` above 0 and up to 1, a page that would be refused passes as another edition if no
 * more than that share of the rest is missing from it, or is other content. Since 1.2. */
PIXWARP_TEMPLATE* pixwarpTemplateCreateWith(PIX* pixs, BOXA* ignored, l_float64 max_difference);

/* What draws a scan or a photograph of that form on the template's canvas, with the template's resolution.
 * `family` is PIXWARP_CONFORMAL, PIXWARP_AFFINE, PIXWARP_PROJECTIVE, or for paper that slipped or bowed,
 * PIXWARP_MESH. The options, which may be NULL, give
 * the filter and the border, and must choose no canvas; the default filter at 1 bpp is SMOOTH.
 *
 * Fails with PIXWARP_ERROR_MISMATCH, and says why, if the page is not of that form. It has
 * PIXWARP_DOUBT_ALIGNMENT if some of the content stays over about 0.4 mm from its place. */
PIXWARP_CORRECTION* pixwarpFindAlignment(PIX* pixs, const PIXWARP_TEMPLATE* form, l_int32 family,
                                         const PIXWARP_OPTIONS* options);

/* A picture of the page as it lies on the template, at about 115 dpi, that is red where the two differ. A
 * page that is refused has one too, unless they have nothing in common: that fails with
 * PIXWARP_ERROR_MISMATCH. Since 1.2. */
PIX* pixwarpDrawDifferences(PIX* pixs, const PIXWARP_TEMPLATE* form, l_int32 family);

PIXWARP_END_DECLS

#endif
