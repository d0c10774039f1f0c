package dev.dasm.debug.dap;

import java.util.concurrent.locks.LockSupport;

/**
 * Slows a program to the rate at which an editor can show its output. Otherwise an endless printing
 * loop queues megabytes of events, and the editor answers Stop only after it has shown them all.
 */
final class OutputThrottle {
  private static final long NANOS_PER_CHARACTER = 10_000;

  /** A program may run this far ahead of the rate, so one with little output never waits. */
  private static final long BURST_NANOS = 1_000_000_000;

  /** What an event and a line cost the editor, counted in characters. */
  private static final int EVENT_COST = 500;

  private static final int LINE_COST = 60;

  private static final long NAP_NANOS = 5_000_000;

  private long caughtUpAt = System.nanoTime();
  private volatile boolean hurried;

  /** Ends or prevents waiting, while a request needs its answer. Any thread may call this. */
  void setHurried(boolean hurried) {
    this.hurried = hurried;
  }

  /** Waits until some text may be sent. */
  synchronized void await(String text, boolean startsEvent) {
    while (!hurried && caughtUpAt - System.nanoTime() > BURST_NANOS) {
      LockSupport.parkNanos(NAP_NANOS);
    }
    long lines = text.chars().filter(c -> c == '\n').count();
    long now = System.nanoTime();
    caughtUpAt =
        (caughtUpAt - now > 0 ? caughtUpAt : now)
            + ((startsEvent ? EVENT_COST : 0) + LINE_COST * lines + text.length())
                * NANOS_PER_CHARACTER;
  }
}
