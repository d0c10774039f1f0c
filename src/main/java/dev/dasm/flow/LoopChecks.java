package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds loops that have an exit, and can never take it. A loop without any exit is taken to be
 * meant.
 */
final class LoopChecks {
  /** Each exit takes a walk over its loop, and these bounds keep that linear. */
  private static final int MAX_EXITS = 8;

  private static final int MAX_STEPS_FROM_COMPARISON = 8;

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Loops loops;

  /** Whether any call may end the program, and what any call may write and read. */
  private boolean callsMayHalt;

  private long callWrites;
  private long callReads;

  LoopChecks(FlowAnalysis analysis, Loops loops) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.loops = loops;
  }

  void check() {
    callsMayHalt = graph.inRoutine.get(graph.size);
    for (int index = 0; index < graph.size; index++) {
      if (graph.inRoutine.get(index)) {
        callsMayHalt |= graph.effect(index) == Effect.HALT || mayHalt(index);
        callReads |= footprints[index].reads;
        callWrites |= writes(index) & ~analysis.machine.locals;
      }
    }
    for (List<Integer> loop : loops.all()) {
      checkExits(loop);
      checkProducts(loop);
      checkSums(loop);
    }
  }

  private boolean mayHalt(int index) {
    return analysis.semantics.mayHalt(program.get(index));
  }

  private long writes(int index) {
    if (graph.effect(index) == Effect.CALL) {
      return callWrites;
    }
    return footprints[index].writesAnyRegister ? -1 : footprints[index].writes;
  }

  private void checkExits(List<Integer> loop) {
    List<Integer> exits = new ArrayList<>();
    long written = 0;
    for (int index : loop) {
      boolean calls = graph.effect(index) == Effect.CALL;
      if (mayHalt(index) || (calls && callsMayHalt)) {
        return;
      }
      written |= writes(index);
      if (graph.effect(index).isConditionalJump()
          && !(loops.areTogether(index, index + 1)
              && loops.areTogether(index, graph.jump(index)))) {
        exits.add(index);
      }
    }
    if (exits.size() > MAX_EXITS) {
      return;
    }
    Diagnostic first = null;
    for (int exit : exits) {
      Diagnostic stuck = whyStuck(exit, loop, written);
      if (stuck == null && exits.size() == 1) {
        stuck = runsAway(exit, loop);
      }
      if (stuck == null) {
        return;
      }
      first = stuck;
    }
    if (first != null) {
      analysis.warnings.report(first);
    }
  }

  /** The instruction that makes the comparison which a jump tests, if it is in the same block. */
  private int comparison(int jump) {
    if (!graph.effect(jump).readsFlag()) {
      boolean testsStack = footprints[jump].slotsRead > 0;
      boolean follows = jump > 0 && !graph.targets.get(jump) && footprints[jump - 1].growth > 0;
      return testsStack && follows ? jump - 1 : jump;
    }
    for (int index = jump; index > 0 && !graph.targets.get(index); index--) {
      if ((footprints[index - 1].writes & AbstractMachine.FLAG_BIT) != 0) {
        return index - 1;
      }
      if (graph.effect(index - 1) == Effect.CALL || jump - index > MAX_STEPS_FROM_COMPARISON) {
        break;
      }
    }
    return NONE;
  }

  private @Nullable Diagnostic whyStuck(int exit, List<Integer> loop, long written) {
    if (graph.effect(exit).readsFlag() && (written & AbstractMachine.FLAG_BIT) == 0) {
      return noting(
          warning(
              program.span(exit),
              "nothing in this loop compares, so this jump goes the same way each time",
              "only "
                  + analysis.warnings.words.compare()
                  + " sets what it tests: put one inside the loop"),
          footprints[exit].tested.source(),
          "the last comparison is here");
    }
    int comparison = comparison(exit);
    if (comparison == NONE || footprints[comparison].reads == 0) {
      return null;
    }

    Footprint test = footprints[comparison];
    String register = analysis.machine.name(test.reads);
    if ((test.reads & written) == 0 && !test.readsUntracked && test.slotsRead == 0) {
      return warning(
          program.span(comparison),
          "this loop never ends once it repeats: nothing in it changes "
              + (Long.bitCount(test.reads) == 1 ? register : "what this compares"),
          "change the counter inside the loop, and store the result");
    }
    int only = footprints[exit].onlySuccessor;
    if (only == NONE || !loops.areTogether(exit, only)) {
      return null;
    }
    Diagnostic warning =
        warning(
            program.span(comparison),
            "this loop never ends: this compares the same values each time",
            "set the counter once, above the loop's label, and let nothing else in the loop use it");
    for (int index : loop) {
      if ((footprints[index].writes & test.reads) != 0 && graph.effect(index) == Effect.COPY) {
        return noting(warning, program.span(index), "it is set again here on each turn");
      }
    }
    return noting(warning, test.firstRead.source(), "the value comes from here");
  }

  /** Finds a counter that moves away from the constant or fixed bound that would end the loop. */
  private @Nullable Diagnostic runsAway(int exit, List<Integer> loop) {
    int comparison = comparison(exit);
    if (comparison == NONE || !graph.effect(exit).readsFlag()) {
      return null;
    }
    for (int index = comparison; index < exit; index++) {
      // Two jumps together may test for "not equal".
      if (graph.effect(index).readsFlag()) {
        return null;
      }
    }
    Footprint test = footprints[comparison];
    int stepper = NONE;
    for (int index : loop) {
      if ((writes(index) & test.reads) != 0) {
        if (stepper != NONE) {
          return null;
        }
        stepper = index;
      }
    }
    if (stepper == NONE || test.readsUntracked || test.reads == 0) {
      return null;
    }
    Footprint step = footprints[stepper];
    if (step.step == 0 || step.writes != test.firstRegister || !test.comparesFirstRegister) {
      return null;
    }
    boolean staysIfTaken = loops.areTogether(exit, graph.jump(exit));
    long sign = Long.signum(step.step);
    boolean staysBeyond = graph.effect(exit).isTaken(sign) == staysIfTaken;
    boolean leavesBehind = graph.effect(exit).isTaken(-sign) != staysIfTaken;
    if (!staysBeyond || !leavesBehind) {
      return null;
    }
    return noting(
        warning(
            program.span(stepper),
            "this moves "
                + analysis.machine.name(step.writes)
                + " away from the value that ends the loop",
            "count the other way, or use the opposite jump"),
        program.span(exit),
        "the loop goes on while it is " + (sign > 0 ? "greater" : "less"));
  }

  /** Finds a running total that starts again on each turn, and is read only after the loop. */
  private void checkSums(List<Integer> loop) {
    long read = 0;
    long readAgain = 0;
    for (int index : loop) {
      long reads = graph.effect(index) == Effect.CALL ? callReads : footprints[index].reads;
      readAgain |= read & reads;
      read |= reads;
    }
    for (int index : loop) {
      Footprint sum = footprints[index];
      int start = sum.firstRead.writer();
      if (graph.effect(index).isArithmetic()
          && sum.writes == sum.firstRegister
          && (sum.writes & readAgain) == 0
          && sum.firstRead.isConstant()
          && sum.firstRead.value() == (graph.effect(index) == Effect.ADD ? 0 : 1)
          && start != NONE
          && graph.effect(start) == Effect.COPY
          && loops.areTogether(start, index)) {
        analysis.warnings.report(
            noting(
                warning(
                    program.span(start),
                    "this starts "
                        + analysis.machine.name(sum.writes)
                        + " again on each turn, so only the last turn counts",
                    "set it once, above the loop's label"),
                program.span(index),
                "the total is kept here"));
      }
    }
  }

  private void checkProducts(List<Integer> loop) {
    long changedElsewhere = 0;
    for (int index : loop) {
      changedElsewhere |= footprints[index].multipliesZero ? 0 : writes(index);
    }
    for (int index : loop) {
      Footprint footprint = footprints[index];
      if (footprint.multipliesZero
          && footprint.writes != 0
          && (footprint.writes & changedElsewhere) == 0) {
        analysis.warnings.report(
            noting(
                warning(
                    program.span(index),
                    "this product is always 0, since it starts at 0",
                    "a running product starts at 1"),
                footprint.written.source(),
                "the 0 comes from here"));
      }
    }
  }
}
