/* Leptonica's calls for the skew and orientation of a page, with Pixwarp's own estimates. They take any
 * depth, and search 45 degrees either way. deskew.h does the same jobs with options, and gives the transform.
 *
 * Angles here are in DEGREES: the clockwise rotation that makes the lines level, or plumb on a page that lies
 * on its side. They are measured in pixels, as pixRotate takes them, even where pixels aren't square. An
 * angle that is within its own uncertainty is given as 0. A confidence of 3 or more means that the angle can
 * be trusted; a blank page or a photograph gets less. */
#ifndef PIXWARP_SKEW_H
#define PIXWARP_SKEW_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

l_ok pixFindSkew(PIX* pixs, l_float32* pangle, l_float32* pconf);

/* The same, but an angle beyond `sweeprange` gets no confidence. The reductions must be 1, 2, 4 or 8, with
 * `redsearch` no more than `redsweep`. They and the two steps change nothing: the search picks its own.
 * Since 1.1. */
l_ok pixFindSkewSweepAndSearch(PIX* pixs, l_float32* pangle, l_float32* pconf, l_int32 redsweep,
                               l_int32 redsearch, l_float32 sweeprange, l_float32 sweepdelta,
                               l_float32 minbsdelta);

/* The page rotated on paper about its centre, at its own size, with white brought in; or a clone if the
 * confidence is below 3 or the angle below 0.1 degree. 1 bpp stays 1 bpp; other depths are interpolated.
 * `redsearch` must be 0, 1, 2 or 4, and changes nothing. Lines count whichever way they run, so pixDeskewBoth
 * is pixDeskew. */
PIX* pixDeskew(PIX* pixs, l_int32 redsearch);
PIX* pixDeskewBoth(PIX* pixs, l_int32 redsearch); /* since 1.1 */
PIX* pixFindSkewAndDeskew(PIX* pixs, l_int32 redsearch, l_float32* pangle, l_float32* pconf);

/* The same within `sweeprange` degrees (0, or more than 45, means 45), and on the image thresholded at
 * `thresh` unless that is 0. `redsweep` is like `redsearch`, and `sweepdelta` changes nothing either. */
PIX* pixDeskewGeneral(PIX* pixs, l_int32 redsweep, l_float32 sweeprange, l_float32 sweepdelta,
                      l_int32 redsearch, l_int32 thresh, l_float32* pangle, l_float32* pconf);

/* How sure it is that the top of the text is up (negative: down), and that it is left (negative: right).
 * On this scale 8 can be trusted. Both are 0 for a page that it can't judge. The page need not be level.
 * `mincount` and `debug` change nothing. Since 1.1. */
l_ok pixOrientDetect(PIX* pixs, l_float32* pupconf, l_float32* pleftconf, l_int32 mincount, l_int32 debug);

/* An L_TEXT_ORIENT_* value. It is known if neither confidence is 0, and the size of one exceeds both
 * `minupconf` (0 means 8) and `minratio` (0 means 2.5) times the other's. Since 1.1. */
l_ok makeOrientDecision(l_float32 upconf, l_float32 leftconf, l_float32 minupconf, l_float32 minratio,
                        l_int32* porient, l_int32 debug);

/* A new image, turned upright by those two calls or else a copy. *protation is the clockwise turn that it was
 * given: 0, 90, 180 or 270. Since 1.1. */
PIX* pixOrientCorrect(PIX* pixs, l_float32 minupconf, l_float32 minratio, l_float32* pupconf,
                      l_float32* pleftconf, l_int32* protation, l_int32 debug);

#endif

PIXWARP_END_DECLS

#endif
