/* Jobs over whole files, which keep all that a file says besides its pixels.
 *
 * A page is written like its original: the same format, compression, depth, palette and JPEG tables, with its
 * resolution, ICC profile, XMP, IPTC, EXIF and other tags. Whatever can't be carried gets a warning that
 * names it. A page that needs no change is copied without being encoded again, and so is one that is damaged.
 * In a PDF, affine work changes only matrices and boxes, and steps that need pixels pass over a page that is
 * no scan. Since 1.1. */
#ifndef PIXWARP_JOB_H
#define PIXWARP_JOB_H

#include "align.h"
#include "deskew.h"
#include "document.h"
#include "general.h"
#include "rectify.h"

PIXWARP_BEGIN_DECLS

/* What is done to each page. A job has its own copy of its arguments and never changes, so threads may share
 * it. Options may be NULL. Whatever they say, a page keeps its depth and palette, as
 * pixwarpDeskewOptionsSetKeepDepth describes, unless it is given a transparent border. */
typedef struct PixwarpJob PIXWARP_JOB;

PIXWARP_JOB* pixwarpJobCreateDeskew(const PIXWARP_DESKEW_OPTIONS* options);

/* Clockwise, in DEGREES and on paper, with the options' canvas, fill and filter. Quarter turns move pixels
 * without blending. A JPEG file then loses nothing if its size allows, and is otherwise compressed again. */
PIXWARP_JOB* pixwarpJobCreateRotate(l_float64 degrees, const PIXWARP_DESKEW_OPTIONS* options);

/* As pixwarpWarp and pixwarpRectify do. */
PIXWARP_JOB* pixwarpJobCreateWarp(const PIXWARP_TRANSFORM* transform, const PIXWARP_OPTIONS* options);
PIXWARP_JOB* pixwarpJobCreateRectify(PTA* corners, l_int32 w, l_int32 h);

/* As pixwarpFindRectification and pixwarpFindAlignment do. An image in which no page is found is kept, with a
 * warning. A page of another form fails. The template may be destroyed before the job. */
PIXWARP_JOB* pixwarpJobCreateAutoRectify(l_int32 w, l_int32 h);
PIXWARP_JOB* pixwarpJobCreateAutoRectifyWith(const PIXWARP_RECTIFY_OPTIONS* options); /* since 1.2 */
PIXWARP_JOB* pixwarpJobCreateAlign(const PIXWARP_TEMPLATE* form, l_int32 family,
                                   const PIXWARP_OPTIONS* options);

/* By factors, or to a size in which a side of 0 keeps the proportions. The resolution follows. `filter` is a
 * PIXWARP_FILTER_* value, and the default at 1 bpp is SMOOTH. */
PIXWARP_JOB* pixwarpJobCreateScale(l_float64 scalex, l_float64 scaley, l_int32 filter);
PIXWARP_JOB* pixwarpJobCreateScaleToSize(l_int32 w, l_int32 h, l_int32 filter);

/* As pixwarpThumbnail does, so the depth may change. A PDF's page that stays in a PDF only gets smaller on
 * paper, unless the writer resamples. Since 1.2. */
PIXWARP_JOB* pixwarpJobCreateThumbnail(l_int32 w, l_int32 h);

/* Reads each page and changes none. That finds damage, and with a writer's format it converts. */
PIXWARP_JOB* pixwarpJobCreateKeep(void);

void pixwarpJobDestroy(PIXWARP_JOB** pjob);

/* About how many bytes a page takes on its way through the job, which may be NULL. That is its share of
 * pixwarpGetMemoryBudget, and says how many pages threads of your own should have in hand. 0 if it fails.
 * Since 1.2. */
l_int64 pixwarpJobEstimateMemory(const PIXWARP_JOB* job, const PIXWARP_DOCUMENT* document, l_int32 index);

/* A page that is ready to be written, and its report. */
typedef struct PixwarpPage PIXWARP_PAGE;

/* Is shown each page once it is written, in order and on the calling thread, and only borrows it. Returns 0
 * to go on, or anything else to cancel. */
typedef l_int32 (*PIXWARP_PROGRESS)(const PIXWARP_PAGE* page, l_int32 page_count, void* context);

/* Runs the job over a whole file, with pages side by side and within pixwarpGetMemoryBudget.
 * The two names may be the same. `progress` and `pfailed` may be NULL; without `progress`, what the pages'
 * reports say goes out as warnings.
 *
 * A page that fails is no failure of the call: it is copied as it is, and counted in *pfailed. If the call
 * fails or is cancelled (PIXWARP_ERROR_CANCELLED), `outfile` stays as it was. */
l_ok pixwarpJobRun(const PIXWARP_JOB* job, const char* infile, const char* outfile, PIXWARP_PROGRESS progress,
                   void* context, l_int32* pfailed);

/* The same in steps, for other sources, formats and orders of pages, or for pixels of your own. */
typedef struct PixwarpDocumentWriter PIXWARP_DOCUMENT_WRITER;

/* Beside the IFF_* values, of which IFF_DEFAULT here means TIFF with G4 at 1 bpp and Deflate otherwise. */
enum {
  PIXWARP_FORMAT_BY_NAME = 0,    /* by the name's ending, if it has one that we know; otherwise ORIGINAL */
  PIXWARP_FORMAT_ORIGINAL = 100, /* that of the first document */
  PIXWARP_FORMAT_TIFF = 101,     /* TIFF, with each page's own compression */
  PIXWARP_FORMAT_OTHER = 102     /* one that Pixwarp doesn't write, such as GIF; since 1.2 */
};

/* What a name's ending says, in any letter case: PIXWARP_FORMAT_TIFF, IFF_PNG, IFF_JFIF_JPEG, IFF_LPDF or
 * PIXWARP_FORMAT_OTHER; or PIXWARP_FORMAT_ORIGINAL if it is that of no format we know. Since 1.2. */
