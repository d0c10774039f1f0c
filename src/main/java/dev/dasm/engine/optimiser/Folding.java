package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.machine.Operator;
import dev.dasm.machine.Value;
import org.jspecify.annotations.Nullable;

/** Constant folding, and the identities that let a core state the general case at no cost. */
final class Folding {
  private Folding() {}

  /** The result of an operation if it needs no micro-op, or else null. */
  static @Nullable Value fold(Operator operator, Value left, Value right, Ranges ranges) {
    boolean divides = operator == Operator.DIV || operator == Operator.REM;
    if (!right.isConstant()) {
      return operator == Operator.SUB && tempOf(left) == tempOf(right)
          ? Value.of(addendOf(left) - addendOf(right))
          : null;
    }
    long constant = right.constant();
    if (left.isConstant()) {
      // Only code that is never reached divides by a constant zero.
      return divides && constant == 0 ? left : Value.of(operator.apply(addendOf(left), constant));
    }
    return switch (operator) {
      case ADD -> left.plus(constant);
      case SUB -> left.plus(-constant);
      case MUL, DIV -> constant == 1 ? left : null;
      case AND -> constant == 0 ? right : constant == -1 ? left : null;
      case OR, XOR, SHIFT_LEFT, SHIFT_RIGHT -> constant == 0 ? left : null;
      case EXTEND_8, EXTEND_16, EXTEND_32, CLAMP_32 ->
          range(operator, right).contains(ranges.of(left)) ? left : null;
      default -> null;
    };
  }

  static boolean commutes(Operator operator) {
    return switch (operator) {
      case ADD, MUL, AND, OR, XOR -> true;
      default -> false;
    };
  }

  /** Where the result of an operation lies, whatever its left operand. */
  static Ranges.Interval range(Operator operator, Value right) {
    return switch (operator) {
      case EXTEND_8 -> Ranges.Interval.signed(Byte.SIZE);
      case EXTEND_16 -> Ranges.Interval.signed(Short.SIZE);
      case EXTEND_32, CLAMP_32 -> Ranges.Interval.signed(Integer.SIZE);
      case AND ->
          right.isConstant() && right.constant() >= 0
              ? new Ranges.Interval(0, right.constant())
              : Ranges.ANY;
      case REM ->
          right.isConstant() && right.constant() > 0
              ? new Ranges.Interval(1 - right.constant(), right.constant() - 1)
              : Ranges.ANY;
      default -> Ranges.ANY;
    };
  }

  /** The result of an operation modulo 8, or {@link Ranges#UNKNOWN}. */
  static int remainder(Operator operator, Value left, Value right, Ranges ranges) {
    int a = ranges.remainder(left);
    int b = ranges.remainder(right);
    boolean bothKnown = a != Ranges.UNKNOWN && b != Ranges.UNKNOWN;
    return switch (operator) {
      case ADD, SUB, OR -> bothKnown ? (int) operator.apply(a, b) & 7 : Ranges.UNKNOWN;
      case MUL, AND -> a == 0 || b == 0 ? 0 : Ranges.UNKNOWN;
      case SHIFT_LEFT -> right.isConstant() && (right.constant() & 63) >= 3 ? 0 : Ranges.UNKNOWN;
      default -> Ranges.UNKNOWN;
    };
  }
}
