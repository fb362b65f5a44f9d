package org.pixwarp;

import java.io.Serializable;

/**
 * A box of whole pixels.
 *
 * @param x of its top left pixel
 * @param y of that pixel
 * @param width in pixels
 * @param height in pixels
 */
public record Rect(int x, int y, int width, int height) implements Serializable {
  static Rect of(int[] values) {
    return new Rect(values[0], values[1], values[2], values[3]);
  }
}
