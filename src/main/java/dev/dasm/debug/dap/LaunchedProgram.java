package dev.dasm.debug.dap;

import dev.dasm.debug.Breakpoint;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.StopEvent;
import dev.dasm.source.Diagnostic;
import dev.dasm.toolchain.Ending;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A launched program: the move that it is making, and the event that each move ends in. */
final class LaunchedProgram {
  private final Debugger debugger;
  private final LaunchRequest request;
  private final EventSender events;
  private final Function<@Nullable Breakpoint, @Nullable Integer> ids;
  private @Nullable Supplier<StopEvent> motion;
  private boolean leavesFault;
  private boolean over;

  LaunchedProgram(
      Debugger debugger,
      LaunchRequest request,
      EventSender events,
      Function<@Nullable Breakpoint, @Nullable Integer> ids) {
    this.debugger = debugger;
    this.request = request;
    this.events = events;
    this.ids = ids;
  }

  Debugger debugger() {
    return debugger;
  }

  boolean isMoving() {
    return motion != null && !over;
  }

  void start() {
    if (request.stopOnEntry() && !request.noDebug() && debugger.ending() == null) {
      events.stopped("entry", null, null);
    } else {
      motion = debugger::runOn;
    }
  }

  void resume() {
    requireLive();
    long start = debugger.core().steps();
    motion = () -> debugger.core().steps() == start ? debugger.resume() : debugger.runOn();
    leavesFault = debugger.ending() != null;
  }

  /** As {@link #plan}, for a move that only goes forwards. */
  void forwards(Function<Debugger, StopEvent> move) {
    plan(move);
    leavesFault = debugger.ending() != null;
  }

  /** Plans a move whose goal depends on where it starts. If it is interrupted, it starts over. */
  void plan(Function<Debugger, StopEvent> move) {
    requireLive();
    leavesFault = false;
    long start = debugger.core().steps();
    motion =
        () -> {
          StopEvent back = debugger.core().steps() == start ? null : debugger.goTo(start);
          return back != null && back.reason() == StopEvent.Reason.PAUSED
              ? back
              : move.apply(debugger);
        };
  }

  /** Moves until something stops the program, or a request interrupts it. */
  void move() {
    StopEvent event = Objects.requireNonNull(motion).get();
    if (event.reason() == StopEvent.Reason.PAUSED) {
      return;
    }
    motion = null;
    Integer id = ids.apply(event.point());
    switch (event.reason()) {
      case BREAKPOINT -> events.stopped("breakpoint", null, id);
      case WATCHPOINT -> events.stopped("data breakpoint", null, id);
      case START -> events.stopped("entry", null, null);
      case END -> ended(Objects.requireNonNull(debugger.ending()));
      default -> events.stopped("step", null, null);
    }
  }

  void pause() {
    if (isMoving()) {
      motion = null;
      events.stopped("pause", null, null);
    }
  }

  void close() {
    over = true;
    debugger.close();
  }

  /** A fault stops the program. Going on from there ends it, as it would without a debugger. */
  private void ended(Ending ending) {
    Diagnostic fault = ending.diagnostic();
    if (fault != null && !leavesFault) {
      events.report(fault);
    }
    if (fault == null || leavesFault || request.noDebug()) {
      close();
      events.exited(ending.status());
    } else {
      events.stopped("exception", fault.message(), null);
    }
  }

  private void requireLive() {
    if (over) {
      throw new DebuggerException("the program has ended");
    }
  }
}
