package dev.dasm.debug.explain;

import dev.dasm.debug.explain.TracedStep.HeldComparison;
import dev.dasm.machine.Condition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** A conditional jump that keeps a loop going: what it reads, and how that moves between turns. */
final class ExitTest {
  /** Only so many of the last turns are compared. */
  private static final int MAX_TURNS = 1000;

  /** How the two compared values move. */
  enum Drift {
    /** Neither changes. */
    NONE,
    /** Both change by the same amount. */
    PARALLEL,
    /** They move away from the outcome that would end the loop. */
    AWAY,
    /** They approach in strides that will miss equality. */
    STEPS_OVER,
    NEARER,
    UNCLEAR
  }

  /**
   * One run of the test.
   *
   * @param comparer the step that compared, which may be earlier than the jump
   * @param operands the reads of the registers and the memory that were compared
   */
  record Turn(
      TracedStep jump, TracedStep comparer, HeldComparison outcome, List<Access> operands) {}

  final List<Turn> turns = new ArrayList<>();
  private final Evidence evidence;

  /** Takes two or more runs of one conditional jump. */
  ExitTest(Evidence evidence, List<TracedStep> runs) {
    this.evidence = evidence;
    for (int i = Math.max(0, runs.size() - MAX_TURNS); i < runs.size(); i++) {
      int turnLength =
          i == 0
              ? runs.get(1).number - runs.get(0).number
              : runs.get(i).number - runs.get(i - 1).number;
      turns.add(turn(evidence, runs.get(i), runs.get(i).number - turnLength));
    }
  }

  Turn last() {
    return turns.get(turns.size() - 1);
  }

  Turn beforeLast() {
    return turns.get(turns.size() - 2);
  }

  /** Follows the jump's reads back through flags and pushed values, as far as the turn's start. */
  static Turn turn(Evidence evidence, TracedStep jump, int turnStart) {
    HeldComparison outcome = Objects.requireNonNull(jump.branch);
    TracedStep comparer = jump;
    boolean isValue = false;
    List<Access> operands = new ArrayList<>();
    Deque<Access> pending = new ArrayDeque<>(jump.reads(outcome.mask()));
    for (int budget = MAX_TURNS; !pending.isEmpty() && budget > 0; budget--) {
      Access read = pending.remove();
      Access write = read.writer;
      boolean isFlag = read.isRegister() && evidence.name(read) == null;
      boolean isFresh = write != null && write.step.number > turnStart;
      if (write != null && isFresh && (isFlag || isTemporary(evidence, read, write))) {
        if (!isValue && write.step.comparison != null) {
          outcome = write.step.comparison;
          comparer = write.step;
          isValue = true;
        } else if (isFlag && !write.step.isReturn()) {
          comparer = write.step;
        }
        pending.addAll(write.valueSources());
      } else if (operands.stream().noneMatch(read::isSamePlace)) {
        operands.add(read);
      }
    }
    return new Turn(jump, comparer, outcome, operands);
  }

  /** Whether a write only carries a value to the test: a push, a saved flag or a truth value. */
  private static boolean isTemporary(Evidence evidence, Access read, Access write) {
    return evidence.isPushed(read)
        || write.step.comparison != null
        || (write.step.isCall() && !write.isRegister());
  }

  /** Such as {@code only grows}, for one of the last turn's operands. */
  String trend(int operand) {
    if (changes(operand)) {
      boolean grows = moves(operand, 1);
      return grows && moves(operand, -1)
          ? "goes up and down"
          : grows ? "only grows" : "only shrinks";
    }
    Access writer = last().operands.get(operand).writer;
    boolean isRewritten = writer != null && writer.step.number > beforeLast().jump.number;
    return isRewritten ? "is the same on every turn" : "never changes";
  }

  boolean changes(int operand) {
    return moves(operand, 1) || moves(operand, -1);
  }

