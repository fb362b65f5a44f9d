package org.pixwarp;

/**
 * A {@code BOX} of {@link CApi}: a rectangle.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class Box extends Handle implements AutoCloseable {
  Box(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.boxDestroy(this);
  }
}
