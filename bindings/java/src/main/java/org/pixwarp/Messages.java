package org.pixwarp;

import java.util.Map;

/** What the library said in each thread's latest call. Virtual threads share the native side's own records. */
final class Messages {
  // The values are of the JDK's classes, so that a pooled thread keeps no class loader alive.
  private static final ThreadLocal<String> WARNING = new ThreadLocal<>();
  private static final ThreadLocal<Map.Entry<Integer, String>> FAILURE = new ThreadLocal<>();

  private Messages() {}

  static void clear() {
    forget(WARNING);
    forget(FAILURE);
  }

  static String warning() {
    String warning = WARNING.get();
    return warning == null ? "" : warning;
  }

  static String error() {
    return FAILURE.get() == null ? "" : FAILURE.get().getValue();
  }

  static int errorCode() {
    return FAILURE.get() == null ? 0 : FAILURE.get().getKey();
  }

  private static void forget(ThreadLocal<?> record) {
    if (record.get() != null) {
      record.remove();
    }
  }

  /** Called by the native code. */
  private static void warn(byte[] message) {
    WARNING.set(Returned.text(message));
  }

  /** Called by the native code. */
  private static void announce(byte[] message) {
    warn(message);
    System.getLogger("org.pixwarp").log(System.Logger.Level.WARNING, Returned.text(message));
  }

  /** Called by the native code. */
  private static void fail(int code, byte[] message) {
    FAILURE.set(Map.entry(code, Returned.text(message)));
    throw new PixwarpException(PixwarpException.Kind.values()[code - 1], error());
  }
}
