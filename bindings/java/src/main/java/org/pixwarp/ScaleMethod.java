package org.pixwarp;

/** How {@link Pix#scale} works. */
public enum ScaleMethod {
  /** Picks by depth and factor, and sharpens lightly. */
  AUTO,

  /** Takes the nearest pixel. */
  SAMPLING,

  /** Interpolates. */
  LINEAR,

  /** Averages the area of each pixel; for reductions. */
  AREA_MAP,

  /** Averages a square of whole pixels; for reductions. */
  SMOOTH
}
