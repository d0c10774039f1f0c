package dev.dasm.machine;

import static java.lang.Double.longBitsToDouble;

/** The ways to compare two values. */
public enum Condition {
  EQ,
  NE,
  LT,
  GE,
  LE,
  GT,
  /** From zero up to the right side, which is a constant and not negative: a range check. */
  BELOW,
  NOT_BELOW,
  /** The bits as doubles. This and the other two are false for NaN, and their opposites true. */
  FLOAT_EQ,
  NOT_FLOAT_EQ,
  FLOAT_LT,
  NOT_FLOAT_LT,
  FLOAT_LE,
  NOT_FLOAT_LE;

  public Condition negated() {
    return switch (this) {
      case EQ -> NE;
      case NE -> EQ;
      case LT -> GE;
      case GE -> LT;
      case LE -> GT;
      case GT -> LE;
      case BELOW -> NOT_BELOW;
      case NOT_BELOW -> BELOW;
      case FLOAT_EQ -> NOT_FLOAT_EQ;
      case NOT_FLOAT_EQ -> FLOAT_EQ;
      case FLOAT_LT -> NOT_FLOAT_LT;
      case NOT_FLOAT_LT -> FLOAT_LT;
      case FLOAT_LE -> NOT_FLOAT_LE;
      case NOT_FLOAT_LE -> FLOAT_LE;
    };
  }

  public boolean isFloat() {
    return switch (this) {
      case FLOAT_EQ, NOT_FLOAT_EQ, FLOAT_LT, NOT_FLOAT_LT, FLOAT_LE, NOT_FLOAT_LE -> true;
      default -> false;
    };
  }

  public boolean holds(long a, long b) {
    return switch (this) {
      case EQ -> a == b;
      case NE -> a != b;
      case LT -> a < b;
      case GE -> a >= b;
      case LE -> a <= b;
      case GT -> a > b;
      case BELOW -> a >= 0 && a < b;
      case NOT_BELOW -> a < 0 || a >= b;
      case FLOAT_EQ -> longBitsToDouble(a) == longBitsToDouble(b);
      case NOT_FLOAT_EQ -> longBitsToDouble(a) != longBitsToDouble(b);
      case FLOAT_LT -> longBitsToDouble(a) < longBitsToDouble(b);
      case NOT_FLOAT_LT -> !(longBitsToDouble(a) < longBitsToDouble(b));
      case FLOAT_LE -> longBitsToDouble(a) <= longBitsToDouble(b);
      case NOT_FLOAT_LE -> !(longBitsToDouble(a) <= longBitsToDouble(b));
    };
  }
}
