package org.pixwarp;

/**
 * A {@code PIXWARP_PAGE} of {@link CApi}. {@link DocumentWriter} gives a {@link PageReport} instead.
 *
 * @hidden since only {@link CApi} needs it
 */
public final class PreparedPage extends Handle implements AutoCloseable {
  PreparedPage(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.pixwarpPageDestroy(this);
  }
}
