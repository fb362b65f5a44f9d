/* TIFF, PNG, JPEG and scanned PDF, in files and in memory.
 *
 * Reading finds the format from the content, applies a stored orientation, and gives a bilevel page as plain
 * 1 bpp. It fails on an unreadable, truncated, damaged, unsupported or oversized file, and warns of slight
 * damage.
 *
 * Writing replaces a file only once the new one is complete. It fails if the format can't hold the image's
 * depth (G3, G4 and RLE are for 1 bpp), and warns if the format drops precision, or alpha, which is blended
 * onto white.
 *
 * On Windows, file names are UTF-8. */
#ifndef PIXWARP_FILES_H
#define PIXWARP_FILES_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* The image, or the first page. */
PIX* pixRead(const char* filename);
PIX* pixReadMem(const l_uint8* data, size_t size);

/* Page `n`, from 0. Here and below, a PNG or JPEG counts as a file of one page. */
PIX* pixReadTiff(const char* filename, l_int32 n);
PIX* pixReadMemTiff(const l_uint8* cdata, size_t size, l_int32 n);

/* Walks the pages in linear time. Start with *poffset at 0, and pass back what each call leaves there; it is
 * 0 again after the last page, and after a failure. A pipe gives only its first page: walk its bytes. */
PIX* pixReadFromMultipageTiff(const char* fname, size_t* poffset);
PIX* pixReadMemFromMultipageTiff(const l_uint8* cdata, size_t size, size_t* poffset);

/* Describes the first page without decoding it: its IFF_* format, its upright size, the stored bits per
 * sample and samples per pixel, and whether it has a colormap. */
l_ok pixReadHeader(const char* filename, l_int32* pformat, l_int32* pw, l_int32* ph, l_int32* pbps,
                   l_int32* pspp, l_int32* piscmap);
l_ok pixReadHeaderMem(const l_uint8* data, size_t size, l_int32* pformat, l_int32* pw, l_int32* ph,
                      l_int32* pbps, l_int32* pspp, l_int32* piscmap);

/* Writes in an IFF_* format. Free *pdata with lept_free. */
l_ok pixWrite(const char* fname, PIX* pix, l_int32 format);
l_ok pixWriteMem(l_uint8** pdata, size_t* psize, PIX* pix, l_int32 format);

/* `comptype` is an IFF_TIFF* format, or IFF_DEFAULT for G4 at 1 bpp and Deflate otherwise. Since 1.2,
 * PIXWARP_FORMAT_TIFF keeps the compression that the image was read with, if that suits it; pixWrite takes
 * that too. `modestr` is "w", or "a" to append a page. */
l_ok pixWriteTiff(const char* filename, PIX* pix, l_int32 comptype, const char* modestr);
l_ok pixWriteMemTiff(l_uint8** pdata, size_t* psize, PIX* pix, l_int32 comptype);

/* A `gamma` of 0 records none. */
l_ok pixWritePng(const char* filename, PIX* pix, l_float32 gamma);

/* `quality` is from 1 to 100, or 0 for 75. */
l_ok pixWriteJpeg(const char* filename, PIX* pix, l_int32 quality, l_int32 progressive);

/* By the name's ending, in any case: .tif or .tiff (as IFF_DEFAULT above), .png, .jpg, .jpeg, .jpe, .jfif or
 * .pdf.
 */
l_ok pixWriteImpliedFormat(const char* filename, PIX* pix, l_int32 quality, l_int32 progressive);

#endif

/* The number of pages, without decoding any. Like pixReadTiff's `n`, it takes a TIFF's thumbnails for pages;
 * the documents of document.h don't. */
l_ok pixwarpCountPages(const char* filename, l_int32* pcount);
l_ok pixwarpCountPagesMem(const l_uint8* data, size_t size, l_int32* pcount);

/* As pixWriteMem, with the JPEG options of pixWriteJpeg. */
l_ok pixwarpWriteMemJpeg(l_uint8** pdata, size_t* psize, PIX* pix, l_int32 quality, l_int32 progressive);

/* Since 1.1. */
enum {
  PIXWARP_PACKING_QUICK = 0,   /* the default */
  PIXWARP_PACKING_SMALLEST = 1 /* many times slower, for the same pixels */
};

/* How hard all later writes, on any thread, work at making PNG, Deflate and JPEG small. Since 1.1. */
l_ok pixwarpSetPacking(l_int32 packing);
l_int32 pixwarpGetPacking(void);

/* Writes a multi-page TIFF a page at a time. The file shows none of the pages until the writer is finished.
 */
typedef struct PixwarpPageWriter PIXWARP_PAGE_WRITER;

/* `modestr` is "w", or "a" to add to the file's pages. */
PIXWARP_PAGE_WRITER* pixwarpPageWriterCreate(const char* filename, const char* modestr);
PIXWARP_PAGE_WRITER* pixwarpPageWriterCreateMem(void);

/* `comptype` is as for pixWriteTiff. After a failure to write, the writer can only be destroyed. */
l_ok pixwarpPageWriterAdd(PIXWARP_PAGE_WRITER* writer, PIX* pix, l_int32 comptype);

/* The same with IFF_TIFF_JPEG, at a `quality` from 1 to 100, or 0 for 75. Since 1.1. */
l_ok pixwarpPageWriterAddJpeg(PIXWARP_PAGE_WRITER* writer, PIX* pix, l_int32 quality);

/* Completes the file, or for a writer to memory gives its bytes; free *pdata with lept_free.
 * Fail if no page was added. */
l_ok pixwarpPageWriterFinish(PIXWARP_PAGE_WRITER* writer);
l_ok pixwarpPageWriterFinishMem(PIXWARP_PAGE_WRITER* writer, l_uint8** pdata, size_t* psize);

/* Frees the writer and sets *pwriter to NULL. If it was not finished, the file stays as it was, and there is
 * a warning if that drops pages. */
void pixwarpPageWriterDestroy(PIXWARP_PAGE_WRITER** pwriter);

PIXWARP_END_DECLS

#endif
