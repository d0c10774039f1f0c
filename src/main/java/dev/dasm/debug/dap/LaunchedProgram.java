package dev.dasm.debug.dap;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.StopEvent;
import dev.dasm.debug.explain.Explainer;
import dev.dasm.machine.Stop;
import dev.dasm.source.Diagnostic;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.debug.ExceptionBreakMode;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.SteppingGranularity;
import org.jspecify.annotations.Nullable;

/**
 * A program that the client has launched. It holds the move in progress, which requests may
 * interrupt, and sends the event that says why each move ended.
 */
final class LaunchedProgram {
  private final Debugger debugger;
  private final LaunchRequest request;
  private final EventSender events;
  private final ClientBreakpoints breakpoints;
  private final ConsoleInput input = new ConsoleInput();
  private @Nullable Supplier<StopEvent> motion;
  private boolean leavesFault;
  private boolean over;
  private boolean explainedInput;

  LaunchedProgram(
      Executable program,
      LaunchRequest request,
      EventSender events,
      ClientBreakpoints breakpoints) {
    this.debugger = request.load(program, input, events);
    this.request = request;
    this.events = events;
    this.breakpoints = breakpoints;
  }

  Debugger debugger() {
    return debugger;
  }

  boolean isMoving() {
    return motion != null && !over;
  }

  /** Whether {@link #move} has work to do. A move that waits for input has none. */
  boolean canMove() {
    return isMoving() && !input.isWaiting();
  }

  /** Gives a line of the debug console to the program, if that is running and takes them. */
  boolean offerInput(String line) {
    boolean takes = request.readsConsole() && isMoving();
    if (takes) {
      input.type(line);
    }
    return takes;
  }

  void start() {
    if (request.stopOnEntry() && !request.noDebug() && debugger.ending() == null) {
      // A logpoint on the first instruction is hit now.
      debugger.step(0);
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

  /** A statement and an instruction are both one step. Only a line can be more. */
  void step(Function<Debugger, StopEvent> step, @Nullable SteppingGranularity granularity) {
    forwards(
        granularity == SteppingGranularity.LINE
            ? debugger -> LineStepping.forwards(debugger, step)
            : step);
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
          StopEvent back = debugger.core().steps() == start ? null : debugger.rewind(start);
          return back != null && back.reason() == StopEvent.Reason.PAUSED
              ? back
              : move.apply(debugger);
        };
  }

  /** Moves until something stops the program, or a request interrupts it. */
  void move() {
    StopEvent event = Objects.requireNonNull(motion).get();
    if (event.reason() == StopEvent.Reason.PAUSED) {
      if (input.isWaiting()) {
        if (!explainedInput) {
          events.say(
              "The program waits for input. Type a line below, or "
                  + ConsoleInput.END
                  + " to end the input.");
        }
        events.waitingForInput();
        explainedInput = true;
      }
      return;
    }
    motion = null;

    switch (event.reason()) {
      case BREAKPOINT, WATCHPOINT ->
          breakpoints.reportHit(Objects.requireNonNull(event.point()).number());
      case START -> events.stopped("entry", null, null);
      case END -> ended(Objects.requireNonNull(debugger.ending()));
      default -> events.stopped("step", null, null);
    }
  }

  ExceptionInfoResponse describeFault() {
    Ending ending = debugger.ending();
    Stop stop = ending == null ? null : ending.stop();
    if (stop == null) {
      throw new DebuggerException("the program is not at a fault");
    }
    ExceptionInfoResponse response = new ExceptionInfoResponse();
    response.setExceptionId(stop.kind().name().toLowerCase(Locale.ROOT));
    response.setDescription(stop.reason() + (stop.help() == null ? "" : "\nhelp: " + stop.help()));
    response.setBreakMode(ExceptionBreakMode.ALWAYS);
    return response;
  }

  void pause() {
    if (isMoving()) {
      motion = null;
      input.stopWaiting();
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
      Explainer.explain(ending).forEach(events::report);
    }
    if (fault == null || leavesFault || request.noDebug()) {
      close();
      if (request.interactive()) {
        // VS Code shows the event's status nowhere.
        events.say("The program ended with status " + ending.status() + ".");
      }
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
