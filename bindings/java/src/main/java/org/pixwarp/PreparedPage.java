package org.pixwarp;

/** A {@code PIXWARP_PAGE} of {@link CApi}. {@link DocumentWriter} gives a {@link PageReport} instead. */
public final class PreparedPage extends Handle implements AutoCloseable {
  PreparedPage(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.pixwarpPageDestroy(this);
  }
}
