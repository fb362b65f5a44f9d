/* Matrices for composing affine maps, and their use on points and boxes.
 *
 * A 3x3 matrix is nine floats, row by row. Unlike a warp's coefficients it goes FORWARD: it takes the column
 * (x, y, 1) of a source point to where that point lands. To warp an image to match, give affineInvertXform
 * the matrix and pass its result to pixAffine. All fail on a value that is not finite. */
#ifndef PIXWARP_COMPOSE_H
#define PIXWARP_COMPOSE_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* Free the result with lept_free. Scaling is about the origin, and rotation about (xc, yc). */
l_float32* createMatrix2dTranslate(l_float32 transx, l_float32 transy);
l_float32* createMatrix2dScale(l_float32 scalex, l_float32 scaley);
l_float32* createMatrix2dRotate(l_float32 xc, l_float32 yc, l_float32 angle);

/* vecd = mat vecs, and matd = mat1 mat2 ..., for square matrices of side `size`; the last factor acts first.
 * The output may be one of the inputs. */
l_ok l_productMatVec(l_float32* mat, l_float32* vecs, l_float32* vecd, l_int32 size);
l_ok l_productMat2(l_float32* mat1, l_float32* mat2, l_float32* matd, l_int32 size);
l_ok l_productMat3(l_float32* mat1, l_float32* mat2, l_float32* mat3, l_float32* matd, l_int32 size);
l_ok l_productMat4(l_float32* mat1, l_float32* mat2, l_float32* mat3, l_float32* mat4, l_float32* matd,
                   l_int32 size);

/* New arrays of moved points. Only the first six entries of `mat` are read. */
PTA* ptaTranslate(PTA* ptas, l_float32 transx, l_float32 transy);
PTA* ptaScale(PTA* ptas, l_float32 scalex, l_float32 scaley);
PTA* ptaRotate(PTA* ptas, l_float32 xc, l_float32 yc, l_float32 angle);
PTA* ptaAffineTransform(PTA* ptas, l_float32* mat);

/* New arrays of the boxes that bound the moved corner pixels, cut as by boxCreate. A box that is empty or
 * wholly cut off becomes (0, 0, 0, 0), so that indices still match. */
BOXA* boxaTranslate(BOXA* boxas, l_float32 transx, l_float32 transy);
BOXA* boxaScale(BOXA* boxas, l_float32 scalex, l_float32 scaley);
BOXA* boxaRotate(BOXA* boxas, l_float32 xc, l_float32 yc, l_float32 angle);
BOXA* boxaAffineTransform(BOXA* boxas, l_float32* mat);

#endif

PIXWARP_END_DECLS

#endif
