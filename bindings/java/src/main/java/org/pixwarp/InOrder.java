package org.pixwarp;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Prepares pages side by side, and hands them over in order on the calling thread. */
final class InOrder {
  /** Enough that one slow page doesn't idle the other threads. */
  private static final int WAITING_PER_THREAD = 4;

  private InOrder() {}

  /** No work is going on when it returns or throws. */
  static <T> void run(int count, IntFunction<T> make, Consumer<T> take) throws InterruptedException {
    int threads = Math.min(CApi.pixwarpGetThreads(), count);
    ExecutorService pool = threads > 1 ? Executors.newFixedThreadPool(threads, InOrder::newThread) : null;
    Queue<Future<T>> waiting = new ArrayDeque<>();
    try {
      for (int index = 0; index < count; index++) {
        checkInterrupt();
        while (pool != null && index + waiting.size() < count && waiting.size() < WAITING_PER_THREAD * threads) {
          int next = index + waiting.size();
          waiting.add(pool.submit(() -> make.apply(next)));
        }
        take.accept(pool == null ? make.apply(index) : resultOf(waiting.remove()));
      }
      checkInterrupt();
    } finally {
      if (pool != null) {
        stop(pool);
      }
    }
  }

  private static Thread newThread(Runnable work) {
    return new Thread(work, "pixwarp-page");
  }

  private static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException("the job was interrupted");
    }
  }

  private static <T> T resultOf(Future<T> future) throws InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
    }
  }

  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    boolean interrupted = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.MINUTES);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
