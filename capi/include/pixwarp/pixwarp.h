/* Pixwarp: geometric transforms of images, with Leptonica's API. This header includes all the others.
 *
 * Unless a function says otherwise:
 * - It fails by returning NULL, or 1 if it returns l_ok. It then leaves its images, arrays and files as they
 *   were and sets its output values to zero; pixwarpLastError says why.
 * - It only borrows its arguments, and changes none but `pixd`.
 * - The caller owns what it returns, and releases that with the type's Destroy function.
 * - An output pointer (a name such as `pw` or `pangle`) may be NULL if the function has other outputs.
 * - Angles are in radians, clockwise; x grows to the right and y downward.
 * - It exists since the version that is named above it, or else at the top of its header, or else since 1.0.
 *
 * To use it beside Leptonica, include allheaders.h first: then only the pixwarp* additions are declared. */
#ifndef PIXWARP_PIXWARP_H
#define PIXWARP_PIXWARP_H

#include "align.h"
#include "arrays.h"
#include "binary.h"
#include "choices.h"
#include "colormap.h"
#include "compose.h"
#include "convert.h"
#include "correction.h"
#include "deskew.h"
#include "document.h"
#include "files.h"
#include "general.h"
#include "job.h"
#include "paper.h"
#include "pix.h"
#include "rasterop.h"
#include "rectify.h"
#include "rotate.h"
#include "runtime.h"
#include "scale.h"
#include "shear.h"
#include "skew.h"
#include "steps.h"
#include "transform.h"
#include "types.h"
#include "warp.h"

#endif
