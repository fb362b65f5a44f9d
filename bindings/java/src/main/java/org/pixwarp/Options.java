package org.pixwarp;

/**
 * A {@code PIXWARP_OPTIONS} of {@link CApi}. {@link Pix} takes {@link WarpOptions} instead.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class Options extends Handle implements AutoCloseable {
  Options(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.pixwarpOptionsDestroy(this);
  }
}
