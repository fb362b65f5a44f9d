package org.pixwarp;

/**
 * A {@code BOXA} of {@link CApi}: an array of rectangles.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class Boxa extends Handle implements AutoCloseable {
  Boxa(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.boxaDestroy(this);
  }
}
