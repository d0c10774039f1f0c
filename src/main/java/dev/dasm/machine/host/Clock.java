package dev.dasm.machine.host;

import dev.dasm.machine.Limits;
import dev.dasm.machine.Stop;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The time that a guest sees, and the deadline of its run. */
public final class Clock {
  /** What a write gets even past the deadline, so that the output of a stopped run is kept. */
  private static final long WRITE_GRACE_NANOS = 1_000_000_000;

  private final long started = System.nanoTime();
  private final long timeoutNanos;
  private final OptionalLong fixedSeconds;
  private final boolean virtualSleep;

  /** Java cannot cancel a call that blocks, so other threads make those. Made on first use. */
  private @Nullable ExecutorService callers;

  /** Input or output that may block. */
  interface Blocking<T> {
    T call() throws IOException;
  }

  /**
   * Starts the clock.
   *
   * @param virtualSleep whether sleeping returns at once
   */
  public Clock(long timeoutNanos, OptionalLong fixedSeconds, boolean virtualSleep) {
    this.timeoutNanos = timeoutNanos;
    this.fixedSeconds = fixedSeconds;
    this.virtualSleep = virtualSleep;
  }

  long seconds() {
    return fixedSeconds.orElse(System.currentTimeMillis() / 1000);
  }

  boolean hasDeadline() {
    return timeoutNanos != Limits.NONE;
  }

  void checkDeadline() {
    if (remainingNanos() <= 0) {
      throw timedOut();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  void sleep(long nanoseconds) {
    try {
      TimeUnit.NANOSECONDS.sleep(virtualSleep ? 0 : Math.min(nanoseconds, remainingNanos()));
    } catch (InterruptedException e) {
      throw interrupted();
    }
    checkDeadline();
  }

  /** Waits for a call until the deadline, or until the run is interrupted. */
  <T> T await(Blocking<T> call) throws IOException {
    try {
      return result(start(call), remainingNanos());
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** As {@link #await}, for output. An interrupt must not lose that, and is left for later. */
  void awaitWrite(Blocking<?> write) throws IOException {
    Future<?> done = start(write);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          result(done, Math.max(remainingNanos(), WRITE_GRACE_NANOS));
          return;
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Lets its idle threads end. */
  void stop() {
    if (callers != null) {
      callers.shutdown();
      callers = null;
    }
  }

  private <T> Future<T> start(Blocking<T> call) {
    if (callers == null) {
      callers = Executors.newCachedThreadPool(Daemons.named("dasm input and output"));
    }
    return callers.submit(call::call);
  }

  private <T> T result(Future<T> call, long nanos) throws IOException, InterruptedException {
    try {
      return call.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw timedOut();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
  }

  private long remainingNanos() {
    return timeoutNanos - (System.nanoTime() - started);
  }

  private Stop timedOut() {
    String seconds = BigDecimal.valueOf(timeoutNanos, 9).stripTrailingZeros().toPlainString();
    return Stop.limit("the time limit of " + seconds + " s was reached", "--timeout");
  }

  private static Stop interrupted() {
    Thread.currentThread().interrupt();
    return new Stop(Stop.Kind.INTERRUPTED, "the run was interrupted", null);
  }
}
