/* Transforms in double precision. Unlike Leptonica's coefficients they go FORWARD, from source to
 * destination. A transform never changes, so threads may share it. */
#ifndef PIXWARP_TRANSFORM_H
#define PIXWARP_TRANSFORM_H

#include "types.h"

PIXWARP_BEGIN_DECLS

typedef struct PixwarpTransform PIXWARP_TRANSFORM;

/* The families, with the point pairs that determine a member. */
enum {
  PIXWARP_CONFORMAL = 1,  /* 2: rotation, uniform scaling and translation */
  PIXWARP_AFFINE = 2,     /* 3 */
  PIXWARP_PROJECTIVE = 3, /* 4 */
  PIXWARP_BILINEAR = 4,   /* 4 */
  PIXWARP_MESH = 5        /* 3 to 1000: a smooth grid, along the thin-plate spline through them; since 1.2 */
};

/* Takes each `from` point exactly to its `to` point. Both arrays hold `count` points as x, y, x, y, ...
 * Fails on a wrong count, and on repeated, collinear or non-finite points. A mesh comes within 0.01 pixel of
 * points that are no closer together than a fiftieth of their extent, and fails if it would fold over. */
PIXWARP_TRANSFORM* pixwarpTransformFromPoints(l_int32 family, const l_float64* from, const l_float64* to,
                                              l_int32 count);

/* The least-squares fit to at least that many pairs. With a `tolerance` above 0 it is robust: pairs that land
 * further than that many pixels from their partners are found, deterministically, and ignored. *presidual is
 * the root mean square distance over the pairs used, and *pused their number. Fails if the pairs determine no
 * transform. A mesh goes through its pairs, and ignores each that the others would put further away. */
PIXWARP_TRANSFORM* pixwarpTransformFit(l_int32 family, const l_float64* from, const l_float64* to,
                                       l_int32 count, l_float64 tolerance, l_float64* presidual,
                                       l_int32* pused);

/* From nine entries, row by row, that take the column (x, y, 1) forward, as OpenCV and GIMP give them. The
 * family is the narrowest that holds the matrix. Fails if it is singular or not finite. */
PIXWARP_TRANSFORM* pixwarpTransformFromMatrix(const l_float64* matrix);

/* From a grid over a result of `w` x `h` pixels, whose corner nodes are the centres of its corner pixels.
 * `nodes` holds `count` points as x, y, x, y, ..., row by row: where in the SOURCE each node comes from.
 * There are 2 to 513 columns and rows, between which it is a natural bicubic spline; beyond them it goes on
 * at its mean scale. Fails with PIXWARP_ERROR_DEGENERATE if it folds over. Since 1.2. */
PIXWARP_TRANSFORM* pixwarpTransformFromMesh(const l_float64* nodes, l_int32 count, l_int32 columns, l_int32 w,
                                            l_int32 h);

/* The transform exactly, to store or send: every later version reads it, on any platform. Free *pdata with
 * lept_free. Since 1.1. */
l_ok pixwarpTransformToBytes(const PIXWARP_TRANSFORM* transform, l_uint8** pdata, size_t* psize);
PIXWARP_TRANSFORM* pixwarpTransformFromBytes(const l_uint8* data, size_t size);

/* Frees the transform and sets *ptransform to NULL. */
void pixwarpTransformDestroy(PIXWARP_TRANSFORM** ptransform);

/* 0 for a NULL transform. */
l_int32 pixwarpTransformGetFamily(const PIXWARP_TRANSFORM* transform);

/* Writes the nine entries, scaled to end in 1 where they can be. Fails if it is bilinear or a mesh. */
l_ok pixwarpTransformGetMatrix(const PIXWARP_TRANSFORM* transform, l_float64* entries);

/* Where a source point lands, and where a destination point came from. Fail if there is no such point. */
l_ok pixwarpTransformMap(const PIXWARP_TRANSFORM* transform, l_float64 x, l_float64 y, l_float64* px,
                         l_float64* py);
l_ok pixwarpTransformMapBack(const PIXWARP_TRANSFORM* transform, l_float64 x, l_float64 y, l_float64* px,
                             l_float64* py);

/* The same for a box of whole pixels, such as a word's from OCR: the least box that holds all of it. The
 * result may lie partly outside an image. Fail for an empty box, or one that a horizon crosses. Back through
 * a bilinear transform, only the corners are followed. Since 1.1. */
l_ok pixwarpTransformMapBox(const PIXWARP_TRANSFORM* transform, l_int32 x, l_int32 y, l_int32 w, l_int32 h,
                            l_int32* px, l_int32* py, l_int32* pw, l_int32* ph);
l_ok pixwarpTransformMapBoxBack(const PIXWARP_TRANSFORM* transform, l_int32 x, l_int32 y, l_int32 w,
                                l_int32 h, l_int32* px, l_int32* py, l_int32* pw, l_int32* ph);

/* Fails for a bilinear transform, whose inverse is in no family. */
PIXWARP_TRANSFORM* pixwarpTransformInvert(const PIXWARP_TRANSFORM* transform);

/* `first`, then `second`. With a bilinear transform it fails, unless the other is an affine one that follows
 * it or a scaling and translation that precedes it. A mesh composes exactly with any but a bilinear one, and
 * gives a mesh, of at most 64 grids. */
PIXWARP_TRANSFORM* pixwarpTransformCompose(const PIXWARP_TRANSFORM* first, const PIXWARP_TRANSFORM* second);

PIXWARP_END_DECLS

#endif
