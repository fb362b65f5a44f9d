package org.pixwarp;

/** A {@code PIXWARP_PAGE} of {@link CApi}. {@link DocumentWriter} gives a {@link PageReport} instead. */
public final class PreparedPage extends Handle implements AutoCloseable {
  /** What the library said when the page was read for a caller's function, if anything. */
  String readingWarning = "";

  PreparedPage(long cell) {
    super(cell);
  }

  @Override
  public void close() {
    CApi.pixwarpPageDestroy(this);
  }
}
