package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;

/** Checks that routines return, and finds the code that never runs. */
final class RoutineChecks {
  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Warnings warnings;
  private final Warnings.Vocabulary words;

  RoutineChecks(FlowAnalysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.warnings = analysis.warnings;
    this.words = warnings.words;
  }

  /** Reports the first kind of mistake that it finds, and says whether the routines are sound. */
  boolean check() {
    if (warnings.hasPlainLabels()) {
      new EntryChecks(analysis).check();
    }
    if (!warnings.foundAny()) {
      checkCalls();
    }
    if (warnings.foundAny()) {
      return false;
    }
    if (warnings.hasPlainLabels()) {
      checkUnreachable();
    }
    return true;
  }

  /** Finds calls that never return, although the caller has more to do. */
  private void checkCalls() {
    // For each routine: an instruction after which the program ends, and one that calls it again.
    int[] ending = ControlFlow.filled(graph.size + 1);
    int[] recursion = ControlFlow.filled(graph.size + 1);
    for (int index = 0; index < graph.size; index++) {
      if (!graph.inRoutine.get(index)) {
        continue;
      }
      if (jumpsBehindItsCall(index)) {
        return;
      }
      int routine = graph.routine(index);
      if (goesToHalt(graph.next(index)) || goesToHalt(graph.jump(index))) {
        ending[routine] = index;
      } else if (graph.effect(index) == Effect.CALL && graph.next(index) == NONE) {
        (graph.routine(graph.target(index)) == routine ? recursion : ending)[routine] = index;
      }
      if (analysis.semantics.mayHalt(program.get(index))) {
        ending[routine] = index;
      }
    }
    for (int call = 0; call < graph.size; call++) {
      if (graph.effect(call) == Effect.CALL && graph.isReached(call)) {
        int routine = graph.routine(graph.target(call));
        checkCall(call, ending[routine], recursion[routine]);
      }
    }
  }

  /** Reports a routine that jumps to the line after its call, in place of returning. */
  private boolean jumpsBehindItsCall(int jump) {
    int call = graph.target(jump) - 1;
    boolean found =
        warnings.hasPlainLabels()
            && graph.effect(jump) == Effect.JUMP
            && jump > 0
            && call >= 0
            && !graph.inMain.get(jump)
            && graph.inMain.get(call)
            && graph.effect(call) == Effect.CALL
            && !graph.inRoutine.get(call)
            && graph.routine(graph.target(call)) == graph.routine(jump)
            && graph.target(call) != call + 1
            && (isCalculation(jump - 1) || !graph.canReturn.get(graph.target(call)));
    if (found) {
      warnings.report(
          noting(
              warning(
                  program.span(jump),
                  "this jumps back into the main part, so the call never returns",
                  "end a routine with " + words.ret()),
              program.span(call),
              "it is called here"));
    }
    return found;
  }

  private boolean goesToHalt(int index) {
    return index != NONE && graph.effect(index) == Effect.HALT;
  }

  private void checkCall(int call, int ending, int recursion) {
    int routine = graph.target(call);
    boolean returns = graph.canReturn.get(routine);
    if (!returns && ending == NONE && recursion == call) {
      Diagnostic warning =
          warning(
              program.span(call),
              analysis.name(routine) + " calls itself on every path, so it never returns",
              "test for the last case first, and return there without a call");
      warnings.report(
          noting(
              warning,
              openLastCase(routine, call),
              "the last case does not return after this line"));
    }
    if (ending == NONE || graph.inMain.get(ending) || !warnings.hasPlainLabels()) {
      return;
    }

    boolean runsOff = goesToHalt(graph.next(ending)) && analysis.isImplied(ending + 1);
    boolean skipsWork = !returns && isWork(call + 1) && !graph.isReached(call + 1);
    // A routine that can return may still end the program on purpose, after a last message.
    boolean lastPathIsOpen =
        returns
            && !analysis.isImplied(ending)
            && program.label(ending + 1) == null
            && isCalculation(ending);
    if (runsOff && (skipsWork || lastPathIsOpen)) {
      warnings.report(
          noting(
              warning(
                  program.span(ending),
                  analysis.name(routine)
                      + " runs off the end of the program after this line, instead of returning",
                  "end the routine with " + words.ret()),
              program.span(call),
              "it is called here"));
    } else if (skipsWork && goesToHalt(graph.next(ending))) {
      warnings.report(
          noting(
              warning(
                  program.span(ending + 1),
                  "this ends the whole program, so " + analysis.name(routine) + " never returns",
                  "a routine returns with " + words.ret()),
              program.span(call + 1),
              "this never runs"));
    }
  }

