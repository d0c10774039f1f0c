package dev.dasm.dialect.darkvm;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as DarkVM prints them. */
final class DarkVmNumbers {
  private static final int MAX_DIGITS = 17;

  private DarkVmNumbers() {}

  /** The fewest digits that read back to a float, without an exponent or a needless fraction. */
  static String format(double value) {
    if (Double.isNaN(value)) {
      return "NaN";
    }
    if (Double.doubleToRawLongBits(value) < 0) {
      return "-" + format(-value);
    }
    if (Double.isInfinite(value)) {
      return "inf";
    }
    if (value < 1e15 && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    // Java 17's own digits read back, but are not always the fewest or the closest.
    BigDecimal best = BigDecimal.valueOf(value).stripTrailingZeros();
    BigDecimal exact = new BigDecimal(value);
    for (int digits = Math.min(best.precision(), MAX_DIGITS); digits > 0; digits--) {
      BigDecimal shorter = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (shorter.doubleValue() != value) {
        // Doubles lie further apart above a power of two than below it.
        shorter = exact.round(new MathContext(digits, RoundingMode.UP));
      }
      if (shorter.doubleValue() != value) {
        break;
      }
      best = shorter;
    }
    return best.stripTrailingZeros().toPlainString();
  }
}
