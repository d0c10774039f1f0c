package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import java.util.HashMap;
import java.util.Map;

/** Finds loops whose counter another loop has already run to its bound. */
final class ResetChecks {
  /** How many instructions may stand between two loops that are compared. */
  private static final int MAX_GAP = 32;

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;

  /** For each register, the last loop so far that counts with it. */
  private final Map<Long, Counted> counted = new HashMap<>();

  private record Counted(int step, Content bound) {}

  ResetChecks(FlowAnalysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
  }

  void check(Loops loops) {
    for (Loop loop : loops.all()) {
      if (loop.exits.size() == 1 && !warnings.foundAny()) {
        checkReset(loop.exits.get(0), loop);
      }
    }
  }

  /** Finds a loop whose counter is still at its bound, from an earlier loop or an earlier turn. */
  private void checkReset(LoopExit exit, Loop loop) {
    int step = exit.step(loop);
    if (step == NONE || !loop.owns(step)) {
      return;
    }
    Footprint own = footprints[step];
    Content bound = exit.bound(own.counter);
    Loop outer = loop.parent;
    if (outer != null) {
      checkCopiedTest(exit, loop, outer);
    }
    if (outer != null && exit.step(outer) == step && (outer.saved & own.counter) == 0) {
      Diagnostic warning =
          warning(
              analysis.labelSpan(loop.header),
              "%s is not set again before this inner loop, so it is at its bound from the second turn on"
                  .formatted(analysis.machine.name(own.counter)),
              "set it inside the outer loop, just above this one");
      warnings.report(noting(warning, own.counted.source(), "it is set only here"));
      return;
    }
    Counted earlier = counted.put(own.counter, new Counted(step, bound));
    if (earlier == null
        || own.counted.entry() >= 0
        || graph.routine(earlier.step) != graph.routine(step)) {
      return;
    }
    Footprint first = footprints[earlier.step];
    int writer = own.counted.writer();
    boolean continues =
        writer == earlier.step
            || (writer != NONE
                && writer == first.counted.writer()
                && isAfter(earlier.step, loop.header));
    boolean sameBound =
        bound.isConstant()
            ? earlier.bound.isConstant() && bound.value() == earlier.bound.value()
            : bound.writer() != NONE && bound.writer() == earlier.bound.writer();
    if (continues && sameBound && first.step == own.step) {
      warnings.report(
          noting(
              warning(
                  analysis.labelSpan(loop.header),
                  "%s is already at this loop's bound when the loop starts"
                      .formatted(analysis.machine.name(own.counter)),
                  "set it again above this loop"),
              program.span(analysis.calculation(earlier.step)),
              "an earlier loop counted it there"));
    }
  }

  /**
   * Finds an outer loop that repeats the test of the inner one, and never tests its own counter.
   */
  private void checkCopiedTest(LoopExit inner, Loop loop, Loop outer) {
    if (outer.exits.size() != 1) {
      return;
    }
    LoopExit exit = outer.exits.get(0);
    int step = exit.comparison - 1;
    if (step >= 0
        && outer.owns(step)
        && !loop.contains(exit.comparison)
        && footprints[step].counter != 0
        && (footprints[step].counter & exit.test.reads) == 0
        && program.span(exit.comparison).text().equals(program.span(inner.comparison).text())) {
      warnings.report(
          noting(
              warning(
                  program.span(exit.comparison),
                  "this tests the inner loop's counter again",
                  "the outer loop counts with " + analysis.machine.name(footprints[step].counter)),
              program.span(inner.comparison),
              "the inner loop ends by the same test"));
    }
  }

  /** Whether the only way to a loop is from the end of the loop that has an earlier step. */
  private boolean isAfter(int step, int header) {
    int jump = step + 1;
    if (graph.effect(jump) != Effect.JUMP || graph.target(jump) > step || header - jump > MAX_GAP) {
      return false;
    }
    for (int index = jump + 1; index <= header; index++) {
      int source = graph.firstSource(index);
      if (graph.effect(index - 1).leaves() != (index == jump + 1)
          || (source != NONE && source < graph.target(jump))) {
        return false;
      }
    }
    return header > jump;
  }
}
