package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Finds loops that can never take their exits, or whose test is the wrong way round. A loop without
 * any exit is taken to be meant.
 */
final class LoopChecks {
  /** Each exit takes a walk over its loop, and this bound keeps that linear. */
  static final int MAX_EXITS = 8;

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private boolean callsMayHalt;

  LoopChecks(FlowAnalysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
  }

  void check(Loops loops) {
    callsMayHalt = graph.inRoutine.get(graph.size);
    for (int index = 0; index < graph.size; index++) {
      callsMayHalt |=
          graph.inRoutine.get(index) && (graph.effect(index) == Effect.HALT || mayHalt(index));
    }
    for (Loop loop : loops.all()) {
      if (loop.exits.size() <= MAX_EXITS && !mayHalt(loop)) {
        checkExits(loop);
      }
    }
  }

  private boolean mayHalt(int index) {
    return analysis.semantics.mayHalt(program.get(index));
  }

  private boolean mayHalt(Loop loop) {
    for (int index : loop.members) {
      if (mayHalt(index) || (callsMayHalt && graph.effect(index) == Effect.CALL)) {
        return true;
      }
    }
    return false;
  }

  private void checkExits(Loop loop) {
    Diagnostic stuck = null;
    boolean allStuck = true;
    for (LoopExit exit : loop.exits) {
      Diagnostic inverted = whyInverted(exit, loop);
      if (inverted != null) {
        analysis.warnings.report(inverted);
        return;
      }
      Diagnostic why = whyStuck(exit, loop);
      allStuck &= why != null;
      stuck = stuck == null ? why : stuck;
    }
    if (stuck != null && allStuck) {
      analysis.warnings.report(stuck);
    }
  }

  private @Nullable Diagnostic whyStuck(LoopExit exit, Loop loop) {
    if (graph.effect(exit.jump).readsFlag() && (loop.written & AbstractMachine.FLAG_BIT) == 0) {
      return noting(
          warning(
              program.span(exit.jump),
              "nothing in this loop compares, so this jump goes the same way each time",
              "only %s sets what it tests: put one inside the loop"
                  .formatted(analysis.warnings.words.compare())),
          footprints[exit.jump].tested.source(),
          "the last comparison is here");
    }
    Footprint test = exit.test;
    if (test.reads == 0) {
      return null;
    }
    boolean changes = (test.reads & (loop.written | loop.saved)) != 0;
    if (!changes && !test.readsUntracked && test.slotsRead == 0) {
      Diagnostic warning =
          warning(
              program.span(exit.comparison),
              "this loop never ends once it repeats: nothing in it changes "
                  + (Long.bitCount(test.reads) == 1
                      ? analysis.machine.name(test.reads)
                      : "what this compares"),
              "change the counter inside the loop, and store the result");
      for (int index : loop.members) {
        int calculation = analysis.calculation(index);
        if (calculation != index
            && (footprints[calculation].leftRegister & test.reads) != 0
            && footprints[calculation].right.isConstant()
            && footprints[calculation].operation != Effect.REMAINDER) {
          return noting(
              warning, program.span(index), "this stores the new value in another register");
        }
      }
      return warning;
    }
    if (!loop.contains(footprints[exit.jump].onlySuccessor)) {
      return null;
    }
    Diagnostic warning =
        warning(
            program.span(exit.comparison),
            "this loop never ends: this compares the same values each time",
            "set the counter once, above the loop's label, and let nothing else in the loop use it");
    for (int index : loop.members) {
      if ((footprints[index].writes & test.reads) != 0 && graph.effect(index) == Effect.COPY) {
        return noting(warning, program.span(index), "it is set again here on each turn");
      }
    }
    return noting(warning, test.firstRead.source(), "the value comes from here");
  }

  /** Finds a counter that cannot reach its bound: it moves away, or must already equal it. */
  private @Nullable Diagnostic whyInverted(LoopExit exit, Loop loop) {
    int stepper = exit.step(loop);
    int changer = loop.soleWriter(exit.test.leftRegister);
    if (stepper == NONE
        && changer != NONE
        && loop.exits.size() == 1
        && exit.isAlone
        && exit.staysOnlyIfEqual()
        && exit.test.right.isConstant()
        && footprints[analysis.calculation(changer)].operation == Effect.DIVIDE
        && footprints[analysis.calculation(changer)].leftRegister == exit.test.leftRegister) {
      return staysOnlyIfEqual(exit, exit.test.leftRegister);
    }
    if (stepper == NONE || !exit.isAlone || !isMainExit(exit, loop, stepper)) {
      return null;
    }
    Footprint step = footprints[stepper];
    String counter = analysis.machine.name(step.counter);
    long sign = exit.finalSign(step);
    Diagnostic warning;
    if (exit.stays(sign) && !exit.stays(-sign)) {
      warning =
          warning(
              program.span(exit.jump),
              "this loop goes on while %s is %s than its bound, so it ends at once or never"
                  .formatted(counter, step.step > 0 ? "greater" : "less"),
              "test the opposite condition, or count the other way");
    } else if (exit.staysOnlyIfEqual() && loop.owns(stepper)) {
      warning = staysOnlyIfEqual(exit, step.counter);
    } else {
      return null;
    }
    if (exit.comparison != exit.jump) {
      warning = noting(warning, program.span(exit.comparison), "they are compared here");
    }
    return noting(
        warning,
        program.span(analysis.calculation(stepper)),
        counter + (step.step > 0 ? " counts up here" : " counts down here"));
  }

  private Diagnostic staysOnlyIfEqual(LoopExit exit, long counter) {
    return warning(
        program.span(exit.jump),
        "this loop goes on only while " + analysis.machine.name(counter) + " equals its bound",
        "test the opposite condition");
  }

  /** Whether an exit is the only one, or is the first or last and no other tests its counter. */
  private boolean isMainExit(LoopExit exit, Loop loop, int stepper) {
    for (LoopExit other : loop.exits) {
      if (!other.equals(exit) && other.step(loop) == stepper) {
        return false;
      }
    }
    int top = loop.header + (analysis.isImplied(loop.header) ? 1 : 0);
    boolean closes =
        graph.jump(exit.jump) == loop.header || graph.jump(exit.jump + 1) == loop.header;
    return loop.exits.size() == 1 || exit.comparison == top || (closes && exit.jump > stepper);
  }
}
