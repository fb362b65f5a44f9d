package org.pixwarp;

/** A failure in the library, with its message. The call has changed nothing. */
public final class PixwarpException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What went wrong, in the order of the C API's codes. */
  public enum Kind {
    /** A null, a wrong depth or count, a value out of range. */
    ARGUMENT,
    /** Repeated or collinear points, a singular transform. */
    DEGENERATE,
    /** An image past the size limit. */
    LIMIT,
    /** A failed allocation. */
    MEMORY,
    /** A file that can't be opened, read or written. */
    IO,
    /** A damaged or truncated file. */
    FORMAT,
    /** A format or a combination that Pixwarp doesn't handle. */
    UNSUPPORTED,
    /** A fault in Pixwarp. */
    INTERNAL,
    /** Only C's progress function gives this; in Java an interrupt ends a job. */
    CANCELLED,
    /** A page that is not of the template's form. */
    MISMATCH
  }

  private final Kind kind;

  PixwarpException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** What went wrong. */
  public Kind kind() {
    return kind;
  }
}
