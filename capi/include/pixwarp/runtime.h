/* Errors, messages, threads and limits. */
#ifndef PIXWARP_RUNTIME_H
#define PIXWARP_RUNTIME_H

#include "types.h"

PIXWARP_BEGIN_DECLS

/* What pixwarpLastErrorCode returns. */
enum {
  PIXWARP_OK = 0,
  PIXWARP_ERROR_ARGUMENT = 1,    /* a NULL, a wrong depth or count, a value out of range */
  PIXWARP_ERROR_DEGENERATE = 2,  /* repeated or collinear points, a singular transform */
  PIXWARP_ERROR_LIMIT = 3,       /* an image past the size limit */
  PIXWARP_ERROR_MEMORY = 4,      /* a failed allocation */
  PIXWARP_ERROR_IO = 5,          /* a file that can't be opened, read or written */
  PIXWARP_ERROR_FORMAT = 6,      /* a damaged or truncated file */
  PIXWARP_ERROR_UNSUPPORTED = 7, /* a format or a combination that Pixwarp doesn't handle */
  PIXWARP_ERROR_INTERNAL = 8,    /* a fault in Pixwarp */
  PIXWARP_ERROR_CANCELLED = 9,   /* a job's progress function said to stop; since 1.1 */
  PIXWARP_ERROR_MISMATCH = 10    /* a page that is not of the template's form; since 1.1 */
};

/* The calling thread's latest error message, or "" if there has been none. Like errno, it outlasts later
 * calls that succeed. The library owns the text, which the thread's next failure overwrites. */
const char* pixwarpLastError(void);

/* The kind of that error, or PIXWARP_OK. */
l_int32 pixwarpLastErrorCode(void);

/* The calling thread's latest warning, or "": something went ahead, but perhaps not as wanted. */
const char* pixwarpLastWarning(void);

/* Forgets the calling thread's latest error and warning. */
void pixwarpClearError(void);

/* Sets how many threads all callers together may keep busy. 0 restores the default: the environment's
 * PIXWARP_THREADS, or else the CPUs that the process may run on, within its CPU quota. A limit on its address
 * space (ulimit -v) lowers either, to one thread for every 288 MiB. Fails on a negative count. */
l_ok pixwarpSetThreads(l_int32 n);
l_int32 pixwarpGetThreads(void);

/* Sets how many bytes the pages of all jobs together may take. A page waits until there is room for it, and
 * one that is larger than the budget until it is alone. 0 restores the default: half of the machine's memory,
 * or of what a container or a limit on the process allows. Fails on any other number under 1 MiB. Since 1.2.
 */
l_ok pixwarpSetMemoryBudget(l_int64 bytes);
l_int64 pixwarpGetMemoryBudget(void);

/* Sets the most pixels that an image may have; 0 restores the default of 2^30. Whatever the limit, a raster
 * stays under 2 GiB. Fails on a negative limit. */
l_ok pixwarpSetPixelLimit(l_int64 pixels);
l_int64 pixwarpGetPixelLimit(void);

/* "major.minor.patch". The library owns the text. */
const char* pixwarpVersion(void);

/* The instruction set in use: "avx512", "avx2", "sse4", "neon" or "scalar". The library owns the text. */
const char* pixwarpSimdTarget(void);

#ifdef PIXWARP_DECLARES_MIRROR

/* Frees an array that the library returned. Does nothing with NULL. */
void lept_free(void* ptr);

/* Shows only messages of at least this L_SEVERITY_*, and returns the previous threshold.
 * L_SEVERITY_EXTERNAL takes the threshold from the environment's LEPT_MSG_SEVERITY, as loading the library
 * does. */
l_int32 setMsgSeverity(l_int32 newsev);

/* Sends messages to `handler`, on the thread that caused them. NULL restores stderr. */
void leptSetStderrHandler(void (*handler)(const char*));

#endif

PIXWARP_END_DECLS

#endif
