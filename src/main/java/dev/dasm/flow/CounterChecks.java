package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import java.util.List;

/** Checks the registers that count a loop or a recursion. Each check stops at its first warning. */
final class CounterChecks {
  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;
  private final ResultChecks results;

  CounterChecks(FlowAnalysis analysis, ResultChecks results) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
    this.results = results;
  }

  void check(Loops loops) {
    for (List<Integer> loop : loops.all()) {
      long tested = 0;
      long testedWithConstant = 0;
      long written = 0;
      long writtenAgain = 0;
      for (int index : loop) {
        Footprint footprint = footprints[index];
        if (compares(index)) {
          tested |= footprint.reads;
          testedWithConstant |= footprint.comparesWithConstant ? footprint.reads : 0;
        }
        writtenAgain |= written & footprint.writes;
        written |= footprint.writes;
      }
      int[] steps = ControlFlow.filled(Long.SIZE);
      for (int index : loop) {
        long counter = counter(index);
        if ((counter & tested) != 0 && !warnings.foundAny()) {
          checkOverwritten(index, (counter & testedWithConstant) != 0, loops);
        }
        if ((counter & written & ~writtenAgain) != 0 && Math.abs(footprints[index].step) == 1) {
          steps[Long.numberOfTrailingZeros(counter)] = index;
        }
      }
      for (int index : loop) {
        checkStride(index, steps);
      }
    }
  }

  private boolean compares(int index) {
    return graph.effect(index) == Effect.COMPARE || graph.effect(index) == Effect.TEST_AND_JUMP;
  }

  /** The register that an instruction adds a constant to, as a set. */
  private long counter(int index) {
    Footprint step = footprints[index];
    return step.step == 0 ? 0 : step.firstRegister & (step.writes == 0 ? -1 : step.writes);
  }

  /** Finds a counter whose value is lost on each turn, to a call, a service or another use. */
  private void checkOverwritten(int step, boolean hasFixedBound, Loops loops) {
    long counter = counter(step);
    Content value = footprints[step].firstRead;
    int start = results.unreadWrite(counter);
    int writer = value.writer();
    if (writer == NONE) {
      return;
    }
    boolean losesStart =
        start != NONE
            && start < step
            && graph.routine(start) == graph.routine(step)
            && !loops.areTogether(start, step);
    boolean called = graph.routine(writer) != graph.routine(step);
    boolean reset =
        value.isConstant()
            && (called
                || (loops.areTogether(writer, step)
                    && graph.effect(writer) == Effect.COPY
                    && footprints[writer].reads == 0))
            && (losesStart
                || (hasFixedBound && footprints[step].writes != 0 && isNextTo(step, counter)));
    if (reset || (losesStart && (called || footprints[writer].prints))) {
      warnings.report(
          noting(
              warning(
                  program.span(called ? firstWriter(graph.routine(writer), counter) : writer),
                  "this overwrites "
                      + analysis.machine.name(counter)
                      + ", which a loop is counting with",
                  called || losesStart
                      ? "count in another register, or push it before and pop it after"
                      : "set the counter once, above the loop's label, and let nothing else in the loop use it"),
              program.span(step),
              "the loop counts here"));
    }
  }

  /** Whether a step is followed by the test of its counter, or by the jump back to that. */
  private boolean isNextTo(int step, long counter) {
    int next = graph.effect(step + 1) == Effect.JUMP ? graph.target(step + 1) : step + 1;
    next += next < graph.size && analysis.isImplied(next) ? 1 : 0;
    return compares(Math.min(next, graph.size)) && footprints[next].reads == counter;
  }

  private int firstWriter(int routine, long register) {
    int index = 0;
    while (graph.routine(index) != routine || (footprints[index].writes & register) == 0) {
      index++;
    }
    return index;
  }

  /** Finds an index that moves by one byte between accesses of several. */
  private void checkStride(int access, int[] steps) {
    Footprint footprint = footprints[access];
    if (footprint.accessBytes < Integer.BYTES || warnings.foundAny()) {
      return;
    }
    for (long rest = footprint.indexes; rest != 0; rest &= rest - 1) {
      int step = steps[Long.numberOfTrailingZeros(rest)];
      if (step != NONE) {
        warnings.report(
            noting(
                warning(
                    program.span(step),
                    "this moves %s by 1 byte, but each element has %d"
                        .formatted(analysis.machine.name(rest), footprint.accessBytes),
                    "addresses count bytes: step by " + footprint.accessBytes),
                program.span(access),
                "it is used in an address here"));
      }
    }
  }

  /**
   * Finds a routine that counts its argument down to a last case, and needs it after calling
   * itself.
   */
  void checkRecursion() {
    long[] lowered = new long[graph.size];
    long[] tested = new long[graph.size];
    long[] otherwiseWritten = new long[graph.size];
    for (int index = 0; index < graph.size; index++) {
      int routine = graph.routine(index);
      Footprint footprint = footprints[index];
      (footprint.step < 0 ? lowered : otherwiseWritten)[routine] |= footprint.writes;
      tested[routine] |= compares(index) ? footprint.reads : 0;
    }
    for (int call = 0; call + 1 < graph.size && !warnings.foundAny(); call++) {
      int routine = graph.routine(call);
      if (graph.effect(call) != Effect.CALL || graph.routine(graph.target(call)) != routine) {
        continue;
      }
      Footprint use = footprints[call + 1];
      long lost =
          use.reads
              & ~use.writes
              & lowered[routine]
              & tested[routine]
              & ~otherwiseWritten[routine]
              & ~analysis.machine.locals;
      if (lost != 0 && (graph.effect(call + 1).isArithmetic() || use.prints)) {
        warnings.report(
            noting(
                warning(
                    program.span(call),
                    "this call changes "
                        + analysis.machine.name(lost)
                        + ", which is still needed after it",
                    "all calls share the registers: push it before, and pop it after"),
                program.span(call + 1),
                "it is used here"));
      }
    }
  }
}
