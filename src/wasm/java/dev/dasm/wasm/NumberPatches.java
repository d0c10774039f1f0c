package dev.dasm.wasm;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.teavm.jso.JSBody;

/**
 * The arithmetic that TeaVM 0.16 gets wrong. JavaScript's numbers are the same doubles, and it
 * reads, prints and divides them exactly.
 */
public final class NumberPatches {
  /** Java writes a double without an exponent from 10^-3 up to below 10^7. */
  private static final int FIRST_PLAIN_EXPONENT = -3;

  private static final int LAST_PLAIN_EXPONENT = 6;
  private static final int FRACTION_BITS = 52;

  private NumberPatches() {}

  /** WebAssembly traps on the smallest integer divided by -1. */
  public static long divide(long dividend, long divisor) {
    return divisor == -1 ? -dividend : dividend / divisor;
  }

  public static int divide(int dividend, int divisor) {
    return divisor == -1 ? -dividend : dividend / divisor;
  }

  /** TeaVM subtracts a rounded product, which makes {@code 1 % 0.1} zero. */
  public static double remainder(double dividend, double divisor) {
    return JavaScript.remainder(dividend, divisor);
  }

  @Patch(value = Math.class, isStatic = true)
  public static double ulp(double value) {
    double power =
        Double.longBitsToDouble(Double.doubleToRawLongBits(value) & 0x7FFL << FRACTION_BITS);
    return Double.isNaN(value) ? value : Math.max(Double.MIN_VALUE, power * 0x1p-52);
  }

  @Patch(value = Double.class, isStatic = true)
  public static double parseDouble(String text) {
    String bare = text.trim();
    double value = JavaScript.parse(bare);
    if (Double.isNaN(value) && !bare.equals("NaN")) {
      throw new NumberFormatException(text);
    }
    return value;
  }

  /** The fewest digits that read back to the value, and at least two, as from Java 19 on. */
  @Patch(value = Double.class, isStatic = true)
  public static String toString(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity";
    }
    if (Double.doubleToRawLongBits(value) < 0) {
      return "-" + toString(-value);
    }
    String text = JavaScript.exponential(value);
    int mark = text.indexOf('e');
    int exponent = Integer.parseInt(text.substring(mark + 1));
    if (exponent < FIRST_PLAIN_EXPONENT || exponent > LAST_PLAIN_EXPONENT) {
      return text.substring(0, mark) + "E" + exponent;
    }
    String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
    return plain.contains(".") ? plain : plain + ".0";
  }

  @Patch(StringBuilder.class)
  public static StringBuilder append(StringBuilder text, double value) {
    return text.append(toString(value));
  }

  @Patch(BigDecimal.class)
  public static double doubleValue(BigDecimal number) {
    return JavaScript.parse(number.unscaledValue() + "e" + -number.scale());
  }

  @Patch(BigDecimal.class)
  public static int precision(BigDecimal number) {
    return number.unscaledValue().abs().toString().length();
  }

  /** All of TeaVM's rounding to a precision goes through this, which skips some numbers. */
  @Patch(BigDecimal.class)
  public static int aproxPrecision(BigDecimal number) {
    return precision(number);
  }

  @Patch(value = Long.class, isStatic = true)
  public static long parseUnsignedLong(String digits, int radix) {
    BigInteger value = new BigInteger(digits, radix);
    if (value.signum() < 0 || value.bitLength() > Long.SIZE) {
      throw new NumberFormatException(digits);
    }
    return value.longValue();
  }

  private static final class JavaScript {
    private JavaScript() {}

    @JSBody(
        params = {"a", "b"},
        script = "return a % b;")
    static native double remainder(double a, double b);

    /** NaN unless the text is a decimal number. */
    @JSBody(params = "text", script = "return text === '' || /^0[box]/i.test(text) ? NaN : +text;")
    static native double parse(String text);

    @JSBody(
        params = "x",
        script = "var s = x.toExponential(); return s[1] === '.' ? s : x.toExponential(1);")
    static native String exponential(double x);
  }
}
