/* Affine, projective and bilinear warps. The result has the source's size.
 *
 * DIRECTION. A warp's coefficients `vc` go BACKWARD, from a destination pixel (x, y) to a source position:
 *
 *   affine, 6      u = c0 x + c1 y + c2               v = c3 x + c4 y + c5
 *   projective, 8  u = (c0 x + c1 y + c2) / d         v = (c3 x + c4 y + c5) / d     d = c6 x + c7 y + 1
 *   bilinear, 8    u = c0 x + c1 y + c2 x y + c3      v = c4 x + c5 y + c6 x y + c7
 *
 * The Pta forms take the destination points `ptad` FIRST, and move each point of `ptas` onto its partner:
 * three points for affine, four for the others. They fail on a wrong count, and on repeated, collinear or
 * non-finite points. A position that is outside the source, or not finite, gives the fill.
 *
 * Each family has the same forms:
 *   Sampled    the nearest pixel. Any depth; keeps a colormap, which gains the fill's colour.
 *   (plain)    interpolated on 16x16 subpixels. Samples 1 bpp; otherwise removes a colormap and widens
 *              2 and 4 bpp to 8. Alpha is interpolated, and the fill is opaque. An unknown `incolor` is
 * black. Color      interpolated; 32 bpp only, filled with the 0xRRGGBBAA `colorval`. Gray interpolated; 8 or
 * 16 bpp only, filled with `grayval` (times 257 at 16 bpp). A colormap stays: its colours are blended, and
 * each pixel takes the nearest. WithAlpha  interpolated; from 32 bpp or a colormap to RGBA, clear outside the
 * source and larger by `border` on each side. Alpha comes from the 8 bpp `pixg` or, if that is NULL, is
 * `fract`. */
#ifndef PIXWARP_WARP_H
#define PIXWARP_WARP_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

PIX* pixAffineSampled(PIX* pixs, l_float32* vc, l_int32 incolor);
PIX* pixAffineSampledPta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor);
PIX* pixAffine(PIX* pixs, l_float32* vc, l_int32 incolor);
PIX* pixAffinePta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor);
PIX* pixAffineColor(PIX* pixs, l_float32* vc, l_uint32 colorval);
PIX* pixAffinePtaColor(PIX* pixs, PTA* ptad, PTA* ptas, l_uint32 colorval);
PIX* pixAffineGray(PIX* pixs, l_float32* vc, l_uint8 grayval);
PIX* pixAffinePtaGray(PIX* pixs, PTA* ptad, PTA* ptas, l_uint8 grayval);
PIX* pixAffinePtaWithAlpha(PIX* pixs, PTA* ptad, PTA* ptas, PIX* pixg, l_float32 fract, l_int32 border);

PIX* pixProjectiveSampled(PIX* pixs, l_float32* vc, l_int32 incolor);
PIX* pixProjectiveSampledPta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor);
PIX* pixProjective(PIX* pixs, l_float32* vc, l_int32 incolor);
PIX* pixProjectivePta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor);
PIX* pixProjectiveColor(PIX* pixs, l_float32* vc, l_uint32 colorval);
PIX* pixProjectivePtaColor(PIX* pixs, PTA* ptad, PTA* ptas, l_uint32 colorval);
PIX* pixProjectiveGray(PIX* pixs, l_float32* vc, l_uint8 grayval);
PIX* pixProjectivePtaGray(PIX* pixs, PTA* ptad, PTA* ptas, l_uint8 grayval);
PIX* pixProjectivePtaWithAlpha(PIX* pixs, PTA* ptad, PTA* ptas, PIX* pixg, l_float32 fract, l_int32 border);

