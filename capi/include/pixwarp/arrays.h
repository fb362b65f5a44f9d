/* Points, boxes and their arrays. A Destroy function drops one reference and sets the pointer to NULL.
 * Getters fail on an index that has no element. */
#ifndef PIXWARP_ARRAYS_H
#define PIXWARP_ARRAYS_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* An empty array; `n` is the expected count, or 0. */
PTA* ptaCreate(l_int32 n);
void ptaDestroy(PTA** ppta);
l_ok ptaAddPt(PTA* pta, l_float32 x, l_float32 y);
l_int32 ptaGetCount(PTA* pta); /* 0 for NULL */
l_ok ptaGetPt(PTA* pta, l_int32 index, l_float32* px, l_float32* py);

/* The point as trunc(coordinate + 0.5). Fails if that is no int32. */
l_ok ptaGetIPt(PTA* pta, l_int32 index, l_int32* px, l_int32* py);

/* What lies left of or above the origin is cut off. Fails on a negative size, or if all is cut off. */
BOX* boxCreate(l_int32 x, l_int32 y, l_int32 w, l_int32 h);
void boxDestroy(BOX** pbox);
l_ok boxGetGeometry(BOX* box, l_int32* px, l_int32* py, l_int32* pw, l_int32* ph);

/* An empty array; `n` is the expected count, or 0. */
BOXA* boxaCreate(l_int32 n);
void boxaDestroy(BOXA** pboxa);

/* Appends the box itself (L_INSERT: on success the array owns it), an L_COPY or an L_CLONE. */
l_ok boxaAddBox(BOXA* boxa, BOX* box, l_int32 copyflag);
l_int32 boxaGetCount(BOXA* boxa); /* 0 for NULL */

/* An L_COPY or an L_CLONE of a box. */
BOX* boxaGetBox(BOXA* boxa, l_int32 index, l_int32 accessflag);
l_ok boxaGetBoxGeometry(BOXA* boxa, l_int32 index, l_int32* px, l_int32* py, l_int32* pw, l_int32* ph);

#endif

PIXWARP_END_DECLS

#endif
