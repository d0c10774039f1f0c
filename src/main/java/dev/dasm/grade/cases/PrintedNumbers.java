package dev.dasm.grade.cases;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds and compares the numbers in a program's output. */
final class PrintedNumbers {
  /** The dash of {@code 1-10} or {@code --5} is no sign, and the dot of {@code ...5} no point. */
  private static final String SIGN = "(?:(?<![\\d-])[-+])?";

  private static final String DECIMAL =
      "(?:\\d++(?:\\.\\d++)?|(?<![.\\d\\p{L}])\\.\\d++)(?:[eE][-+]?\\d++)?";

  private static final String NOT_FINITE = "(?<!\\p{L})(?i:inf|nan)(?!\\p{L})";

  static final Pattern ANYWHERE = Pattern.compile(SIGN + "(?:" + DECIMAL + "|" + NOT_FINITE + ")");

  /** Passes over the digits of a name such as {@code r0}. */
  static final Pattern OUTSIDE_WORDS =
      Pattern.compile(SIGN + "(?<![\\p{L}\\d_]|\\d\\.)(?:" + DECIMAL + "|" + NOT_FINITE + ")");

  /** Any other number is compared as text: a huge one would take minutes to subtract. */
  private static final Pattern COMPUTABLE =
      Pattern.compile("[-+.\\d]{1,1000}(?:[eE][-+]?\\d{1,3})?");

  private PrintedNumbers() {}

  /**
   * Whether two words differ only in numbers that are near enough, as {@code x=1.0} and {@code
   * x=1}.
   */
  static boolean match(String expected, String actual, BigDecimal tolerance) {
    Matcher wanted = ANYWHERE.matcher(expected);
    Matcher found = ANYWHERE.matcher(actual);
    if (!wanted.replaceAll("0").equals(found.replaceAll("0"))) {
      return false;
    }
    wanted.reset();
    found.reset();
    while (wanted.find() && found.find()) {
      if (!isNear(wanted.group(), found.group(), tolerance)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNear(String expected, String actual, BigDecimal tolerance) {
    if (!COMPUTABLE.matcher(expected).matches() || !COMPUTABLE.matcher(actual).matches()) {
      return expected.equalsIgnoreCase(actual);
    }
    BigDecimal wanted = new BigDecimal(expected);
    BigDecimal error = wanted.subtract(new BigDecimal(actual)).abs();
    return error.compareTo(tolerance.multiply(wanted.abs().max(BigDecimal.ONE))) <= 0;
  }
}