l_int32 pixwarpFormatOfName(const char* filename);

/* `quality` is from 1 to 100; or 0 for a JPEG page's own, and 90 for any other. A page is encoded again if
 * the format or the quality asks for that. Nothing shows in the file until the writer is finished. */
PIXWARP_DOCUMENT_WRITER* pixwarpDocumentWriterCreate(const char* filename, l_int32 format, l_int32 quality);
PIXWARP_DOCUMENT_WRITER* pixwarpDocumentWriterCreateMem(l_int32 format, l_int32 quality);

/* A PDF's page that stays in a PDF is moved by a matrix, if one will do, and keeps its images as they are.
 * With `resample`, it gets new ones. This and the next two fail once a page has been prepared. Since 1.2. */
l_ok pixwarpDocumentWriterSetResample(PIXWARP_DOCUMENT_WRITER* writer, l_int32 resample);

/* A signed PDF's pages are kept, with a warning, and no other PDF takes them. With `drop`, they are treated
 * as any others, and a file that changes loses its signatures. Since 1.2. */
l_ok pixwarpDocumentWriterSetDropSignatures(PIXWARP_DOCUMENT_WRITER* writer, l_int32 drop);

/* With `numbered`, a writer to a PNG or JPEG file takes any number of pages, which become a-1.jpg, a-2.jpg
 * and so on. Since 1.2. */
l_ok pixwarpDocumentWriterSetNumbered(PIXWARP_DOCUMENT_WRITER* writer, l_int32 numbered);

/* Adds all of a document's pages, as pixwarpJobRun does. `job` is as for pixwarpDocumentWriterPrepare. A
 * failure abandons the writer. */
l_ok pixwarpDocumentWriterAddAll(PIXWARP_DOCUMENT_WRITER* writer, const PIXWARP_DOCUMENT* document,
                                 const PIXWARP_JOB* job, PIXWARP_PROGRESS progress, void* context,
                                 l_int32* pfailed);

/* Does all the work on one page but writing it; any threads may do so at once. With a NULL job the page is
 * taken as it is, unread. A page that can't be read or warped becomes a copy whose result is FAILED, and the
 * call itself fails only if the writer's format can't take that copy. */
PIXWARP_PAGE* pixwarpDocumentWriterPrepare(PIXWARP_DOCUMENT_WRITER* writer, const PIXWARP_DOCUMENT* document,
                                           l_int32 index, const PIXWARP_JOB* job);

/* The same with other pixels, which are written like that page's. They bring their resolution, but not their
 * text. */
PIXWARP_PAGE* pixwarpDocumentWriterPrepareImage(PIXWARP_DOCUMENT_WRITER* writer,
                                                const PIXWARP_DOCUMENT* document, l_int32 index, PIX* pix);

/* Writes a page that this writer prepared, once. Its report stays. Only a TIFF or a PDF takes a second page.
 * In the other formats a page that was split becomes a-1.jpg and a-2.jpg, and the writer's a.jpg stays as it
 * was. */
l_ok pixwarpDocumentWriterAdd(PIXWARP_DOCUMENT_WRITER* writer, PIXWARP_PAGE* page);

/* Whether such numbered files may replace others. If not, as at first, finishing fails when one of their
 * names is taken by a file with other bytes. Since 1.2. */
l_ok pixwarpDocumentWriterSetOverwrite(PIXWARP_DOCUMENT_WRITER* writer, l_int32 overwrite);

/* Completes the file, or for a writer to memory gives its bytes; free *pdata with lept_free. Fail if no page
 * was added. A file none of whose pages changed is the same as its original, byte for byte. */
l_ok pixwarpDocumentWriterFinish(PIXWARP_DOCUMENT_WRITER* writer);
l_ok pixwarpDocumentWriterFinishMem(PIXWARP_DOCUMENT_WRITER* writer, l_uint8** pdata, size_t* psize);

/* Leaves the file as it was. The writer can then only be destroyed. */
l_ok pixwarpDocumentWriterAbandon(PIXWARP_DOCUMENT_WRITER* writer);

/* Sets *pwriter to NULL. Warns if that drops pages of a writer that was neither finished nor abandoned. */
void pixwarpDocumentWriterDestroy(PIXWARP_DOCUMENT_WRITER** pwriter);

void pixwarpPageDestroy(PIXWARP_PAGE** ppage);

enum {
  PIXWARP_PAGE_CHANGED = 1,
  PIXWARP_PAGE_KEPT = 2,  /* it needed no change, though another format may have had it encoded again */
  PIXWARP_PAGE_FAILED = 3 /* it is copied as it was */
};

/* Its index in its document, and one of those results. */
l_int32 pixwarpPageGetIndex(const PIXWARP_PAGE* page);
l_int32 pixwarpPageGetResult(const PIXWARP_PAGE* page);

/* What the job found and did, as a new correction: its angle, quarter turns, corners and confidences, the
 * size of the result, and the transform from the upright page's pixels to the result's. Only estimates have
 * confidences. Of several steps, the angles add up, and the last estimate gives the confidence. Gives NULL,
 * which is no error, for a page that failed, was not read, or has pixels of your own that moved it. */
PIXWARP_CORRECTION* pixwarpPageGetCorrection(const PIXWARP_PAGE* page);

/* The page owns these texts. The error is "" unless it failed. */
l_int32 pixwarpPageGetWarningCount(const PIXWARP_PAGE* page);
const char* pixwarpPageGetWarning(const PIXWARP_PAGE* page, l_int32 index);
const char* pixwarpPageGetError(const PIXWARP_PAGE* page);

PIXWARP_END_DECLS

#endif
