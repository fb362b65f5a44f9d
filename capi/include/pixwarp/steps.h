/* Jobs of several steps, over a file or one image.
 *
 * Each step measures the page as the earlier ones leave it, and the page is resampled once, at the end. What
 * a step cuts away stays away. A step may make two pages of one, which are its parts: the later steps take
 * each by itself. Since 1.2. */
#ifndef PIXWARP_STEPS_H
#define PIXWARP_STEPS_H

#include "job.h"

PIXWARP_BEGIN_DECLS

/* The steps of one job and then those of the other, at most 64. Both may be destroyed before the chain. A
 * page fails if a bilinear warp follows a step that moved it, or a projective one follows a bilinear. */
PIXWARP_JOB* pixwarpJobCreateChain(const PIXWARP_JOB* first, const PIXWARP_JOB* second);

/* The job for some of each file's pages, such as "1-3,7,10-", "odd" or "even", counted from 1. A page that no
 * step is for is taken as it is, unread. */
PIXWARP_JOB* pixwarpJobCreateForPages(const PIXWARP_JOB* job, const char* pages);

/* Turns Latin, Cyrillic or Greek text upright, by quarter turns alone. */
PIXWARP_JOB* pixwarpJobCreateOrient(void);

enum { PIXWARP_ORDER_NO_SPLIT = 0, PIXWARP_ORDER_LEFT_TO_RIGHT = 1, PIXWARP_ORDER_RIGHT_TO_LEFT = 2 };

/* Cuts an upright spread at its gutter, into two parts in that order. Any other page stays whole, with
 * PIXWARP_DOUBT_GUTTER if it may be a spread. Unless `force` is 0, every page is cut, at the best place. */
PIXWARP_JOB* pixwarpJobCreateSplit(l_int32 order, l_int32 force);

/* Draws a curled or folded page flat, on a canvas that holds all of the sheet. A flat page is kept. So is one
 * that gives too little to go on, or wouldn't come out straighter, with PIXWARP_DOUBT_CURL.
 *
 * `focal_length` is in millimetres on 35 mm film, or 0 for each page's EXIF. The options give the fill and
 * the filter. If they orient, or choose PIXWARP_CANVAS_PAGE or CONTENT, the steps "orient" and "crop" follow.
 * Without options the fill is PIXWARP_FILL_PAPER, which matches the page if it is cropped, and otherwise what
 * it lies on. */
PIXWARP_JOB* pixwarpJobCreateDewarp(l_float64 focal_length, const PIXWARP_DESKEW_OPTIONS* options);

enum {
  PIXWARP_SKIP_ORIENT = 1,
  PIXWARP_SKIP_CROP = 2,    /* and so RECTIFY, which crops */
  PIXWARP_SKIP_RECTIFY = 4, /* and so DEWARP, which rectifies */
  PIXWARP_SKIP_DESKEW = 8,
  PIXWARP_SKIP_DEWARP = 16
};

/* Does what each page needs to be upright, cropped, flat and level, whether it is a scan or a
 * photograph. `skip` is 0 or a sum of PIXWARP_SKIP_* values. With a PIXWARP_ORDER_* other than NO_SPLIT, it
 * splits spreads first. Its steps are those of "orient" and "split" if it splits, "dewarp", "rectify" and
 * "deskew". The options give only the fill, the filter and the largest angle; without any, the fill is the
 * paper's colour. */
PIXWARP_JOB* pixwarpJobCreateAuto(l_int32 skip, l_int32 order, const PIXWARP_DESKEW_OPTIONS* options);

/* A step of your own. It borrows a copy of the page so far, and several threads may call it at once. It sets
 * *ppixd to an image that the job then owns, or leaves it NULL to keep the page. It returns 0 to go on, or
 * anything else to cancel. */
typedef l_int32 (*PIXWARP_FUNCTION)(PIX* pixs, l_int32 index, PIX** ppixd, void* context);

/* If its pixels are new, the later steps start from those, and so may resample again. New pixels of the same
 * size are taken not to have moved; after any others, the page has no correction.
 *
 * With a NULL function, a page stops at this step and waits: see pixwarpPageResume. Java and Ruby work so.
 * The calls that take a page all the way, such as pixwarpJobRun, fail with such a job. */
PIXWARP_JOB* pixwarpJobCreateFunction(PIXWARP_FUNCTION function, void* context);

/* The image after the job; a clone if there is nothing to do. Fails if it is split. */
PIX* pixwarpJobApply(const PIXWARP_JOB* job, PIX* pixs);

/* These take an image, or a document's page, through the steps, and draw nothing yet. The page holds a clone
 * of the image, and can't be added to a writer. A document's page that fails has the result FAILED. */
PIXWARP_PAGE* pixwarpJobMeasure(const PIXWARP_JOB* job, PIX* pixs);
PIXWARP_PAGE* pixwarpJobMeasurePage(const PIXWARP_JOB* job, const PIXWARP_DOCUMENT* document, l_int32 index);

/* At least 1. Parts count from 0, and pixwarpPageGetCorrection gives the first's. */
l_int32 pixwarpPageGetPartCount(const PIXWARP_PAGE* page);
PIXWARP_CORRECTION* pixwarpPageGetPartCorrection(const PIXWARP_PAGE* page, l_int32 part);

/* Of a page that was only measured. A clone if there is nothing to do. */
PIX* pixwarpPageDrawPart(const PIXWARP_PAGE* page, l_int32 part);

/* Once the page is added: the name of the part's file, which is "" for memory, and its index among that
 * file's pages. */
const char* pixwarpPageGetOutputName(const PIXWARP_PAGE* page, l_int32 part);
l_int32 pixwarpPageGetOutputIndex(const PIXWARP_PAGE* page, l_int32 part);

/* Which of the job's own functions the page waits for, counted from 1; or 0 if it is through. */
l_int32 pixwarpPageGetWaitingStep(const PIXWARP_PAGE* page);

/* A copy of the page so far, or of the part whose turn it is. */
PIX* pixwarpPageCopyWaitingImage(const PIXWARP_PAGE* page);

/* A new page, which has gone on with these pixels, or with its own if they are NULL. It may wait again. */
PIXWARP_PAGE* pixwarpPageResume(const PIXWARP_PAGE* page, PIX* pixs);

PIXWARP_END_DECLS

#endif
