package org.pixwarp;

/**
 * What a result shows where the source has no pixel. All options take any of these. The methods that give
 * Leptonica's pixels, such as {@link Pix#affine}, take only white and black.
 */
public enum Fill {
  /** White. */
  WHITE(CApi.PIXWARP_FILL_WHITE),
  /** Black. */
  BLACK(CApi.PIXWARP_FILL_BLACK),
  /** The commonest colour towards the image's edges. */
  PAPER(CApi.PIXWARP_FILL_PAPER),
  /** Nothing: a page that is warped gets alpha. */
  TRANSPARENT(CApi.PIXWARP_FILL_TRANSPARENT),
  /** The image's edge. */
  REPEAT(CApi.PIXWARP_FILL_REPEAT);

  final int code;

  Fill(int code) {
    this.code = code;
  }

  /** As the functions that mirror Leptonica's take it. */
  int incolor() {
    return switch (this) {
      case WHITE -> CApi.L_BRING_IN_WHITE;
      case BLACK -> CApi.L_BRING_IN_BLACK;
      default -> throw new IllegalArgumentException(
          "this method's fill is WHITE or BLACK, not " + this + "; Pix.warp and Pix.rotateDegrees take any");
    };
  }
}
