package dev.dasm.machine.host;

import dev.dasm.machine.Limits;
import dev.dasm.machine.Stop;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.OptionalLong;

/** The time that a guest sees, and the deadline of its run. */
public final class Clock {
  /** What a write gets even past the deadline, so that the output of a stopped run is kept. */
  private static final long WRITE_GRACE_NANOS = 1_000_000_000;

  private final long started = System.nanoTime();
  private final long timeoutNanos;
  private final OptionalLong fixedSeconds;
  private final boolean virtualSleep;
  private final BlockingCalls calls;

  /**
   * Starts the clock.
   *
   * @param virtualSleep whether sleeping returns at once
   */
  public Clock(
      long timeoutNanos, OptionalLong fixedSeconds, boolean virtualSleep, BlockingCalls calls) {
    this.calls = calls;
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
    if (calls.isInterrupted()) {
      throw interrupted();
    }
  }

  void sleep(long nanoseconds) {
    try {
      calls.sleep(virtualSleep ? 0 : Math.min(nanoseconds, remainingNanos()));
    } catch (InterruptedException e) {
      throw interrupted();
    }
    checkDeadline();
  }

  boolean sleepBlocks() {
    return !virtualSleep && calls.sleepBlocks();
  }

  /** Waits for a call until the deadline, or until the run is interrupted. */
  <T> T await(BlockingCalls.Call<T> call) throws IOException {
    try {
      return calls.await(call, remainingNanos());
    } catch (BlockingCalls.TimedOut e) {
      throw timedOut();
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** As {@link #await}, for output, which an interrupt must not lose. */
  void awaitWrite(BlockingCalls.Call<?> write) throws IOException {
    try {
      calls.awaitUninterruptibly(write, Math.max(remainingNanos(), WRITE_GRACE_NANOS));
    } catch (BlockingCalls.TimedOut e) {
      throw timedOut();
    }
  }

  void stop() {
    calls.close();
  }

  private long remainingNanos() {
    return timeoutNanos - (System.nanoTime() - started);
  }

  private Stop timedOut() {
    String seconds = BigDecimal.valueOf(timeoutNanos, 9).stripTrailingZeros().toPlainString();
    return Stop.limit("the time limit of " + seconds + " s was reached", "--timeout");
  }

  private static Stop interrupted() {
    return new Stop(Stop.Kind.INTERRUPTED, "the run was interrupted", null);
  }
}
