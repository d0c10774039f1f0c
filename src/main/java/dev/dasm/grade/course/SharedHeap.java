package dev.dasm.grade.course;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Reruns a submission alone if Java's heap ran out while others were running. The heap runs out for
 * whichever thread asks next, which need not be the one that filled it.
 */
final class SharedHeap {
  private static final int MAX_COLLECTIONS = 20;
  private static final long PAUSE_NANOS = 50_000_000;

  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  /**
   * Does work beside others, and again alone if its result says that the heap ran out, or it throws
   * {@link OutOfMemoryError}.
   */
  <T> T run(Supplier<T> work, Predicate<T> ranOut) {
    try {
      T result = holding(lock.readLock(), work);
      if (!ranOut.test(result)) {
        return result;
      }
    } catch (OutOfMemoryError e) {
      return alone(work);
    }
    return alone(work);
  }

  private <T> T alone(Supplier<T> work) {
    return holding(
        lock.writeLock(),
        () -> {
          collectEarlierRuns();
          return work.get();
        });
  }

  /**
   * A run's compiled code refers to its memory. HotSpot holds on to that code while it is compiling
   * it, and while a run is inside machine code that has it inlined.
   */
  private static void collectEarlierRuns() {
    Runtime java = Runtime.getRuntime();
    for (int tries = 0; tries < MAX_COLLECTIONS; tries++) {
      System.gc();
      if (java.totalMemory() - java.freeMemory() < java.maxMemory() / 4) {
        return;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private static <T> T holding(Lock held, Supplier<T> work) {
    held.lock();
    try {
      return work.get();
    } finally {
      held.unlock();
    }
  }
}
