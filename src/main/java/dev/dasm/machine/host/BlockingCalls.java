package dev.dasm.machine.host;

import java.io.IOException;

/**
 * How a host waits: for input, for a reader of its output, or for time to pass. {@link
 * ThreadedCalls} can give up at a time limit; {@link Direct} needs no threads.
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

  /** Whether the run has been asked to stop, as by Ctrl-C. */
  boolean isInterrupted();

  /** Releases what waiting has used. */
  void close();

  /** Makes each call at once, and never sleeps. It suits streams that do not block. */
  final class Direct implements BlockingCalls {
    @Override
    public <T> T await(Call<T> call, long nanos) throws IOException {
      return call.run();
    }

    @Override
    public void awaitUninterruptibly(Call<?> call, long nanos) throws IOException {
      call.run();
    }

    @Override
    public void sleep(long nanos) {}

    @Override
    public boolean isInterrupted() {
      return false;
    }

    @Override
    public void close() {}
  }
}
