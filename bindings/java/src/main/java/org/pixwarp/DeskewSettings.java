package org.pixwarp;

/**
 * A {@code PIXWARP_DESKEW_OPTIONS} of {@link CApi}. {@link Pix} takes {@link DeskewOptions} instead.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class DeskewSettings extends Handle implements AutoCloseable {
  DeskewSettings(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.pixwarpDeskewOptionsDestroy(this);
  }
}
