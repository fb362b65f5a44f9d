package org.pixwarp;

/** How {@link Pix#rectifyWith} treats a photograph. Each method returns new options. */
public final class RectifyOptions {
  /** As {@link Pix#rectify()} does: at an estimated size, with no orienting and no known lens. */
  public static final RectifyOptions DEFAULT = new RectifyOptions(0, 0, false, 0);

  private final int width;
  private final int height;
  private final boolean orient;
  private final double focalLength;

  private RectifyOptions(int width, int height, boolean orient, double focalLength) {
    this.width = width;
    this.height = height;
    this.orient = orient;
    this.focalLength = focalLength;
    toHandle().close(); // so that a bad choice fails where it is made
  }

  /** Of the upright result; a side of 0 is estimated. */
  public RectifyOptions withSize(int resultWidth, int resultHeight) {
    return new RectifyOptions(resultWidth, resultHeight, orient, focalLength);
  }

  /** Whether Latin, Cyrillic or Greek print that is sideways or upside down is turned upright. */
  public RectifyOptions withOrient(boolean turnsUpright) {
    return new RectifyOptions(width, height, turnsUpright, focalLength);
  }

  /** In millimetres on 35 mm film, which makes the proportions truer. Without it, a job reads each page's EXIF. */
  public RectifyOptions withFocalLength(double millimeters) {
    return new RectifyOptions(width, height, orient, millimeters);
  }

  RectifySettings toHandle() {
    RectifySettings settings = CApi.pixwarpRectifyOptionsCreate();
    CApi.pixwarpRectifyOptionsSetSize(settings, width, height);
    CApi.pixwarpRectifyOptionsSetOrient(settings, orient ? 1 : 0);
    CApi.pixwarpRectifyOptionsSetFocalLength(settings, focalLength);
    return settings;
  }
}
