package dev.dasm.dialect.dtvm;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as DTVM reads and prints them. */
final class DtvmNumbers {
  private static final int DIGITS = 6;
  private static final int SMALLEST_PLAIN_EXPONENT = -4;

  /** Only a program that reads floats compiles this. */
  private static final class Patterns {

    static final Pattern FLOAT =
        Pattern.compile("[+-]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][+-]?[0-9]++)?");

    private Patterns() {}
  }

  private DtvmNumbers() {}

  /** The value of a decimal number, or NaN if it is too large or too small for a double. */
  static double parseFloat(String text) {
    double value = Double.parseDouble(text);
    boolean underflows = value == 0 && Pattern.matches("[^eE1-9]*+[1-9].*", text);
    return Double.isInfinite(value) || underflows ? Double.NaN : value;
  }

  /** The integer that a line starts with, if it fits 64 bits. */
  static OptionalLong leadingInteger(byte[] line, int length) {
    boolean negative = length > 0 && line[0] == '-';
    int start = negative || (length > 0 && line[0] == '+') ? 1 : 0;
    int at = start;
    // It is built as a negative number, since the smallest long has no positive counterpart.
    long value = 0;
    for (; at < length && line[at] >= '0' && line[at] <= '9'; at++) {
      int digit = line[at] - '0';
      if (value < Long.MIN_VALUE / 10 || value * 10 < Long.MIN_VALUE + digit) {
        return OptionalLong.empty();
      }
      value = value * 10 - digit;
    }
    return at == start || (!negative && value == Long.MIN_VALUE)
        ? OptionalLong.empty()
        : OptionalLong.of(negative ? value : -value);
  }

  /** The bits of the float that a line starts with. */
  static OptionalLong leadingFloat(String line) {
    Matcher match = Patterns.FLOAT.matcher(line);
    double value = match.lookingAt() ? parseFloat(match.group()) : Double.NaN;
    return Double.isNaN(value)
        ? OptionalLong.empty()
        : OptionalLong.of(Double.doubleToRawLongBits(value));
  }

  /** As C's {@code %g}. Java's own rounds twice, and keeps trailing zeros. */
  static String format(double value) {
    if (Double.isNaN(value)) {
      return "nan";
    }
    if (Double.doubleToRawLongBits(value) < 0) {
      return "-" + format(-value);
    }
    if (Double.isInfinite(value)) {
      return "inf";
    }
    if (value < 1e6 && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    BigDecimal rounded =
        new BigDecimal(value, new MathContext(DIGITS, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= SMALLEST_PLAIN_EXPONENT && exponent < DIGITS) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
