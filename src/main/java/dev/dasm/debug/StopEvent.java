package dev.dasm.debug;

import org.jspecify.annotations.Nullable;

/**
 * Why a move of the debugger ended.
 *
 * @param point the breakpoint or the watchpoint, if one was hit
 * @param change what that watchpoint saw
 */
public record StopEvent(Reason reason, @Nullable Breakpoint point, @Nullable Change change) {
  /** What ended a move. */
  public enum Reason {
    /** It went as far as it was meant to. */
    ARRIVED,
    BREAKPOINT,
    WATCHPOINT,
    PAUSED,
    /** It went back to before the first step, and could go no further. */
    START,
    /** The program ended, faulted or reached a limit; see {@link Debugger#ending}. */
    END
  }

  /** What a step did to a watched place. Steps count from 1. */
  public record Change(long step, @Nullable Object before, @Nullable Object after) {}

  static StopEvent of(Reason reason) {
    return new StopEvent(reason, null, null);
  }
}
