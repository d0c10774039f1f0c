package dev.dasm.debug.terminal;

import dev.dasm.debug.Breakpoint;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.StopEvent;
import dev.dasm.debug.explain.Explainer;
import dev.dasm.toolchain.Ending;

/** Shows why a move ended, and where. */
record StopView(Debugger debugger, CodeView code, Screen screen) {
  void show(StopEvent event) {
    Ending ending = debugger.ending();
    if (ending != null) {
      showEnd(ending);
    } else {
      showCause(event);
      screen.line(Screen.BOLD, step() + " at " + code.where(debugger.frames(1).get(0)));
      code.around(debugger.core().pc());
    }
  }

  private String step() {
    return "Step " + debugger.core().steps();
  }

  private void showCause(StopEvent event) {
    Breakpoint point = event.point();
    StopEvent.Change change = event.change();
    if (point != null && change != null) {
      String what = StateView.change(point.description(), change.before(), change.after());
      boolean done = change.step() == debugger.core().steps();
      String when = done ? " by " + code.where(debugger.lastPosition()) : " by this instruction";
      screen.line("Watchpoint " + point.number() + ", " + what + when);
    } else if (point != null) {
      screen.line(BreakpointCommands.name(point));
    } else if (event.reason() == StopEvent.Reason.PAUSED) {
      screen.line("Paused");
    } else if (event.reason() == StopEvent.Reason.START) {
      screen.line("This is the start of the run.");
    }
  }

  private void showEnd(Ending ending) {
    if (ending.stop() == null) {
      screen.line(Screen.BOLD, step() + ": the program ended with status " + ending.status() + ".");
      return;
    }
    Explainer.explain(ending).forEach(screen::report);
    screen.line(Screen.BOLD, step() + ", stopped at " + code.where(debugger.frames(1).get(0)));
    if (debugger.disassembly().hasCode(debugger.core().pc())
        && !debugger.core().isAsBuilt(debugger.core().pc())) {
      code.instructions(debugger.core().pc(), 0, 0);
    }
  }
}
