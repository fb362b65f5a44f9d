package org.pixwarp;

/** How {@link Pix#warp} finds a pixel. */
public enum Filter {
  /** Nearest at 1 bpp, otherwise linear. */
  DEFAULT(CApi.PIXWARP_FILTER_DEFAULT),

  /** Keeps the depth and a colormap. */
  NEAREST(CApi.PIXWARP_FILTER_NEAREST),

  /** Gives gray or colour. */
  LINEAR(CApi.PIXWARP_FILTER_LINEAR),

  /** Sharper than linear, and slower. */
  BICUBIC(CApi.PIXWARP_FILTER_BICUBIC),

  /** For 1 bpp text: interpolates, then thresholds to 1 bpp. */
  SMOOTH(CApi.PIXWARP_FILTER_SMOOTH),

  /** Lanczos with three lobes: the sharpest, and the slowest. */
  LANCZOS3(CApi.PIXWARP_FILTER_LANCZOS3);

  final int code;

  Filter(int code) {
    this.code = code;
  }
}
