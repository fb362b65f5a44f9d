package org.pixwarp;

/** Something that {@link Job#auto} does, unless it is skipped. */
public enum AutoStep {
  /** Turning the page upright. */
  ORIENT(CApi.PIXWARP_SKIP_ORIENT),
  /** Cutting away what is around it. Without this, it isn't rectified either. */
  CROP(CApi.PIXWARP_SKIP_CROP),
  /** Freeing a photograph of its perspective. Without this, it isn't dewarped either. */
  RECTIFY(CApi.PIXWARP_SKIP_RECTIFY),
  /** Making its text level. */
  DESKEW(CApi.PIXWARP_SKIP_DESKEW),
  /** Flattening it if it is curled or folded. */
  DEWARP(CApi.PIXWARP_SKIP_DEWARP);

  final int code;

  AutoStep(int code) {
    this.code = code;
  }
}
