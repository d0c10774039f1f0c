package dev.dasm.grade.cases;

import dev.dasm.grade.Diff;
import dev.dasm.grade.SafeText;
import dev.dasm.source.Encoding;
import dev.dasm.source.SourceFile;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How closely output must match the answer.
 *
 * @param tolerance how far two numbers may differ, absolutely or relative to the expected one
 */
public record Comparison(Unit unit, @Nullable BigDecimal tolerance) {
  private static final Pattern WORD = Pattern.compile("[^\\h\\v]+");

  /** What is compared. */
  public enum Unit {
    /** Everything. */
    BYTES,
    /** Lines, without the blanks that end a line or the text, and in any line-end style. */
    LINES,
    /** The words between white space. */
    TOKENS,
    /** Only the numbers. */
    NUMBERS
  }

  /** A case's input or answer in UTF-8, however its file was saved. */
  byte[] decode(byte[] file) {
    String text = new String(file, Encoding.detect(file));
    if (unit != Unit.BYTES) {
      return new SourceFile("", text).text().getBytes(StandardCharsets.UTF_8);
    }
    // It may be binary, so only a byte-order mark is believed.
    return text.startsWith("\uFEFF") ? text.substring(1).getBytes(StandardCharsets.UTF_8) : file;
  }

  /** The text by which an output or an answer is compared. */
  String canonical(byte[] output) {
    String text = Diff.text(output);
    return unit == Unit.BYTES
        ? text
        : text.stripTrailing()
            .lines()
            .map(line -> line.stripTrailing() + "\n")
            .collect(Collectors.joining());
  }

  /** Whether an answer has text, but none that would be compared. */
  boolean ignoresAllOf(String answer) {
    return unit == Unit.NUMBERS
        && !answer.isEmpty()
        && !PrintedNumbers.ANYWHERE.matcher(answer).find();
  }

  /** How an output differs from a {@link #canonical} answer, or null if it passes. */
  public @Nullable String difference(String answer, byte[] bytes) {
    String output = canonical(bytes);
    if (output.equals(answer)) {
      return null;
    }
    return switch (unit) {
      case BYTES, LINES -> Diff.first(answer, output);
      case TOKENS -> firstDifference("word", WORD, answer, output);
      case NUMBERS -> numbersDifference(answer, output);
    };
  }

  /** The digit in the prompt {@code num1:} is no result, and those in {@code sum42} are. */
  private @Nullable String numbersDifference(String answer, String output) {
    String difference = firstDifference("number", PrintedNumbers.ANYWHERE, answer, output);
    return difference != null && PrintedNumbers.OUTSIDE_WORDS.matcher(answer).find()
        ? firstDifference("number", PrintedNumbers.OUTSIDE_WORDS, answer, output)
        : difference;
  }

  private @Nullable String firstDifference(
      String noun, Pattern part, String answer, String output) {
    Matcher expected = part.matcher(answer);
    Matcher actual = part.matcher(output);
    for (int count = 1; ; count++) {
      String wanted = expected.find() ? expected.group() : null;
      String found = actual.find() ? actual.group() : null;
      if (wanted == null && found == null) {
        return null;
      }
      if (wanted == null || found == null || !matches(wanted, found)) {
        String line =
            found == null ? "" : ", in line " + new SourceFile("", output).lineOf(actual.start());
        return "%s %s of the output differs%s\nexpected: %s\n  actual: %s"
            .formatted(noun, count, line, quote(wanted, noun), quote(found, noun));
      }
    }
  }

  private boolean matches(String wanted, String found) {
    if (wanted.equals(found)) {
      return true;
    }
    return (tolerance != null || unit == Unit.NUMBERS)
        && PrintedNumbers.match(
            wanted, found, Objects.requireNonNullElse(tolerance, BigDecimal.ZERO));
  }

  private static String quote(@Nullable String part, String noun) {
    return part == null ? "no more " + noun + "s" : '"' + SafeText.quoted(part) + '"';
  }
}
