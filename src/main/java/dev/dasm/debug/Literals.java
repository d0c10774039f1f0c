package dev.dasm.debug;

import dev.dasm.toolchain.StateJson;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** Reads and writes the guest's values as the user types and sees them. */
public final class Literals {
  /** The value of what has none at present, which is not DarkVM's void. */
  public static final Object ABSENT =
      new Object() {
        @Override
        public String toString() {
          return "(no value)";
        }
      };

  private static final Pattern INTEGER = Pattern.compile("([-+]?)(?:0[xX](\\p{XDigit}+)|(\\d+))");
  private static final Pattern FLOAT =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Literals() {}

  /** A value as {@code --dump-state} has it, but for void and floats that are not finite. */
  public static String show(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Literals::show).collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof Double real && !Double.isFinite(real)) {
      return StateJson.notFinite(real);
    }
    return value instanceof String ? StateJson.of(value) : Objects.toString(value, "void");
  }

  /**
   * The value that a text stands for, or {@link #ABSENT} if it is no literal.
   *
   * @param hasCharacters whether {@code 'c'} is a character's code, rather than a string
   */
  static @Nullable Object parse(String text, boolean hasCharacters) {
    Matcher integer = INTEGER.matcher(text);
    if (integer.matches()) {
      boolean hex = integer.group(2) != null;
      BigInteger value =
          new BigInteger(integer.group(1) + integer.group(hex ? 2 : 3), hex ? 16 : 10);
      if (value.bitLength() > (hex ? Long.SIZE : Long.SIZE - 1)) {
        throw new DebuggerException(text + " does not fit 64 bits");
      }
      return value.longValue();
    }
    if (FLOAT.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    if (text.length() >= 2 && (text.startsWith("\"") || text.startsWith("'"))) {
      return quoted(text, hasCharacters);
    }
    return switch (text) {
      case "true", "false" -> text.equals("true");
      case "void", "null" -> null;
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> ABSENT;
    };
  }

  /** A string, or the code of one character in single quotes. */
  private static Object quoted(String text, boolean hasCharacters) {
    if (text.charAt(text.length() - 1) != text.charAt(0)) {
      throw new DebuggerException(text + " lacks its closing quote");
    }
    try {
      String content =
          switch (text) {
            case "'\\v'" -> "\13";
            case "'\\e'" -> "\33";
            default -> StringEscapeUtils.unescapeJava(text.substring(1, text.length() - 1));
          };
      boolean character = hasCharacters && text.startsWith("'") && content.length() == 1;
      return character ? (Object) (long) content.charAt(0) : content;
    } catch (IllegalArgumentException e) {
      throw new DebuggerException(text + " has a malformed escape");
    }
  }
}
