/* The choices that several functions share, and their names in the command and in Ruby. */
#ifndef PIXWARP_CHOICES_H
#define PIXWARP_CHOICES_H

#include "types.h"

PIXWARP_BEGIN_DECLS

/* All filters but NEAREST average over each result pixel where the image shrinks, and weigh colour by alpha.
 */
enum {
  PIXWARP_FILTER_DEFAULT = 0, /* NEAREST at 1 bpp, otherwise LINEAR */
  PIXWARP_FILTER_NEAREST = 1, /* keeps the depth and a colormap */
  PIXWARP_FILTER_LINEAR = 2,  /* on 1024x1024 subpixels, rounded; gives 8, 16 or 32 bpp */
  PIXWARP_FILTER_BICUBIC = 3, /* Catmull-Rom, likewise */
  PIXWARP_FILTER_SMOOTH = 4,  /* for 1 bpp text: interpolates, then thresholds to 1 bpp; otherwise LINEAR */
  PIXWARP_FILTER_LANCZOS3 = 5 /* as LINEAR, but sharpest and slowest, on 6x6 pixels; since 1.1 */
};

/* What a result shows. Since 1.1. */
enum {
  PIXWARP_CANVAS_SAME = 0, /* the page's size, with its sides swapped if it is turned on to its side */
  PIXWARP_CANVAS_FIT = 1,  /* large enough that nothing is cut off */
  /* The page alone, without the scanner's bed, a book's binding or the facing page. If none of those shows it
   * is SAME, or as much larger as holds all the text. */
  PIXWARP_CANVAS_PAGE = 2,
  PIXWARP_CANVAS_CONTENT = 3 /* the page's text and pictures, with a margin, or else PAGE; since 1.2 */
};

/* Since 1.2. */
enum { PIXWARP_UNIT_PIXELS = 0, PIXWARP_UNIT_MILLIMETERS = 1, PIXWARP_UNIT_INCHES = 2 };

/* What a result shows where the source has no pixel. Since 1.2. */
enum {
  PIXWARP_FILL_COLOR = 0, /* the colour that is given with it, as 0xRRGGBBAA; since 1.1 */
  PIXWARP_FILL_PAPER = 1, /* the commonest colour towards the image's edges; since 1.1 */
  PIXWARP_FILL_WHITE = 2,
  PIXWARP_FILL_BLACK = 3,
  PIXWARP_FILL_TRANSPARENT = 4, /* a page that is warped becomes RGBA */
  PIXWARP_FILL_REPEAT = 5,      /* the image's edge goes on for ever */
  PIXWARP_FILL_KEEP = 6         /* only for pixwarpWarp: `pixd` keeps its own pixels there */
};

/* The names of one kind of choice, with a space between them: "ltr rtl" for "order". The kinds are "canvas",
 * "colors", "compression", "doubt", "family", "fill", "filter", "format", "metadata", "order", "result",
 * "step", "trait" and "unit". Later versions may add names. The library owns the text. Since 1.2. */
const char* pixwarpChoiceNames(const char* kind);

/* The constant that a name stands for, such as PIXWARP_FILTER_BICUBIC for "filter" and "bicubic". The error
 * for any other name lists the right ones. Since 1.2. */
l_ok pixwarpChoiceValue(const char* kind, const char* name, l_int32* pvalue);

PIXWARP_END_DECLS

#endif
