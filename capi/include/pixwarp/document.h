/* Documents: a TIFF, PNG, JPEG or PDF that is opened once, with all that it says of its pages. job.h writes
 * them. Since 1.1. */
#ifndef PIXWARP_DOCUMENT_H
#define PIXWARP_DOCUMENT_H

#include <stdio.h>

#include "types.h"

PIXWARP_BEGIN_DECLS

/* It never changes, so any threads may use it at once. Pages count from 0, and thumbnails aren't pages. */
typedef struct PixwarpDocument PIXWARP_DOCUMENT;

/* Flags for opening. */
enum {
  PIXWARP_SALVAGE = 1 /* a damaged or short page gives what can be read of it, on white, with a warning */
};

/* A file stays open until the document is destroyed, and must not be changed in place meanwhile. Bytes are
 * copied. A pipe or a stream is read to its end, up to 2 GiB, and the stream stays open. Fail only if no page
 * can be found: a damaged page fails when it is used. A PDF that needs a password is unsupported. */
PIXWARP_DOCUMENT* pixwarpDocumentOpen(const char* filename, l_int32 flags);
PIXWARP_DOCUMENT* pixwarpDocumentOpenMem(const l_uint8* data, size_t size, l_int32 flags);

/* On Windows, a FILE can only pass between programs that share the Universal C Runtime's DLL. */
#if !defined(_WIN32) || (defined(_UCRT) && (defined(_DLL) || defined(__MINGW32__)))
PIXWARP_DOCUMENT* pixwarpDocumentOpenStream(FILE* stream, l_int32 flags);
#endif

/* Sets *pdocument to NULL. Writers and prepared pages keep what they still need of it. */
void pixwarpDocumentDestroy(PIXWARP_DOCUMENT** pdocument);

l_int32 pixwarpDocumentGetPageCount(const PIXWARP_DOCUMENT* document);

/* The page as pixRead would give it: upright, and with 8 bits a channel if it has colours. A PDF's is as a
 * viewer shows its images, on the grid of the finest; one that is no scan is unsupported. */
PIX* pixwarpDocumentReadPage(const PIXWARP_DOCUMENT* document, l_int32 index);

/* What a page's samples stand for. A JPEG's YCbCr counts as RGB. */
enum {
  PIXWARP_COLORS_GRAY = 1, /* or black and white */
  PIXWARP_COLORS_PALETTE = 2,
  PIXWARP_COLORS_RGB = 3,
  PIXWARP_COLORS_CMYK = 4,
  PIXWARP_COLORS_YCBCR = 5,
  PIXWARP_COLORS_LAB = 6,
  PIXWARP_COLORS_OTHER = 7
};

/* Without decoding it: the page's IFF_* format (IFF_LPDF in a PDF, and IFF_UNKNOWN for a TIFF compression
 * that has none), its upright size, the stored bits per sample and samples per pixel, and a PIXWARP_COLORS_*
 * value. */
l_ok pixwarpDocumentDescribePage(const PIXWARP_DOCUMENT* document, l_int32 index, l_int32* pformat,
                                 l_int32* pw, l_int32* ph, l_int32* pbps, l_int32* pspp, l_int32* pcolors);

/* The name of what packs the page's pixels, or in a PDF those of its finest image: "deflate", "g3", "g4",
 * "jbig2", "jpeg", "jpeg2000", "lzw", "none", "other", "packbits" or "rle". The library owns the text.
 * Since 1.2. */
const char* pixwarpDocumentGetCompression(const PIXWARP_DOCUMENT* document, l_int32 index);

/* Every page of another format than PDF has only the first. Since 1.2. */
enum {
  PIXWARP_TRAIT_SCAN = 1,       /* it shows only images, and perhaps a stamp; or nothing */
  PIXWARP_TRAIT_TEXT_LAYER = 2, /* a scan, with text that doesn't show */
  PIXWARP_TRAIT_LAYERS = 4,     /* a scan of several images, masks or strips */
  PIXWARP_TRAIT_SIGNED = 8,     /* its file is, as for the next */
  PIXWARP_TRAIT_ENCRYPTED = 16
};

/* A sum of those. Since 1.2. */
l_ok pixwarpDocumentGetTraits(const PIXWARP_DOCUMENT* document, l_int32 index, l_int32* ptraits);

/* Whether the system's jbig2dec, which is under the AGPL, may be loaded to read JBIG2 in a PDF. It may at
 * first, and never if the environment's PIXWARP_JBIG2DEC is 0. Without it, such a page is unsupported.
 * Since 1.2. */
l_ok pixwarpSetJbig2Allowed(l_int32 allowed);
l_int32 pixwarpGetJbig2Allowed(void);

/* Of the upright page, in pixels per inch and not rounded; 0 if it is not known. */
l_ok pixwarpDocumentGetResolution(const PIXWARP_DOCUMENT* document, l_int32 index, l_float64* px,
                                  l_float64* py);

enum {
  PIXWARP_METADATA_ICC = 1,
  PIXWARP_METADATA_XMP = 2,
  PIXWARP_METADATA_IPTC = 3,
  PIXWARP_METADATA_EXIF = 4 /* in TIFF's form; for a TIFF's page, all tags but those of its storage */
};

/* One of these, with a size of 0 if the page has none. Free *pdata with lept_free. */
l_ok pixwarpDocumentGetMetadata(const PIXWARP_DOCUMENT* document, l_int32 index, l_int32 kind,
                                l_uint8** pdata, size_t* psize);

PIXWARP_END_DECLS

#endif
