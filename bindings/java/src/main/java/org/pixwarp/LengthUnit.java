package org.pixwarp;

/** Of a length on a page. One with no resolution, or one under 100 pixels an inch, counts as A4. */
public enum LengthUnit {
  /** The image's own. */
  PIXELS(CApi.PIXWARP_UNIT_PIXELS),
  /** On paper. */
  MILLIMETERS(CApi.PIXWARP_UNIT_MILLIMETERS),
  /** On paper. */
  INCHES(CApi.PIXWARP_UNIT_INCHES);

  final int code;

  LengthUnit(int code) {
    this.code = code;
  }
}
