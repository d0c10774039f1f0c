package dev.dasm.grade;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import dev.dasm.source.Excerpts;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Shows how a program's output differs from the expected one. */
public final class Diff {
  /** The most lines from the first difference to the last. Comparing takes quadratic time. */
  private static final int MAX_LINES_COMPARED = 4000;

  /** Of a longer run of lines that only one text has, the rest are counted. */
  private static final int MAX_RUN_SHOWN = 8;

  private static final int CONTEXT_LINES = 2;
  private static final int CONTEXT_CHARACTERS = 60;

  private Diff() {}

  /** Output as text. A byte that is not UTF-8 becomes a character that no valid text has. */
  public static String text(byte[] output) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(output);
    CharBuffer text = CharBuffer.allocate(output.length);
    while (decoder.decode(bytes, text, true).isError()) {
      text.put((char) (SafeText.RAW_BYTES | (bytes.get() & 0xFF)));
    }
    return text.flip().toString();
  }

  /** The first line in which two unequal texts differ. */
  public static String first(String expected, String actual) {
    int at = mismatch(expected, actual);
    return "line %s of the output differs\n%sexpected: %s\n  actual: %s"
        .formatted(
            lineOf(expected, at),
            blanksNote(expected, actual, at),
            quote(expected, at),
            quote(actual, at));
  }

  /**
   * The lines that two unequal texts do not share, with a few that they do. Where that would be too
   * long to find or to read, it is the {@link #first} difference.
   */
  public static String lines(String expected, String actual) {
    int at = mismatch(expected, actual);
    int from = lineStart(expected, at);
    if (at - from > 2 * CONTEXT_CHARACTERS) {
      return first(expected, actual);
    }
    int sharedEnd = sharedEnd(expected, actual, from);
    for (int i = 0; i < CONTEXT_LINES && from > 0; i++) {
      from = lineStart(expected, from - 1);
    }
    List<String> before = split(expected, from, expected.length() - sharedEnd);
    List<String> after = split(actual, from, actual.length() - sharedEnd);
    if (before.size() + after.size() > MAX_LINES_COMPARED) {
      return first(expected, actual);
    }
    return "the output differs at line %s (- expected, + actual)\n%s%s"
        .formatted(lineOf(expected, at), blanksNote(expected, actual, at), hunks(before, after));
  }

  /** The length of the whole lines that end both texts, less a few that are kept as context. */
  private static int sharedEnd(String expected, String actual, int from) {
    int length = 0;
    int most = Math.min(expected.length(), actual.length()) - from;
    while (length < most
        && expected.charAt(expected.length() - 1 - length)
            == actual.charAt(actual.length() - 1 - length)) {
      length++;
    }
    // One line is shared only in part, and one more tells whether the context is all there is.
    int start = expected.length() - length;
    for (int i = 0; i < CONTEXT_LINES + 2; i++) {
      start = lineEnd(expected, start);
    }
    return expected.length() - start;
  }

  /** The lines of a stretch, each with its line end. It stops once they are too many to compare. */
  private static List<String> split(String text, int from, int to) {
    List<String> lines = new ArrayList<>();
    for (int start = from;
        start < to && lines.size() <= MAX_LINES_COMPARED;
        start = lineEnd(text, start)) {
      lines.add(text.substring(start, lineEnd(text, start)));
    }
    return lines;
  }

  private static String hunks(List<String> before, List<String> after) {
    List<String> rows = new ArrayList<>();
    List<String> added = new ArrayList<>();
    int removedFrom = 0;
    int next = 0;
    for (AbstractDelta<String> delta :
        DiffUtils.diff(before, after, new MyersDiffWithLinearSpace<>()).getDeltas()) {
      int start = delta.getSource().getPosition();
      // Changes that touch are shown as one, with the expected lines first.
      if (start > next) {
        change(before.subList(removedFrom, next), added, rows);
        context(before.subList(next, start), !rows.isEmpty(), true, rows);
        removedFrom = start;
        added.clear();
      }
      added.addAll(delta.getTarget().getLines());
      next = start + delta.getSource().size();
    }
    change(before.subList(removedFrom, next), added, rows);
    context(before.subList(next, before.size()), true, false, rows);
    return String.join("\n", rows);
  }

  private static void change(List<String> removed, List<String> added, List<String> rows) {
    run("- ", removed, rows);
    run("+ ", added, rows);
  }

  /** Shows those of some shared lines that are near a change above them or below them. */
  private static void context(
      List<String> shared, boolean above, boolean below, List<String> rows) {
    int head = above ? CONTEXT_LINES : 0;
    int tail = below ? CONTEXT_LINES : 0;
    if (shared.size() <= head + tail) {
      run("  ", shared, rows);
    } else {
      run("  ", shared.subList(0, head), rows);
      rows.add("  ...");
      run("  ", shared.subList(shared.size() - tail, shared.size()), rows);
    }
  }

  private static void run(String sign, List<String> lines, List<String> rows) {
    lines.stream()
        .limit(MAX_RUN_SHOWN)
        .forEach(line -> rows.add(sign + '"' + SafeText.quoted(line) + '"'));
    if (lines.size() > MAX_RUN_SHOWN) {
      rows.add(sign + "... and " + (lines.size() - MAX_RUN_SHOWN) + " more");
    }
  }

  /** A line that names the first difference, if the texts look alike. Otherwise nothing. */
  private static String blanksNote(String expected, String actual, int at) {
    if (!visible(expected).equals(visible(actual))) {
      return "";
    }
    return "only blanks or invisible characters differ: column %s has %s in place of %s\n"
        .formatted(
            expected.codePointCount(lineStart(expected, at), at) + 1,
            nameOf(actual, at),
            nameOf(expected, at));
  }

  private static String visible(String text) {
    StringBuilder visible = new StringBuilder();
    text.codePoints().filter(c -> !SafeText.isInvisible(c)).forEach(visible::appendCodePoint);
    return visible.toString();
  }

  private static String nameOf(String text, int at) {
    if (at == text.length()) {
      return "the end of the output";
    }
    int character = text.codePointAt(Excerpts.boundary(text, at));
    return switch (character) {
      case ' ' -> "a space";
      case '\t' -> "a tab";
      case '\n' -> "a line end";
      case '\r' -> "a carriage return";
      default -> "`" + SafeText.quoted(Character.toString(character)) + "`";
    };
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
            + SafeText.quoted(text.substring(from, to))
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
