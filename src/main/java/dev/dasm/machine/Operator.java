package dev.dasm.machine;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

/** The arithmetic of the micro-ops. One that takes a single operand ignores the second. */
public enum Operator {
  ADD,
  SUB,
  MUL,
  /** The core has tested that the divisor is not zero. So too for {@link #REM}. */
  DIV,
  REM,
  AND,
  OR,
  XOR,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  /** The low byte, with its sign extended. */
  EXTEND_8,
  EXTEND_16,
  EXTEND_32,
  /** The nearest value that fits 32 signed bits. */
  CLAMP_32,
  INT_TO_FLOAT,
  FLOAT_ADD,
  FLOAT_SUB,
  FLOAT_MUL,
  FLOAT_DIV,
  FLOAT_REM,
  FLOAT_ABS;

  public boolean isUnary() {
    return switch (this) {
      case EXTEND_8, EXTEND_16, EXTEND_32, CLAMP_32, INT_TO_FLOAT, FLOAT_ABS -> true;
      default -> false;
    };
  }

  public boolean yieldsFloat() {
    return this == INT_TO_FLOAT || takesFloats();
  }

  public boolean takesFloats() {
    return switch (this) {
      case FLOAT_ADD, FLOAT_SUB, FLOAT_MUL, FLOAT_DIV, FLOAT_REM, FLOAT_ABS -> true;
      default -> false;
    };
  }

  public long apply(long a, long b) {
    return switch (this) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case REM -> a % b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> a >> b;
      case EXTEND_8 -> (byte) a;
      case EXTEND_16 -> (short) a;
      case EXTEND_32 -> (int) a;
      case CLAMP_32 -> clamp32(a);
      case INT_TO_FLOAT -> doubleToRawLongBits((double) a);
      case FLOAT_ADD -> doubleToRawLongBits(longBitsToDouble(a) + longBitsToDouble(b));
      case FLOAT_SUB -> doubleToRawLongBits(longBitsToDouble(a) - longBitsToDouble(b));
      case FLOAT_MUL -> doubleToRawLongBits(longBitsToDouble(a) * longBitsToDouble(b));
      case FLOAT_DIV -> doubleToRawLongBits(longBitsToDouble(a) / longBitsToDouble(b));
      case FLOAT_REM -> doubleToRawLongBits(longBitsToDouble(a) % longBitsToDouble(b));
      case FLOAT_ABS -> a & Long.MAX_VALUE;
    };
  }

  /** {@link #CLAMP_32}, for compiled code to call. */
  public static long clamp32(long value) {
    if ((int) value == value) {
      return value;
    }
    return value < 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE;
  }
}
