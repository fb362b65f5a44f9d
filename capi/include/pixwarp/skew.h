/* Finding and removing the skew of a page, within 45 degrees either way, at any depth.
 *
 * Angles here are in DEGREES: the clockwise rotation that makes the lines level. A confidence of 3 or more
 * means that the angle can be trusted; a blank page or a photograph gets less. */
#ifndef PIXWARP_SKEW_H
#define PIXWARP_SKEW_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

l_ok pixFindSkew(PIX* pixs, l_float32* pangle, l_float32* pconf);

/* The page rotated about its centre, at its own size, with white brought in; or a clone if the confidence is
 * below 3 or the angle below 0.1 degree. 1 bpp stays 1 bpp; other depths are interpolated. `redsearch` must
 * be 0, 1, 2 or 4, and changes nothing: the search picks its own resolution. */
PIX* pixDeskew(PIX* pixs, l_int32 redsearch);
PIX* pixFindSkewAndDeskew(PIX* pixs, l_int32 redsearch, l_float32* pangle, l_float32* pconf);

/* The same within `sweeprange` degrees (0, or more than 45, means 45), and on the image thresholded at
 * `thresh` unless that is 0. `redsweep` is like `redsearch`, and `sweepdelta` changes nothing either. */
PIX* pixDeskewGeneral(PIX* pixs, l_int32 redsweep, l_float32 sweeprange, l_float32 sweepdelta,
                      l_int32 redsearch, l_int32 thresh, l_float32* pangle, l_float32* pconf);

#endif

PIXWARP_END_DECLS

#endif
