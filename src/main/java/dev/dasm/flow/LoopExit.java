package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;

import dev.dasm.ir.Effect;

/** A conditional jump that can leave a loop, and the comparison that decides it. */
final class LoopExit {
  /** A comparison further above its jump is not looked for. */
  private static final int MAX_DISTANCE = 8;

  final int jump;

  /** The instruction that compares, if that is in the jump's own block. */
  final int comparison;

  /** The footprint of the comparison, which is empty if there is none. */
  final Footprint test;

  /** Whether no other jump tests the same comparison. Two together may mean "not equal". */
  final boolean isAlone;

  private final Effect condition;
  private final boolean staysIfTaken;

  LoopExit(FlowAnalysis analysis, int jump, boolean staysIfTaken) {
    ControlFlow graph = analysis.graph;
    this.jump = jump;
    this.staysIfTaken = staysIfTaken;
    this.condition = analysis.footprints[jump].condition;
    this.comparison = comparison(analysis, jump);
    this.test = comparison == NONE ? new Footprint() : analysis.footprints[comparison];
    boolean alone = !graph.effect(jump + 1).readsFlag();
    for (int index = comparison; comparison != NONE && index < jump; index++) {
      alone &= !graph.effect(index).readsFlag();
    }
    this.isAlone = alone;
  }

  /** The instruction that makes the comparison which a jump tests, if it is in the same block. */
  static int comparison(FlowAnalysis analysis, int jump) {
    ControlFlow graph = analysis.graph;
    Footprint[] footprints = analysis.footprints;
    if (!graph.effect(jump).readsFlag()) {
      boolean testsStack = footprints[jump].slotsRead > 0 && !footprints[jump].compares;
      boolean follows = jump > 0 && !graph.targets.get(jump) && footprints[jump - 1].pushes;
      return testsStack && follows ? jump - 1 : jump;
    }
    for (int index = jump; index > 0 && !graph.targets.get(index); index--) {
      if ((footprints[index - 1].writes & AbstractMachine.FLAG_BIT) != 0) {
        return index - 1;
      }
      if (graph.effect(index - 1) == Effect.CALL || jump - index > MAX_DISTANCE) {
        break;
      }
    }
    return NONE;
  }

  /** Whether the loop goes on when the left value minus the right one has this sign. */
  boolean stays(long sign) {
    long tested = test.relation == null ? sign : test.relation.isTaken(sign) ? 1 : 0;
    return condition.isTaken(tested) == staysIfTaken;
  }

  /**
   * The step of a loop's counter, if this compares that with a bound which the loop leaves alone.
   */
  int step(Loop loop) {
    boolean left = (test.leftRegister & loop.written) != 0;
    long bound = left ? test.rightRegister : test.leftRegister;
    boolean fixed =
        bound == 0 ? (left ? test.right : test.left).isConstant() : (bound & loop.written) == 0;
    return fixed ? loop.step(left ? test.leftRegister : test.rightRegister) : NONE;
  }

  /** What a counter is compared with. */
  Content bound(long counter) {
    return counter == test.leftRegister ? test.right : test.left;
  }

  /** The sign that the comparison ends up with, if a counter keeps taking this step. */
  long finalSign(Footprint step) {
    return Long.signum(step.counter == test.leftRegister ? step.step : -step.step);
  }

  boolean staysOnlyIfEqual() {
    return stays(0) && !stays(1) && !stays(-1);
  }
}
