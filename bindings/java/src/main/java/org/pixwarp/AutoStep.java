package org.pixwarp;

/** Something that {@link Job#auto} does, unless it is skipped. */
public enum AutoStep {
  /** Turning the page upright. */
  ORIENT(CApi.PIXWARP_SKIP_ORIENT),
  /** Cutting away what is around it. Without this, it isn't rectified either. */
  CROP(CApi.PIXWARP_SKIP_CROP),
  /** Freeing a photograph of its perspective. */
  RECTIFY(CApi.PIXWARP_SKIP_RECTIFY),
  /** Making its text level. */
  DESKEW(CApi.PIXWARP_SKIP_DESKEW);

  final int code;

  AutoStep(int code) {
    this.code = code;
  }
}
