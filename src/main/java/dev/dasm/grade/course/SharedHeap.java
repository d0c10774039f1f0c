package dev.dasm.grade.course;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Keeps one submission's appetite from deciding another's verdict. Java's heap runs out for
 * whichever thread asks next, so work that it fails is done again with the heap to itself, and only
 * that result counts.
 */
final class SharedHeap {
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  /**
   * Does work beside others, and again alone if it is starved or throws {@link OutOfMemoryError}.
   */
  <T> T run(Supplier<T> work, Predicate<T> starved) {
    try {
      T result = holding(lock.readLock(), work);
      if (!starved.test(result)) {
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
