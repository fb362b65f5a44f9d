package org.pixwarp;

/** How the warps and shears that mirror Leptonica find a pixel. */
public enum Sampling {
  /** The nearest pixel. Keeps the depth and a colormap. */
  NEAREST,

  /** A blend of the neighbours. Removes a colormap. */
  INTERPOLATED
}
