package org.pixwarp;

import java.util.concurrent.atomic.AtomicLong;

/** A page weighs megabytes natively and a few bytes on the heap, so the collector has to be asked to run. */
final class MemoryPressure {
  private static final long LEAST_GROWTH = 128L << 20;

  /** The fewest native bytes seen since the last collection: roughly, those still in use. */
  private static final AtomicLong FLOOR = new AtomicLong();

  private MemoryPressure() {}

  static void relieve() {
    long bytes = nativeBytes();
    long floor = FLOOR.accumulateAndGet(bytes, Math::min);
    if (bytes - floor > Math.max(LEAST_GROWTH, floor / 2) && FLOOR.compareAndSet(floor, bytes)) {
      System.gc();
    }
  }

  static native long nativeBytes();
}