  private boolean moves(int operand, int direction) {
    for (int i = 1; i < turns.size(); i++) {
      List<Access> before = turns.get(i - 1).operands;
      List<Access> after = turns.get(i).operands;
      if (before.size() == last().operands.size() && after.size() == before.size()) {
        long from = before.get(operand).bits;
        long to = after.get(operand).bits;
        double change = isFloat() ? number(to) - number(from) : Long.compare(to, from);
        if (change * direction > 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** After how many turns the compared values repeat, or -1 if they have not done so twice. */
  int period() {
    for (int period = 1; 3 * period <= turns.size(); period++) {
      int i = period;
      while (i < turns.size() && turns.get(i).outcome.equals(turns.get(i - period).outcome)) {
        i++;
      }
      if (i == turns.size()) {
        return period;
      }
    }
    return -1;
  }

  /** Whether the two values were the other way round since the test last let the loop end. */
  boolean hasPassedEquality() {
    TracedStep jump = last().jump;
    for (int i = jump.number - 1; i >= 0; i--) {
      TracedStep step = evidence.steps.get(i);
      if (step.pc == jump.pc && step.branch != null) {
        if (step.transfer != jump.transfer) {
          return false;
        }
        if (gap(turn(evidence, step, i - turnLength()).outcome) * gap(last().outcome) < 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether it tests a constant that a routine has chosen, such as 0 for "not found". */
  boolean readsConstantFromCallee() {
    for (Access operand : last().operands) {
      Access origin = operand.origin();
      if (origin != null && origin.valueMask == 0 && origin.step.depth > last().jump.depth) {
        return true;
      }
    }
    return false;
  }

  private int turnLength() {
    return last().jump.number - beforeLast().jump.number;
  }

  Drift progress() {
    boolean moves = false;
    boolean widens = false;
    boolean narrows = false;
    boolean drifts = false;
    for (int i = 1; i < turns.size(); i++) {
      HeldComparison before = turns.get(i - 1).outcome;
      HeldComparison after = turns.get(i).outcome;
      moves |= before.left() != after.left() || before.right() != after.right();
      // The gap between two huge integers is rounded, and may hide a change.
      drifts |= !isFloat() && before.left() - before.right() != after.left() - after.right();
      widens |= Math.abs(gap(after)) > Math.abs(gap(before));
      narrows |= Math.abs(gap(after)) < Math.abs(gap(before));
    }
    if (widens == narrows) {
      return widens || drifts ? Drift.UNCLEAR : moves ? Drift.PARALLEL : Drift.NONE;
    }
    if (widens) {
      return Drift.AWAY;
    }
    boolean misses =
        last().outcome.held() == Condition.NE
            && hasEvenStride()
            && gap(last().outcome) % stride() != 0;
    return misses ? Drift.STEPS_OVER : Drift.NEARER;
  }

  /** Whether the loop goes on as long as the two values differ. */
  boolean waitsForEquality() {
    Condition held = last().outcome.held();
    return held == Condition.NE || held == Condition.NOT_FLOAT_EQ;
  }

  /** How many more turns the values need to meet, or -1 if they do not approach evenly. */
  long turnsLeft() {
    return hasEvenStride() && stride() != 0
        ? (long) Math.ceil(Math.abs(gap(last().outcome) / stride()))
        : -1;
  }

  private boolean hasEvenStride() {
    for (int i = 1; i < turns.size(); i++) {
      if (gap(turns.get(i).outcome) - gap(turns.get(i - 1).outcome) != stride()) {
        return false;
      }
    }
    return true;
  }

  private double stride() {
    return gap(last().outcome) - gap(beforeLast().outcome);
  }

  private double gap(HeldComparison outcome) {
    long difference = outcome.left() - outcome.right();
    boolean overflows = (outcome.left() < outcome.right()) != (difference < 0);
    return isFloat() || overflows ? number(outcome.left()) - number(outcome.right()) : difference;
  }

  boolean isFloat() {
    return last().outcome.held().isFloat();
  }

  private double number(long bits) {
    return isFloat() ? Double.longBitsToDouble(bits) : bits;
  }
}
