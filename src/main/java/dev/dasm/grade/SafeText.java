package dev.dasm.grade;

import dev.dasm.source.Excerpts;
import dev.dasm.source.TerminalText;
import java.util.StringJoiner;

/** Shortens a student's text and escapes its control characters, so that it is safe to show. */
public final class SafeText {
  /** A lone surrogate from here on stands for its low byte, as in Python's surrogateescape. */
  static final int RAW_BYTES = 0xDC00;

  private static final int MAX_LINES = 40;
  private static final int MAX_LINE_LENGTH = 300;

  private SafeText() {}

  /** The text on one line, with an escape for each character that cannot be seen. */
  public static String line(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints().forEach(character -> append(character, shown));
    return shown.toString();
  }

  /** As {@link #line}, for output that is compared: unusual blanks are spelled out too. */
  public static String quoted(String text) {
    StringBuilder shown = new StringBuilder();
    line(Excerpts.start(text, MAX_LINE_LENGTH))
        .codePoints()
        .forEach(
            c ->
                shown.append(
                    c != ' ' && isInvisible(c) ? "<U+%04X>".formatted(c) : Character.toString(c)));
    return shown.toString();
  }

  /** Whether a character leaves no ink: a blank, a control, a joiner or a variation selector. */
  static boolean isInvisible(int c) {
    return Character.isSpaceChar(c)
        || Character.getType(c) == Character.CONTROL
        || Character.getType(c) == Character.FORMAT
        || (c >= 0xFE00 && c <= 0xFE0F); // variation selectors
  }

  /** The start of a text of any size. An excerpt is its own excerpt. */
  public static String excerpt(String text) {
    String[] lines = text.stripTrailing().split("\n", MAX_LINES + 1);
    StringJoiner shown = new StringJoiner("\n");
    for (int i = 0; i < lines.length; i++) {
      shown.add(i == MAX_LINES ? "..." : cut(line(cut(lines[i]).replace('\t', ' '))));
    }
    // The marks of a submission that does not build then share one string.
    return shown.toString().equals(text) ? text : shown.toString();
  }

  private static String cut(String line) {
    return line.length() > MAX_LINE_LENGTH
        ? Excerpts.start(line, MAX_LINE_LENGTH - Excerpts.ELLIPSIS.length())
        : line;
  }

  private static void append(int character, StringBuilder shown) {
    switch (character) {
      case '\r' -> shown.append("\\r");
      case '\t' -> shown.append("\\t");
      // XML forbids these two.
      case 0xFFFE, 0xFFFF -> shown.append("<U+%X>".formatted(character));
      default ->
          shown.append(
              (character & ~0xFF) == RAW_BYTES
                  ? "\\x%02x".formatted(character & 0xFF)
                  : TerminalText.escape(Character.toString(character)));
    }
  }
}
