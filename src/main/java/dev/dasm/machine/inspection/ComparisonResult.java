package dev.dasm.machine.inspection;

import java.util.Locale;

/** How the first value of a comparison stood to the second. */
public enum ComparisonResult {
  /** Nothing has been compared yet. */
  NONE,
  LESS,
  EQUAL,
  GREATER,
  /** One of two floats was not a number. */
  UNORDERED;

  public static ComparisonResult of(long left, long right) {
    return left == right ? EQUAL : left < right ? LESS : GREATER;
  }

  public static ComparisonResult ofFloats(double left, double right) {
    if (Double.isNaN(left) || Double.isNaN(right)) {
      return UNORDERED;
    }
    return left < right ? LESS : left > right ? GREATER : EQUAL;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
