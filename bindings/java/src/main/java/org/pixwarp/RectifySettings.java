package org.pixwarp;

/**
 * A {@code PIXWARP_RECTIFY_OPTIONS} of {@link CApi}. {@link Pix} takes {@link RectifyOptions} instead.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class RectifySettings extends Handle implements AutoCloseable {
  RectifySettings(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.pixwarpRectifyOptionsDestroy(this);
  }
}
