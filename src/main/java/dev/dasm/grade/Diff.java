package dev.dasm.grade;

import dev.dasm.source.Excerpts;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.text.diff.CommandVisitor;
import org.apache.commons.text.diff.StringsComparator;

/** Shows how a program's output differs from the expected one. */
public final class Diff {
  /** The lines compared, from the first that differs. Comparing takes quadratic time at worst. */
  private static final int WINDOW = 500;

  private static final int CONTEXT_LINES = 2;
  private static final int CONTEXT_CHARACTERS = 60;

  private Diff() {}

  /** Output as text. A byte that is not UTF-8 becomes a character that no valid text has. */
  public static String text(byte[] output) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(output);
    CharBuffer text = CharBuffer.allocate(output.length);
    while (decoder.decode(bytes, text, true).isError()) {
      text.put((char) (Shown.RAW_BYTES | (bytes.get() & 0xFF)));
    }
    return text.flip().toString();
  }

  /** The first line in which two unequal texts differ. */
  public static String first(String expected, String actual) {
    int at = mismatch(expected, actual);
    return "line %s of the output differs\nexpected: %s\n  actual: %s"
        .formatted(lineOf(expected, at), quote(expected, at), quote(actual, at));
  }

  /** The lines that two unequal texts do not share, with a few that they do. */
  public static String lines(String expected, String actual) {
    int at = mismatch(expected, actual);
    int from = lineStart(expected, at);
    if (at - from > 2 * CONTEXT_CHARACTERS) {
      return first(expected, actual);
    }
    for (int i = 0; i < CONTEXT_LINES && from > 0; i++) {
      from = lineStart(expected, from - 1);
    }
    // The library compares characters, so each distinct line is given one.
    List<String> alphabet = new ArrayList<>();
    Rows rows = new Rows(alphabet, new ArrayList<>());
    new StringsComparator(spell(expected, from, alphabet), spell(actual, from, alphabet))
        .getScript()
        .visit(rows);
    return "the output differs at line %s (- expected, + actual)\n%s"
        .formatted(lineOf(expected, at), rows.nearChanges());
  }

  private static String spell(String text, int from, List<String> alphabet) {
    StringBuilder letters = new StringBuilder();
    for (int start = from; start < text.length() && letters.length() < WINDOW; ) {
      String line = text.substring(start, lineEnd(text, start));
      if (!alphabet.contains(line)) {
        alphabet.add(line);
      }
      letters.append((char) alphabet.indexOf(line));
      start += line.length();
    }
    return letters.toString();
  }

  private record Rows(List<String> alphabet, List<String> rows)
      implements CommandVisitor<Character> {
    @Override
    public void visitKeepCommand(Character letter) {
      rows.add(row("  ", letter));
    }

    @Override
    public void visitDeleteCommand(Character letter) {
      // The library puts insertions first, and readers of diffs expect them last.
      int at = rows.size();
      while (at > 0 && rows.get(at - 1).startsWith("+")) {
        at--;
      }
      rows.add(at, row("- ", letter));
    }

    @Override
    public void visitInsertCommand(Character letter) {
      rows.add(row("+ ", letter));
    }

    private String row(String sign, char letter) {
      return sign + '"' + Shown.line(alphabet.get(letter)) + '"';
    }

    String nearChanges() {
      StringJoiner text = new StringJoiner("\n");
      boolean wasNear = false;
      for (int i = 0; i < rows.size(); i++) {
        int end = Math.min(rows.size(), i + CONTEXT_LINES + 1);
        boolean near =
            rows.subList(Math.max(0, i - CONTEXT_LINES), end).stream()
                .anyMatch(row -> !row.startsWith(" "));
        if (near || wasNear) {
          text.add(near ? rows.get(i) : "  ...");
        }
        wasNear = near;
      }
      return text.toString();
    }
  }

  /** The part of a line around an offset. */
  private static String quote(String text, int at) {
    int start = lineStart(text, at);
    int end = lineEnd(text, at);
    int from = Excerpts.boundary(text, Math.max(start, at - CONTEXT_CHARACTERS));
    int to = Excerpts.boundary(text, Math.min(end, at + CONTEXT_CHARACTERS));
    return start == end
        ? "the end of the output"
        : (from > start ? "...\"" : "\"")
            + Shown.line(text.substring(from, to))
            + (to < end ? "\"..." : "\"");
  }

  private static int mismatch(String expected, String actual) {
    return Math.max(0, Arrays.mismatch(expected.toCharArray(), actual.toCharArray()));
  }

  private static long lineOf(String text, int at) {
    return 1 + text.chars().limit(at).filter(character -> character == '\n').count();
  }

  private static int lineStart(String text, int at) {
    return text.lastIndexOf('\n', at - 1) + 1;
  }

  private static int lineEnd(String text, int at) {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end + 1;
  }
}
