package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Finds what replaces a value that is never read, for the notes of a warning. */
final class LostValues {
  /** How many instructions one search visits. */
  private static final int MAX_SEARCH = 32;

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;

  private final Liveness strict;

  /** For each routine, the registers that it sets just before a return: its results. */
  private final long[] results;

  LostValues(FlowAnalysis analysis, Liveness strict) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.strict = strict;
    this.results = new long[graph.size + 1];
    for (int ret = 1; ret < graph.size; ret++) {
      if (graph.effect(ret) == Effect.RETURN
          && (graph.effect(ret - 1) == Effect.COPY || graph.effect(ret - 1).isArithmetic())) {
        results[graph.routine(ret)] |= footprints[ret - 1].writes;
      }
    }
  }

  /** The nearest instruction that may replace what another has put in a register. */
  private int overwriter(int writer) {
    List<Integer> reached = new ArrayList<>(List.of(writer));
    for (int i = 0; i < Math.min(reached.size(), MAX_SEARCH); i++) {
      int index = reached.get(i);
      if (i > 0 && (analysis.writes(index) & footprints[writer].writes) != 0) {
        return index;
      }
      for (int successor : new int[] {graph.next(index), graph.jump(index)}) {
        if (successor != NONE && successor < graph.size && !reached.contains(successor)) {
          reached.add(successor);
        }
      }
    }
    return NONE;
  }

  /** Adds a note at the instruction that replaces a value before it is read, if one is near. */
  Diagnostic notingLoss(Diagnostic warning, int writer) {
    int overwriter = footprints[writer].writes == 0 ? NONE : overwriter(writer);
    if (overwriter == NONE) {
      return warning;
    }
    if (graph.effect(overwriter) != Effect.CALL) {
      return footprints[overwriter].calculates
          ? warning
          : noting(warning, program.span(overwriter), "this replaces it");
    }
    int inside = analysis.firstWriter(graph.target(overwriter), footprints[writer].writes);
    return noting(
        noting(warning, program.span(overwriter), "this call replaces it"),
        program.span(inside),
        "the routine changes it here");
  }

  /**
   * Whether a value is put aside, but a call replaces it before the code after the call reads it.
   */
  boolean isLostToCall(int copy) {
    Footprint footprint = footprints[copy];
    // 0, 1 and -1 are what a careful caller presets a result to.

    if (footprint.written.isConstant()
        && footprint.reads == 0
        && Math.abs(footprint.written.value()) <= 1) {
      return false;
    }
    int call = overwriter(copy);
    return call != NONE
        && graph.effect(call) == Effect.CALL
        && graph.next(call) != NONE
        && (strict.before(call + 1)
                & footprint.writes
                & ~results[graph.routine(graph.target(call))])
            != 0;
  }

  /** The return that follows soon after an instruction. */
  Span returnAfter(int index) {
    for (int at = index; at < Math.min(graph.size, index + MAX_SEARCH); at++) {
      if (graph.effect(at) == Effect.RETURN) {
        return program.span(at);
      }
    }
    return Span.NONE;
  }
}
