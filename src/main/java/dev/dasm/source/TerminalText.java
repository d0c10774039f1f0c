package dev.dasm.source;

import java.util.Arrays;

/** What a terminal makes of a character: how many columns it takes, and whether it is obeyed. */
public final class TerminalText {
  /** The first and last of each range that Unicode's East Asian Width calls wide or fullwidth. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x231A, 0x231B, 0x23E9, 0x23EC, 0x23F0, 0x23F0, 0x23F3, 0x23F3, 0x2614, 0x2615,
    0x2648, 0x2653, 0x26A1, 0x26A1, 0x26AA, 0x26AB, 0x26BD, 0x26BE, 0x26C4, 0x26C5, 0x26D4, 0x26D4,
    0x2705, 0x2705, 0x270A, 0x270B, 0x2728, 0x2728, 0x274C, 0x274C, 0x274E, 0x274E, 0x2753, 0x2755,
    0x2757, 0x2757, 0x2795, 0x2797, 0x2B1B, 0x2B1C, 0x2B50, 0x2B50, 0x2B55, 0x2B55, 0x2E80, 0x303E,
    0x3041, 0x4DBF, 0x4E00, 0xA4CF, 0xA960, 0xA97F, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE10, 0xFE19,
    0xFE30, 0xFE6F, 0xFF01, 0xFF60, 0xFFE0, 0xFFE6, 0x17000, 0x1B2FF, 0x1F191, 0x1F19A, 0x1F200,
    0x1F64F, 0x1F680, 0x1F6FF, 0x1F7E0, 0x1F7F0, 0x1F90C, 0x1F9FF, 0x1FA70, 0x1FAFF, 0x20000,
    0x3FFFD
  };

  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private TerminalText() {}

  /**
   * A text on one line, with each character that is invisible or could drive a terminal spelled
   * out, as in {@code <U+001B>}. Tabs stay.
   */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      if (isHidden(c)) {
        safe.append(c == '\n' ? "\\n" : "<U+%04X>".formatted(c));
      } else {
        safe.appendCodePoint(c);
      }
      at += Character.charCount(c);
    }
    return safe.toString();
  }

  /** Whether {@link #escape} spells a character out. */
  public static boolean isHidden(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL -> c != '\t';
      case Character.FORMAT -> c != ZERO_WIDTH_JOINER;
      case Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
      default -> false;
    };
  }

  /** A text in an ANSI style, such as {@code 1;31} for bold and red. */
  public static String paint(String style, String text) {
    return "\u001B[" + style + "m" + text + "\u001B[0m";
  }

  /** The columns that a character other than a tab takes. */
  static int width(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    int found = Arrays.binarySearch(WIDE, c);
    return found >= 0 || found % 2 == 0 ? 2 : 1;
  }
}
