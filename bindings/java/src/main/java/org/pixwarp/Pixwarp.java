package org.pixwarp;

import java.util.Optional;

/** Settings and facts of the library as a whole. */
public final class Pixwarp {
  private Pixwarp() {}

  /** As "major.minor.patch". */
  public static String version() {
    return CApi.pixwarpVersion();
  }

  /** The instruction set in use, such as "avx2". */
  public static String simdTarget() {
    return CApi.pixwarpSimdTarget();
  }

  /** Sets how many threads all callers together may keep busy; 0 restores the default. */
  public static void setThreads(int count) {
    CApi.pixwarpSetThreads(count);
  }

  /** Sets how many bytes the pages of all jobs together may take; 0 restores the default. */
  public static void setMemoryBudget(long bytes) {
    CApi.pixwarpSetMemoryBudget(bytes);
  }

  /** By default half of the machine's memory, or of what a container or a limit on the process allows. */
  public static long memoryBudget() {
    return CApi.pixwarpGetMemoryBudget();
  }

  /** Sets the most pixels that an image may have; 0 restores the default of 2^30. */
  public static void setPixelLimit(long pixels) {
    CApi.pixwarpSetPixelLimit(pixels);
  }

  /** Sets whether all later writes take many times longer, for smaller files with the same pixels. */
  public static void setSmallestFiles(boolean smallest) {
    CApi.pixwarpSetPacking(smallest ? CApi.PIXWARP_PACKING_SMALLEST : CApi.PIXWARP_PACKING_QUICK);
  }

  /** Sets whether the system's jbig2dec, which is under the AGPL, may be loaded to read JBIG2 in a PDF. */
  public static void setJbig2Allowed(boolean allowed) {
    CApi.pixwarpSetJbig2Allowed(allowed ? 1 : 0);
  }

  /** It is at first, and never if the environment's PIXWARP_JBIG2DEC is 0. */
  public static boolean isJbig2Allowed() {
    return CApi.pixwarpGetJbig2Allowed() != 0;
  }

  /** The warning of this thread's latest call: a few bad fax lines in a read, or alpha lost in a write. */
  public static Optional<String> lastWarning() {
    return Optional.of(CApi.pixwarpLastWarning()).filter(text -> !text.isEmpty());
  }
}
