package dev.dasm.grade.course;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Reruns a submission alone if Java's heap ran out while others were running. The heap runs out for
 * whichever thread asks next, which need not be the one that filled it.
 */
final class SharedHeap {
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
      return holding(lock.writeLock(), work);
    }
    return holding(lock.writeLock(), work);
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
