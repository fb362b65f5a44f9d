package org.pixwarp;

/**
 * A {@code PTA} of {@link CApi}: an array of points.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class Pta extends Handle implements AutoCloseable {
  Pta(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.ptaDestroy(this);
  }
}