  /** The end of the code that a routine's first test skips, if that runs on to the recursion. */
  private Span openLastCase(int routine, int call) {
    for (int index = routine; index < call; index++) {
      int target = graph.jump(index);
      if (graph.effect(index).readsFlag() && target > index + 1 && target <= call) {
        return program.span(target - 1);
      }
    }
    return Span.NONE;
  }

  private boolean isCalculation(int index) {
    Effect effect = graph.effect(index);
    return effect.isArithmetic()
        || effect == Effect.COPY
        || effect == Effect.POP
        || effect == Effect.PUSH;
  }

  /**
   * Whether an instruction without a label does more than leave. A spare jump is a harmless habit.
   */
  private boolean isWork(int index) {
    return !analysis.isImplied(index)
        && program.label(index) == null
        && !graph.effect(index).leaves();
  }

  /** Warns of the first instruction of each stretch that no label and no instruction leads to. */
  private void checkUnreachable() {
    int barrier = NONE;
    boolean open = program.assembly().entry() == null;
    for (int index = 0; index < graph.size; index++) {
      open |= program.label(index) != null || graph.targets.get(index);
      if (graph.effect(index).leaves() && (open || !closesLoop(index))) {
        barrier = open ? index : barrier;
        open = false;
      } else if (!open && program.span(index).origin() == null) {
        // A macro cannot know where it is used, so its lines do not count.
        open = !graph.effect(index).leaves();
        reportUnreachable(index, barrier);
      }
    }
  }

  /** Whether a jump is the only one back to its label, and so is no spare one. */
  private boolean closesLoop(int index) {
    int target = graph.jump(index);
    return target != NONE
        && target < index
        && target != graph.entry
        && graph.firstSource(target) == index
        && graph.nextSource(index) == NONE
        && graph.isReached(target);
  }

  private void reportUnreachable(int index, int barrier) {
    String label = program.assembly().naming().labelNoun();
    Span span = program.span(index);
    if (barrier == NONE || !program.span(barrier).file().equals(span.file())) {
      warnings.report(
          Warnings.unreachable(
              span,
              "the program starts at " + words.entry() + ", and no " + label + " leads here"));
    } else if (graph.effect(barrier) == Effect.JUMP
        && isRoutineApart(graph.target(barrier), barrier)) {
      warnings.report(
          noting(
              warning(
                  program.span(barrier),
                  "this jumps to "
                      + analysis.name(graph.target(barrier))
                      + ", whose return does not come back here",
                  "use " + words.call() + " to enter a routine"),
              span,
              "this never runs"));
    } else {
      warnings.report(
          Warnings.unreachable(span, "put a " + label + " above it and jump there, or remove it")
              .withNote(program.span(barrier), "the program never goes on from here"));
    }
  }

  /** Whether a jump goes to code that stands apart, as a routine does, and returns. */
  private boolean isRoutineApart(int target, int jump) {
    return graph.canReturn.get(target)
        && (target == 0 || graph.effect(target - 1).leaves())
        && (target > jump
            || target < graph.entry
            || graph.inRoutine.get(target) != graph.inRoutine.get(jump));
  }
}
