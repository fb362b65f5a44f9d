/* Types and constants. Those without a PIXWARP prefix have Leptonica's names and values. */
#ifndef PIXWARP_TYPES_H
#define PIXWARP_TYPES_H

#include <stddef.h>

/* Of these headers; pixwarpVersion gives the library's. Headers before 1.2 have none of these macros. */
#define PIXWARP_VERSION_MAJOR 1
#define PIXWARP_VERSION_MINOR 2
#define PIXWARP_VERSION_PATCH 0
#define PIXWARP_VERSION_AT_LEAST(major, minor) \
  (PIXWARP_VERSION_MAJOR > (major) || (PIXWARP_VERSION_MAJOR == (major) && PIXWARP_VERSION_MINOR >= (minor)))

#ifdef __cplusplus
#define PIXWARP_BEGIN_DECLS extern "C" {
#define PIXWARP_END_DECLS }
#else
#define PIXWARP_BEGIN_DECLS
#define PIXWARP_END_DECLS
#endif

#ifndef LEPTONICA_ALLHEADERS_H

/* Defined when Pixwarp, rather than Leptonica, declares the mirrored API. */
#define PIXWARP_DECLARES_MIRROR

/* Leptonica's headers can't follow these. Their first declaration names this type, so GCC and Clang stop
 * there with the reason, for want of a file of that name. */
#if defined(__GNUC__) && !defined(LEPTONICA_ENVIRON_H) && !defined(SWIG)
#define l_intptr_t _Pragma("GCC dependency \"include Leptonica's allheaders.h before pixwarp.h\"") l_intptr_t
#endif

typedef int l_ok; /* 0 on success, 1 on failure */
typedef unsigned char l_uint8;
typedef int l_int32;
typedef unsigned int l_uint32;
typedef long long l_int64;
typedef float l_float32;
typedef double l_float64;

typedef struct Pix PIX;             /* an image */
typedef struct PixColormap PIXCMAP; /* the colours of an indexed image */
typedef struct Pta PTA;             /* an array of points */
typedef struct Box BOX;             /* a rectangle */
typedef struct Boxa BOXA;           /* an array of rectangles */

/* `incolor`: what is brought in where the source has no pixel. */
enum { L_BRING_IN_WHITE = 1, L_BRING_IN_BLACK = 2 };

/* How an array takes or gives an element. */
enum { L_NOCOPY = 0, L_INSERT = 0, L_COPY = 1, L_CLONE = 2 };

enum { L_ROTATE_AREA_MAP = 1, L_ROTATE_SHEAR = 2, L_ROTATE_SAMPLING = 3 };

/* What pixScaleGrayMinMax keeps of each cell. Since 1.1. */
enum { L_CHOOSE_MIN = 1, L_CHOOSE_MAX = 2, L_CHOOSE_MAXDIFF = 3 };

/* Where the top of the text is. Since 1.1. */
enum {
  L_TEXT_ORIENT_UNKNOWN = 0,
  L_TEXT_ORIENT_UP = 1,
  L_TEXT_ORIENT_LEFT = 2,
  L_TEXT_ORIENT_DOWN = 3,
  L_TEXT_ORIENT_RIGHT = 4
};

enum {
  REMOVE_CMAP_TO_BINARY = 0,
  REMOVE_CMAP_TO_GRAYSCALE = 1,
  REMOVE_CMAP_TO_FULL_COLOR = 2,
  REMOVE_CMAP_WITH_ALPHA = 3,
  REMOVE_CMAP_BASED_ON_SRC = 4
};

enum {
  L_SEVERITY_EXTERNAL = 0,
  L_SEVERITY_ALL = 1,
  L_SEVERITY_DEBUG = 2,
  L_SEVERITY_INFO = 3,
  L_SEVERITY_WARNING = 4,
  L_SEVERITY_ERROR = 5,
  L_SEVERITY_NONE = 6
};

/* File formats. Pixwarp reads and writes JPEG, PNG and TIFF; it refuses the others by name. */
enum {
  IFF_UNKNOWN = 0,
  IFF_BMP = 1,
  IFF_JFIF_JPEG = 2,
  IFF_PNG = 3,
  IFF_TIFF = 4, /* uncompressed */
  IFF_TIFF_PACKBITS = 5,
  IFF_TIFF_RLE = 6,
  IFF_TIFF_G3 = 7,
  IFF_TIFF_G4 = 8,
  IFF_TIFF_LZW = 9,
  IFF_TIFF_ZIP = 10,
  IFF_PNM = 11,
  IFF_PS = 12,
  IFF_GIF = 13,
  IFF_JP2 = 14,
  IFF_WEBP = 15,
  IFF_LPDF = 16,
  IFF_TIFF_JPEG = 17,
  IFF_DEFAULT = 18, /* the format that the image was read from if that suits it; otherwise a lossless one */
  IFF_SPIX = 19
};

/* Raster operations. Combine PIX_SRC and PIX_DST with |, &, ^ and PIX_NOT to get any of the sixteen. */
#define PIX_SRC (0xc)
#define PIX_DST (0xa)
#define PIX_NOT(op) ((op) ^ 0x0f)
#define PIX_CLR (0x0)
#define PIX_SET (0xf)
#define PIX_PAINT (PIX_SRC | PIX_DST)
#define PIX_MASK (PIX_SRC & PIX_DST)
#define PIX_SUBTRACT (PIX_DST & (PIX_SRC ^ 0x0f))
#define PIX_XOR (PIX_SRC ^ PIX_DST)

#endif

#endif
