package dev.dasm.source;

import org.jline.utils.WCWidth;

/** How many terminal columns a character takes, and how to escape control characters. */
public final class TerminalText {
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
    // Plain text does not load the table.
    return c < 0x7F ? 1 : Math.max(0, WCWidth.wcwidth(c));
  }
}
