package dev.dasm.debug.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains how a run entered a routine without a call, or left one without a return. */
final class RoutineMistakes {
  private final Evidence evidence;
  private final List<TracedStep> steps;
  private final Explanation explanation;

  RoutineMistakes(Evidence evidence, Explanation explanation) {
    this.evidence = evidence;
    this.steps = evidence.steps;
    this.explanation = explanation;
  }

  /**
   * If a step outside all calls is in a routine that is called elsewhere, says how it got there.
   */
  boolean explainEntry(TracedStep fault) {
    for (int i = fault.number; i >= 0; i--) {
      TracedStep step = steps.get(i);
      if (step.depth != fault.depth || !evidence.isRoutine(step.pc) || step.pc > fault.pc) {
        continue;
      }
      TracedStep previous = previousAtItsDepth(step);
      if (previous == null) {
        return noteStart(step);
      }
      // A jump from further down in the routine is only its loop.
      if (!previous.isJump() || previous.pc < step.pc || previous.pc > fault.pc) {
        noteArrival(previous, step.pc);
        return true;
      }
    }
    return false;
  }

  /** Says how the run came to a return, in code that nothing calls. Returns whether it did. */
  boolean explainStrayReturn(TracedStep fault) {
    TracedStep best = null;
    for (int i = fault.number - 1; i >= 0; i--) {
      TracedStep step = steps.get(i);
      boolean enters =
          step.isJump()
              && step.depth == fault.depth
              && step.target <= fault.pc
              && (step.pc < step.target || step.pc > fault.pc)
              && evidence.label(step.target) != null;
      // Code after a plain jump, with no label, can only have been meant to run after a return.
      if (enters && step.branch == null && evidence.label(step.next) == null) {
        noteArrival(step, step.target);
        return true;
      }
      best = best == null && enters ? step : best;
    }
    if (best != null) {
      explanation.note(
          evidence.span(best),
          evidence.label(best.target) + " is reached by this jump, which leaves no return address");
    }
    return best != null;
  }

  /** Points at where a recursion leaves a routine other than by a call or a return. */
  boolean explainMissingReturn(List<TracedStep> turn) {
    for (TracedStep step : turn) {
      TracedStep call = step.caller;
      if (call == null || step.isCall() || step.isReturn() || step.pc < call.target) {
        continue;
      }
      String routine = evidence.callee(call);
      boolean isEntry = isMainPart(step.next);
      if (!step.isJump()
          && step.next != call.target
          && (isEntry || evidence.isRoutine(step.next))) {
        String next = evidence.label(step.next);
        explanation.note(
            evidence.span(step),
            routine
                + " does not return here, but runs on into "
                + (next == null ? "the start of the program" : next));
        explanation.advise("end " + routine + " with a return");
        return true;
      }
      if (step.isJump()
          && call.target != evidence.entry
          && step.target <= call.pc
          && (step.target == evidence.entry
              || call.pc < call.target
              || runsOutsideCalls(step.target))
          && !evidence.isRoutine(step.target)) {
        explanation.note(
            evidence.span(step), "this jump leaves " + routine + " without returning from it");
        explanation.advise("leave " + routine + " by a return, or enter it by a jump");
        return true;
      }
    }
    return false;
  }

  /** Whether the program starts at a position, or begins with a jump to it. */
  private boolean isMainPart(int pc) {
    DryRun first = DryRun.of(evidence.core, evidence.entry, true);
    return pc == evidence.entry
        || (!first.isConditional && first.successor == pc && evidence.label(pc) != null);
  }

  private boolean runsOutsideCalls(int pc) {
    return evidence.tracer.fromStart
        && steps.stream().anyMatch(step -> step.pc == pc && step.caller == null);
  }

  private @Nullable TracedStep previousAtItsDepth(TracedStep step) {
    for (int i = step.number - 1; i >= 0; i--) {
      if (steps.get(i).depth <= step.depth) {
        return steps.get(i);
      }
    }
    return null;
  }

  private boolean noteStart(TracedStep first) {
    if (evidence.tracer.fromStart) {
      explanation.note(
          evidence.span(first),
          "the program starts here, in " + name(first.pc) + ", without a call");
      explanation.advise("let the program start at its main part, and not in " + name(first.pc));
    }
    return evidence.tracer.fromStart;
  }

  private void noteArrival(TracedStep previous, int routine) {
    String name = name(routine);
    if (previous.isJump()) {
      explanation.note(
          evidence.span(previous),
          name + " is reached by this jump, which leaves no return address");
      explanation.advise("if " + name + " is to return, call it instead of jumping to it");
    } else {
      explanation.note(
          evidence.span(previous),
          "after this the program runs on into " + name + ", without a call");
      explanation.advise("end the program before " + name + ", or jump past it");
    }
  }

  private String name(int routine) {
    String label = evidence.label(routine);
    return label == null ? "a routine" : label;
  }
}
