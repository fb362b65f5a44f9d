package org.pixwarp;

import java.lang.ref.Cleaner;

/** Owns a native object, which is freed on close or else once the handle is unreachable. */
public abstract class Handle {
  private static final Cleaner CLEANER = Cleaner.create();

  static {
    NativeLibrary.load();
    initialize(Messages.class);
  }

  /** The native code reads this field, and keeps the handle reachable while it does. */
  private final long cell;

  Handle(long cell) {
    this.cell = cell;
    CLEANER.register(this, () -> free(cell));
  }

  /** Whether the object has been freed, so that using it would throw {@link IllegalStateException}. */
  public final boolean isClosed() {
    return isCellClosed();
  }

  /** Does nothing but run the static initializer. */
  static void load() {}

  /** Called by the native code, which numbers the types in this order. */
  private static Handle adopt(int type, long cell) {
    MemoryPressure.relieve();
    return switch (type) {
      case 0 -> new Pix(cell);
      case 1 -> new Colormap(cell);
      case 2 -> new Pta(cell);
      case 3 -> new Box(cell);
      case 4 -> new Boxa(cell);
      case 5 -> new Transform(cell);
      case 6 -> new Options(cell);
      case 7 -> new PageWriter(cell);
      case 8 -> new DeskewSettings(cell);
      case 9 -> new Correction(cell);
      case 10 -> new Document(cell);
      case 11 -> new DocumentWriter(cell);
      case 12 -> new Job(cell);
      case 13 -> new PreparedPage(cell);
      case 14 -> new Template(cell);
      case 15 -> new RectifySettings(cell);
      default -> new PaperSettings(cell);
    };
  }

  private static native void initialize(Class<?> messages);

  private static native void free(long cell);

  private native boolean isCellClosed();
}
