package dev.dasm.frontend;

import dev.dasm.ir.Operand;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;

/** Integer literals. */
public final class Numbers {
  private Numbers() {}

  /**
   * Reads a signed decimal number that fits {@code bits}, or a hexadecimal one that may use all of
   * them.
   *
   * @throws Mistake if it does not fit
   */
  public static Operand.Int integer(String text, int bits, Span span) {
    int unused = Long.SIZE - bits;
    int prefix = Math.max(text.indexOf('x'), text.indexOf('X'));
    try {
      if (prefix < 0) {
        long value = Long.parseLong(text);
        if (value << unused >> unused == value) {
          return new Operand.Int(value, span);
        }
      } else {
        long digits = Long.parseUnsignedLong(text.substring(prefix + 1), 16);
        if (digits << unused >>> unused == digits) {
          long value = text.startsWith("-") ? -digits : digits;
          return new Operand.Int(value << unused >> unused, span);
        }
      }
    } catch (NumberFormatException e) {
      throw tooLarge(bits, span);
    }
    throw tooLarge(bits, span);
  }

  /** Any number of digits as the number of a register: 0 for none, and at most the largest int. */
  public static int index(String digits) {
    long index = 0;
    for (int i = 0; i < digits.length(); i++) {
      index = Math.min(Integer.MAX_VALUE, index * 10 + digits.charAt(i) - '0');
    }
    return (int) index;
  }

  private static Mistake tooLarge(int bits, Span span) {
    long largest = Long.MAX_VALUE >> (Long.SIZE - bits);
    return new Mistake(
        span,
        "this number does not fit in " + bits + " bits",
        "integers go from " + ~largest + " to " + largest);
  }
}
