package dev.dasm.flow;

import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;

/** Checks the registers that a routine needs around a call to itself. */
final class RecursionChecks {

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;

  RecursionChecks(FlowAnalysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
  }

  /**
   * Finds a routine that counts its argument down to a last case, and needs it after calling
   * itself.
   */
  void check() {
    long[] lowered = new long[graph.size];
    long[] tested = new long[graph.size];
    long[] otherwiseWritten = new long[graph.size];
    long[] written = new long[graph.size];
    long[] writtenAgain = new long[graph.size];
    for (int index = 0; index < graph.size; index++) {
      int routine = graph.routine(index);
      Footprint footprint = footprints[index];
      (footprint.step < 0 ? lowered : otherwiseWritten)[routine] |= footprint.writes;
      writtenAgain[routine] |= written[routine] & footprint.writes;
      written[routine] |= footprint.writes;
      tested[routine] |= footprint.compares ? footprint.leftRegister | footprint.rightRegister : 0;
    }
    for (int call = 0; call + 1 < graph.size && !warnings.foundAny(); call++) {
      int routine = graph.routine(call);
      if (graph.effect(call) != Effect.CALL || graph.routine(graph.target(call)) != routine) {
        continue;
      }
      for (int index = Math.max(0, call - 2); index <= call; index++) {
        if (footprints[index].subtractsFromConstant()
            && (footprints[index].rightRegister & tested[routine]) != 0) {
          warnings.report(analysis.reversedSubtraction(index));
        }
      }
      checkKeptAcross(call, written[routine] & ~writtenAgain[routine]);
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

  /** Finds a value that is put aside in a register, which the recursive call then uses likewise. */
  private void checkKeptAcross(int call, long writtenOnce) {
    long lost = writtenOnce & analysis.writes(call) & footprints[call + 1].reads;
    for (int index = call - 1;
        lost != 0 && index >= 0 && !analysis.values.endsBlock(index);
        index--) {
      Footprint copy = footprints[index];
      if ((copy.writes & lost) != 0
          && graph.effect(index) == Effect.COPY
          && copy.reads != 0
          && !copy.written.isConstant()) {
        warnings.report(
            noting(
                warning(
                    program.span(index),
                    "the recursive call after this line overwrites %s, which is still needed"
                        .formatted(analysis.machine.name(copy.writes)),
                    "all calls share the registers: push the value before the call, and pop it after"),
                program.span(call + 1),
                "it is used here"));
      }
    }
  }
}
