package dev.dasm.machine.host;

import java.io.IOException;

/**
 * How a host waits: for input, for a reader of its output, or for time to pass. {@link
 * ThreadedCalls} can give up at a time limit; the playground has one that never waits.
 */
public interface BlockingCalls {
  /** Input or output that may block. */
  interface Call<T> {
    T run() throws IOException;
  }

  /** A call did not return in the time that it was given. */
  final class TimedOut extends Exception {
    private static final long serialVersionUID = 1;
  }

  /** Makes a call, and waits for its result for at most {@code nanos}. */
  <T> T await(Call<T> call, long nanos) throws IOException, TimedOut, InterruptedException;

  /** As {@link #await}, but an interrupt does not end the wait. It stays pending. */
  void awaitUninterruptibly(Call<?> call, long nanos) throws IOException, TimedOut;

  void sleep(long nanos) throws InterruptedException;

  /** Whether {@link #sleep} keeps the thread until the time has passed. */
  default boolean sleepBlocks() {
    return true;
  }

  /** Whether the run has been asked to stop, as by Ctrl-C. */
  boolean isInterrupted();

  /** Releases what waiting has used. */
  void close();
}
