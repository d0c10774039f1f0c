package dev.dasm.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C into an interrupt of a run, which then flushes its output and says where it was.
 * Java sees the signal only as the start of its shutdown, so a shutdown hook waits for the run.
 */
final class Interruption extends Thread {
  /** A run that is stuck, as on a full pipe, must not keep the process alive. */
  private static final long PATIENCE_SECONDS = 2;

  private final Thread runner = Thread.currentThread();
  private final CountDownLatch finished = new CountDownLatch(1);

  private Interruption() {}

  /** Watches over the calling thread until it calls {@link #release}. */
  static Interruption watch() {
    Interruption hook = new Interruption();
    Runtime.getRuntime().addShutdownHook(hook);
    return hook;
  }

  void release() {
    finished.countDown();
  }

  @Override
  public void run() {
    if (finished.getCount() == 0) {
      return;
    }
    runner.interrupt();
    try {
      finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
