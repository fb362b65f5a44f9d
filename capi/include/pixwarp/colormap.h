/* Colormaps. Channels run from 0 to 255. */
#ifndef PIXWARP_COLORMAP_H
#define PIXWARP_COLORMAP_H

#include "types.h"

PIXWARP_BEGIN_DECLS

#ifdef PIXWARP_DECLARES_MIRROR

/* An empty colormap with room for 2^depth colours; the depth is 1, 2, 4 or 8. */
PIXCMAP* pixcmapCreate(l_int32 depth);
PIXCMAP* pixcmapCopy(const PIXCMAP* cmaps);

/* Frees a colormap that no image owns, and sets *pcmap to NULL. */
void pixcmapDestroy(PIXCMAP** pcmap);

/* Appends a colour. Fails when the colormap is full. */
l_ok pixcmapAddColor(PIXCMAP* cmap, l_int32 rval, l_int32 gval, l_int32 bval);
l_ok pixcmapAddRGBA(PIXCMAP* cmap, l_int32 rval, l_int32 gval, l_int32 bval, l_int32 aval);

/* Fail on an index that has no entry. */
l_ok pixcmapGetColor(PIXCMAP* cmap, l_int32 index, l_int32* prval, l_int32* pgval, l_int32* pbval);
l_ok pixcmapGetRGBA(PIXCMAP* cmap, l_int32 index, l_int32* prval, l_int32* pgval, l_int32* pbval,
                    l_int32* paval);

/* 0 for a NULL colormap. */
l_int32 pixcmapGetCount(const PIXCMAP* cmap);

/* The image's own colormap, or NULL if it has none. Don't destroy it. */
PIXCMAP* pixGetColormap(PIX* pix);

/* On success the image owns `colormap` and frees its previous one; NULL changes nothing. Fails above 8 bpp,
 * and if there are more colours than the image's depth can index. */
l_ok pixSetColormap(PIX* pix, PIXCMAP* colormap);

/* The image without its colormap, as a REMOVE_CMAP_* says: 1 bpp, 8 bpp gray, RGB, RGBA, or whichever of
 * them is the least that loses nothing. Any other `type` means the last, with a warning. An image with no
 * colormap is cloned. */
PIX* pixRemoveColormap(PIX* pixs, l_int32 type);

#endif

PIXWARP_END_DECLS

#endif
