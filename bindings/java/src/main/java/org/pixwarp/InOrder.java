package org.pixwarp;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;

/** Prepares pages side by side, and hands them over in order on the calling thread. */
final class InOrder {
  /** Enough that one slow page doesn't idle the other threads. */
  private static final int WAITING_PER_THREAD = 4;

  private record Order(Future<?> work, long bytes) {}

  private InOrder() {}

  /**
   * The pages in hand stay within the memory budget, by `bytesFor`. No work is going on when it returns or throws,
   * and every page that `take` did not get is closed.
   */
  static void run(int count, IntToLongFunction bytesFor, IntFunction<PreparedPage> make, Consumer<PreparedPage> take)
      throws InterruptedException {
    int threads = Math.min(CApi.pixwarpGetThreads(), count);
    ExecutorService pool = threads > 1 ? Executors.newFixedThreadPool(threads, InOrder::newThread) : null;
    Queue<Order> waiting = new ArrayDeque<>();
    long room = CApi.pixwarpGetMemoryBudget();
    Map<Integer, PreparedPage> ready = new ConcurrentHashMap<>();
    try {
      for (int index = 0; index < count; index++) {
        checkInterrupt();
        if (pool == null) {
          take.accept(make.apply(index));
          continue;
        }
        while (index + waiting.size() < count && waiting.size() < WAITING_PER_THREAD * threads) {
          int next = index + waiting.size();
          long bytes = bytesFor.applyAsLong(next);
          if (bytes > room && !waiting.isEmpty()) {
            break;
          }
          room -= bytes;
          waiting.add(new Order(pool.submit(() -> ready.put(next, make.apply(next))), bytes));
        }
        await(waiting.element().work());
        room += waiting.remove().bytes();
        take.accept(ready.remove(index));
      }
      checkInterrupt();
    } finally {
      if (pool != null) {
        stop(pool);
      }
      ready.values().forEach(PreparedPage::close); // each may be keeping the input open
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

  private static void await(Future<?> future) throws InterruptedException {
    try {
      future.get();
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
