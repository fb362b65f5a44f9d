package org.pixwarp;

/**
 * A {@code PIXCMAP} of {@link CApi}. Images take and give copies of it.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class Colormap extends Handle implements AutoCloseable {
  Colormap(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.pixcmapDestroy(this);
  }
}
