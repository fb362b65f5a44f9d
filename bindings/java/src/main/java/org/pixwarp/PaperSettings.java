package org.pixwarp;

/**
 * A {@code PIXWARP_PAPER} of {@link CApi}. {@link Job} takes {@link PaperOptions} instead.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class PaperSettings extends Handle implements AutoCloseable {
  PaperSettings(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.pixwarpPaperDestroy(this);
  }
}
