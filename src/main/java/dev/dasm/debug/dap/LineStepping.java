package dev.dasm.debug.dap;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.StopEvent;
import dev.dasm.source.Span;
import java.util.Objects;
import java.util.function.Function;

/** Steps by source lines, where a line has several instructions, as it may in DarkVM. */
final class LineStepping {
  private LineStepping() {}

  /** Repeats a step until it leads to another line, or into or out of a call. */
  static StopEvent forwards(Debugger debugger, Function<Debugger, StopEvent> step) {
    int start = debugger.core().pc();
    int calls = debugger.inspector().callSites().length;
    StopEvent event = step.apply(debugger);
    while (event.reason() == StopEvent.Reason.ARRIVED
        && isSameLine(debugger, start, debugger.core().pc())
        && debugger.inspector().callSites().length == calls) {
      event = step.apply(debugger);
    }
    return event;
  }

  /** Goes back to the first step of the line that the last step was in. */
  static StopEvent backwards(Debugger debugger) {
    StopEvent event = debugger.stepBack(1);
    while (event.reason() == StopEvent.Reason.ARRIVED
        && debugger.core().steps() > 0
        && isSameLine(debugger, debugger.core().pc(), debugger.lastPosition())) {
      event = debugger.stepBack(1);
    }
    return event;
  }

  private static boolean isSameLine(Debugger debugger, int first, int second) {
    if (debugger.disassembly().lacksSource(first) || debugger.disassembly().lacksSource(second)) {
      return false;
    }
    Span a = debugger.core().span(first);
    Span b = debugger.core().span(second);
    return a.file().equals(b.file())
        && a.line() == b.line()
        && Objects.equals(a.origin(), b.origin());
  }
}
