package dev.dasm.playground.worker;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.Lvalue;
import dev.dasm.debug.StopEvent;
import dev.dasm.debug.StopEvent.Reason;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves a debugger in pieces of a few milliseconds. A worker cannot be interrupted, so the page
 * pauses a move by not asking for more of it.
 */
final class Mover {
  private static final long PIECE_NANOS = 3_000_000;
  private static final long MIN_PIECE_STEPS = 16;

  /** Steps can turn slow all at once, as when a program starts to print. */
  private static final long MAX_PIECE_STEPS = 1 << 17;

  /** A search backwards takes at most this much at once. Recent snapshots are closer together. */
  private static final int PIECES_PER_STRETCH = 20;

  private final Debugger debugger;
  private final Set<Integer> breakpoints = new HashSet<>();
  private long pieceSteps = MIN_PIECE_STEPS;
  private boolean isSearching;

  /** A move that is under way. */
  interface Move {
    /** Does a piece of it. Returns why it has ended, or null if there is more. */
    @Nullable StopEvent advance();
  }

  Mover(Debugger debugger) {
    this.debugger = debugger;
  }

  void setBreakpoints(Set<Integer> positions) {
    if (!positions.equals(breakpoints)) {
      breakpoints.clear();
      breakpoints.addAll(positions);
      if (!isSearching) {
        installBreakpoints();
      }
    }
  }

  boolean isAtBreakpoint() {
    return breakpoints.contains(debugger.core().pc());
  }

  /** Goes forwards by some steps, or to the next breakpoint. */
  Move forwards(long count) {
    long until = steps() + Math.min(count, Long.MAX_VALUE - steps());
    return () -> {
      StopEvent event = timed(() -> debugger.step(Math.min(pieceSteps, until - steps())));
      if (event.reason() != Reason.ARRIVED) {
        return event;
      }
      if (isAtBreakpoint()) {
        return event(Reason.BREAKPOINT);
      }
      return steps() == until ? event : null;
    };
  }

  /** Goes to a step, past all breakpoints. */
  Move to(long step) {
    return () -> {
      long from = Math.max(step < steps() ? 0 : steps(), debugger.snapshotUpTo(step));
      StopEvent event = timed(() -> debugger.goTo(Math.min(step, from + pieceSteps)));
      return event.reason() == Reason.ARRIVED && steps() < step ? null : event;
    };
  }

  /** Goes back by some steps, or to the last breakpoint. */
  Move backwards(long count) {
    long floor = Math.max(0, steps() - count);
    return breakpoints.isEmpty() ? to(floor) : new Search(floor);
  }

  /** Goes back to before the step that last changed a place. If none did, the machine stays. */
  Move toLastChange(Lvalue place) {
    Move search = new Search(0);
    Move back = to(steps());
    deletePoints();
    isSearching = true;
    debugger.breakpoints().addWatchpoint(place, "");
    return new Move() {
      private boolean failed;

      @Override
      public @Nullable StopEvent advance() {
        StopEvent event = failed ? back.advance() : search.advance();
        if (event == null || event.change() != null) {
          return event;
        }
        StopEvent result = failed ? event(Reason.START) : null;
        failed = true;
        return result;
      }
    };
  }

  /** Undoes what {@link #toLastChange} did to the breakpoints. */
  void endSearch() {
    if (isSearching) {
      isSearching = false;
      installBreakpoints();
    }
  }

  private void installBreakpoints() {
    deletePoints();
    if (!breakpoints.isEmpty()) {
      debugger.breakpoints().addBreakpoint("the gutter", List.copyOf(breakpoints), "");
    }
  }

  private void deletePoints() {
    debugger.breakpoints().all().forEach(point -> debugger.breakpoints().delete(point.number()));
  }

  /** Looks for the last hit, one stretch of steps after another, latest first. */
  private final class Search implements Move {
    private final long floor;
    private long end = steps();
    private @Nullable Move approach;

    Search(long floor) {
      this.floor = floor;
    }

    @Override
    public @Nullable StopEvent advance() {
      long earliest = end - PIECES_PER_STRETCH * pieceSteps;
      if (approach == null && debugger.snapshotUpTo(Math.max(0, end - 1)) < earliest) {
        // Far back the snapshots are sparse, and running up to the stretch takes new ones.
        approach = to(end - 1);
      }
      if (approach != null && approach.advance() == null) {
        return null;
      }
      approach = null;
      long start = Math.max(Math.max(floor, earliest), debugger.snapshotUpTo(Math.max(0, end - 1)));
      debugger.goTo(end);
      StopEvent event = debugger.stepBack(end - start);
      end = start;
      return event.point() != null || start == floor ? event : null;
    }
  }

  private StopEvent timed(Supplier<StopEvent> piece) {
    long before = steps();
    long began = System.nanoTime();
    StopEvent event = piece.get();
    if (steps() - before == pieceSteps) {
      // One slow piece may only have compiled code or taken a snapshot, so the size falls gently.
      boolean quick = System.nanoTime() - began < PIECE_NANOS;
      pieceSteps =
          quick
              ? Math.min(MAX_PIECE_STEPS, pieceSteps * 2)
              : Math.max(MIN_PIECE_STEPS, pieceSteps / 2);
    }
    return event;
  }

  private long steps() {
    return debugger.core().steps();
  }

  private static StopEvent event(Reason reason) {
    return new StopEvent(reason, null, null);
  }
}
