package org.pixwarp;

import java.io.Serializable;

/**
 * How crooked a page is.
 *
 * @param degrees the clockwise rotation that makes the lines level
 * @param confidence 3 or more if the angle can be trusted
 */
public record Skew(double degrees, double confidence) implements Serializable {
  /** The angle as {@link Pix#rotate} takes it. */
  public double radians() {
    return Math.toRadians(degrees);
  }

  /** False for a blank page or a photograph. */
  public boolean isTrustworthy() {
    return confidence >= 3;
  }
}