PIX* pixBilinearSampled(PIX* pixs, l_float32* vc, l_int32 incolor);
PIX* pixBilinearSampledPta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor);
PIX* pixBilinear(PIX* pixs, l_float32* vc, l_int32 incolor);
PIX* pixBilinearPta(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 incolor);
PIX* pixBilinearColor(PIX* pixs, l_float32* vc, l_uint32 colorval);
PIX* pixBilinearPtaColor(PIX* pixs, PTA* ptad, PTA* ptas, l_uint32 colorval);
PIX* pixBilinearGray(PIX* pixs, l_float32* vc, l_uint8 grayval);
PIX* pixBilinearPtaGray(PIX* pixs, PTA* ptad, PTA* ptas, l_uint8 grayval);
PIX* pixBilinearPtaWithAlpha(PIX* pixs, PTA* ptad, PTA* ptas, PIX* pixg, l_float32 fract, l_int32 border);

/* The warp of pixAffinePta, made instead of two whole-pixel shears around one scaling and translation, after
 * a flip or quarter turn if need be. White is brought in. `bw` and `bh`, which may not be negative, ask for
 * working room around the image; Pixwarp always makes enough, so they don't change the result. */
PIX* pixAffineSequential(PIX* pixs, PTA* ptad, PTA* ptas, l_int32 bw, l_int32 bh);

/* Coefficients that take each point of the FIRST array to its partner in the second. For a warp, pass the
 * destination points first. Fail as the Pta forms do. Free *pvc with lept_free. */
l_ok getAffineXformCoeffs(PTA* ptas, PTA* ptad, l_float32** pvc);
l_ok getProjectiveXformCoeffs(PTA* ptas, PTA* ptad, l_float32** pvc);
l_ok getBilinearXformCoeffs(PTA* ptas, PTA* ptad, l_float32** pvc);

/* The six coefficients of the inverse; fails if there is none. Free *pvci with lept_free. */
l_ok affineInvertXform(l_float32* vc, l_float32** pvci);

/* Where the coefficients take (x, y). Both outputs are required. Fail if the result is not finite. */
l_ok affineXformPt(l_float32* vc, l_int32 x, l_int32 y, l_float32* pxp, l_float32* pyp);
l_ok projectiveXformPt(l_float32* vc, l_int32 x, l_int32 y, l_float32* pxp, l_float32* pyp);
l_ok bilinearXformPt(l_float32* vc, l_int32 x, l_int32 y, l_float32* pxp, l_float32* pyp);

/* The same, as the pixel that a sampled warp reads. Fail if that is no int32. */
l_ok affineXformSampledPt(l_float32* vc, l_int32 x, l_int32 y, l_int32* pxp, l_int32* pyp);
l_ok projectiveXformSampledPt(l_float32* vc, l_int32 x, l_int32 y, l_int32* pxp, l_int32* pyp);
l_ok bilinearXformSampledPt(l_float32* vc, l_int32 x, l_int32 y, l_int32* pxp, l_int32* pyp);

/* The interpolated value at (x, y) of a raw 32 or 8 bpp raster, with `wpls` words in each of its `h` rows;
 * outside it, `colorval` or `grayval`. */
l_ok linearInterpolatePixelColor(l_uint32* datas, l_int32 wpls, l_int32 w, l_int32 h, l_float32 x,
                                 l_float32 y, l_uint32 colorval, l_uint32* pval);
l_ok linearInterpolatePixelGray(l_uint32* datas, l_int32 wpls, l_int32 w, l_int32 h, l_float32 x, l_float32 y,
                                l_int32 grayval, l_int32* pval);

/* Solves a x = b for an n x n matrix, given as row pointers: `b` becomes x, and `a` its own inverse.
 * Returns 0, or 1 for a singular or non-finite system. */
l_int32 gaussjordan(l_float32** a, l_float32* b, l_int32 n);

#endif

/* The rotation, uniform scaling and translation that take the two points of `ptas` to those of `ptad`, as six
 * affine coefficients. Direction and ownership are as for getAffineXformCoeffs. */
l_ok pixwarpConformalCoeffs(PTA* ptas, PTA* ptad, l_float32** pvc);

PIXWARP_END_DECLS

#endif
