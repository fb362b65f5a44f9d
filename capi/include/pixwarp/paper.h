/* Sizes on paper: a step that gives pages a resolution, and centres them on paper of one size.
 *
 * A page has no size on paper if it has no resolution, or one under 100, or was photographed in perspective.
 * It is then fitted to the paper; or with none, it is taken to have the area of A4, with a warning. Any other
 * page keeps its true size, and shrinks only if it doesn't fit. Since 1.2. */
#ifndef PIXWARP_PAPER_H
#define PIXWARP_PAPER_H

#include "job.h"

PIXWARP_BEGIN_DECLS

/* `size` is a name, such as "A4" or "letter"; or sides, such as "210x297mm", "6x9in" or "2000x3000px"; or
 * NULL or "" for each page's own. The paper lies upright or on its side, as the page does. "uniform" is the
 * least that holds the pages of pixwarpPaperHold, and never turns.
 *
 * `dpi` is the resolution both ways, or 0 for each page's own; on uniform paper, for the finest of them. */
typedef struct PixwarpPaper PIXWARP_PAPER;
PIXWARP_PAPER* pixwarpPaperCreate(const char* size, l_float64 dpi);
void pixwarpPaperDestroy(PIXWARP_PAPER** ppaper);

/* As for deskewing. The fill is at first PIXWARP_FILL_PAPER, and the default filter at 1 bpp is SMOOTH. */
l_ok pixwarpPaperSetFill(PIXWARP_PAPER* paper, l_int32 fill, l_uint32 color);
l_ok pixwarpPaperSetFilter(PIXWARP_PAPER* paper, l_int32 filter);

/* Makes uniform paper large enough for each part of a page from pixwarpJobMeasure or pixwarpJobMeasurePage,
 * and keeps nothing else of it. One that failed, or that no step was for, counts for nothing. Any threads may
 * do this at once. */
l_ok pixwarpPaperHold(PIXWARP_PAPER* paper, const PIXWARP_PAGE* page);

/* For the paper as it is now. Fails if it is uniform and holds no page. */
PIXWARP_JOB* pixwarpJobCreatePaper(const PIXWARP_PAPER* paper);

PIXWARP_END_DECLS

#endif
