package dev.dasm.grade.tests;

import dev.dasm.dialect.Dialect;
import dev.dasm.grade.Json;
import dev.dasm.options.SettingComment;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.Recogniser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/**
 * Finds comments that are meant as expectations or settings, but are not written as one: {@code ;;
 * expect-exit: 3}, {@code ; expected_exit 3}, or one after an instruction. Prose such as {@code ;
 * Expected output: the sum} is left alone.
 */
final class NearMisses {
  /** Each key by its letters, and what else people write for it. */
  private static final Map<String, String> KEYS =
      Map.ofEntries(
          Map.entry("expectstdout", "expect-stdout"),
          Map.entry("expectoutput", "expect-stdout"),
          Map.entry("expectout", "expect-stdout"),
          Map.entry("expect", "expect-stdout"),
          Map.entry("stdout", "expect-stdout"),
          Map.entry("expectstderr", "expect-stderr"),
          Map.entry("expecterror", "expect-stderr"),
          Map.entry("stderr", "expect-stderr"),
          Map.entry("expectstate", "expect-state"),
          Map.entry("expectstack", "expect-state"),
          Map.entry("expectregisters", "expect-state"),
          Map.entry("expectexit", "expect-exit"),
          Map.entry("expectexitcode", "expect-exit"),
          Map.entry("expectexitstatus", "expect-exit"),
          Map.entry("expectstatus", "expect-exit"),
          Map.entry("stdin", "stdin"),
          Map.entry("args", "args"),
          Map.entry("runargs", "run-args"));

  /** A key this long may have a typing slip or two. A shorter one would match ordinary words. */
  private static final int MIN_LENGTH_FOR_SLIPS = 10;

  private static final LevenshteinDistance SLIPS = new LevenshteinDistance(2);

  /** The marks that open a comment. A quotation mark after them opens a quotation. */
  private static final Pattern MARKS = Pattern.compile("[^\\p{L}\\d\"'`]*");

  /** A word of a key, with the blanks or the mark that join it to the word before. */
  private static final Pattern WORD = Pattern.compile("\\G[\\h\\p{Cf}\\p{Pd}_.:]*\\p{L}+");

  private static final int MAX_KEY_WORDS = 3;

  /** What follows a key. */
  private static final Pattern REST =
      Pattern.compile("(?s)[\\h\\p{Cf}]*+(?<colon>[:=\uFF1A])?\\h*+(?<value>.*)");

  /** The rest of a sentence about a key, as in {@code ; expect-exit is not needed}. */
  private static final Pattern SENTENCE = Pattern.compile("(?s),?\\h*\\p{L}+ \\p{L}+.*");

  /** Keys that are everyday English when they are written as separate words. */
  private static final Pattern EVERYDAY =
      Pattern.compile("(?i)expect\\w*\\h+(?:out|output|error|stack|registers)|expected");

  /** A comment in the style of another language, which is a build error here. */
  private static final Pattern FOREIGN_COMMENT = Pattern.compile("(?m)^\\h*(?:#|//).*$");

  /** A comment that misses {@code key}, the right spelling of which would be {@code mended}. */
  record NearMiss(Span span, String key, String mended) {
    boolean isExpectation() {
      return key.startsWith("expect-");
    }

    Mistake mistake() {
      return new Mistake(
          span,
          "this comment looks like `" + key + "`, but would not be read",
          "write `" + mended + "` on a line by itself");
    }
  }

  private NearMisses() {}

  /** Those in a file, from the top down. A file that is no program has none. */
  static List<NearMiss> in(SourceFile file) {
    Dialect dialect;
    try {
      dialect = Recogniser.recognise(file);
    } catch (Mistake noProgram) {
      return List.of();
    }
    Set<Integer> readLines =
        SettingComment.allIn(file).stream()
            .map(comment -> comment.key().line())
            .collect(Collectors.toSet());
    List<NearMiss> misses = new ArrayList<>();
    for (Span comment : commentLines(file, dialect)) {
      NearMiss miss = readLines.contains(comment.line()) ? null : read(comment, dialect);
      if (miss != null) {
        misses.add(miss);
      }
    }
    misses.sort(Comparator.comparing(miss -> miss.span.start()));
    return misses;
  }

  /** Each line of each comment. The lexer keeps a {@code ;} in a string from counting. */
  private static List<Span> commentLines(SourceFile file, Dialect dialect) {
    List<Span> lines = new ArrayList<>();
    for (List<Lexeme> line : dialect.syntax().lines(file)) {
      for (Lexeme lexeme : line) {
        int start = lexeme.start();
        while (lexeme.role() == Lexeme.Role.COMMENT && start < lexeme.end()) {
          int end = Math.min(lexeme.end(), file.endOfLine(start));
          lines.add(file.span(start, end));
          start = end + 1;
        }
      }
    }
    FOREIGN_COMMENT
        .matcher(file.text())
        .results()
        .forEach(line -> lines.add(file.span(line.start(), line.end())));
    return lines;
  }

  /**
   * Reads a comment from its start, and from its last mark, as in {@code ; a note ; expect-exit:
   * 3}.
   */
  private static @Nullable NearMiss read(Span comment, Dialect dialect) {
    String text = comment.text();
    NearMiss miss = read(comment, text, dialect);
    int mark = text.lastIndexOf(" " + dialect.lineComment() + " ");
    return miss != null || mark < 0 ? miss : read(comment, text.substring(mark), dialect);
  }

  /** Tries the first words as a key, the most words first. */
  private static @Nullable NearMiss read(Span comment, String marked, Dialect dialect) {
    String text = MARKS.matcher(marked.replace("!-", "")).replaceFirst("").stripTrailing();
    List<Integer> ends =
        WORD.matcher(text).results().limit(MAX_KEY_WORDS).map(MatchResult::end).toList();
    for (int words = ends.size(); words > 0; words--) {
      String written = text.substring(0, ends.get(words - 1));
      String key = keyNear(written);
      Matcher rest = REST.matcher(text.substring(written.length()));
      if (key != null && rest.matches() && isMeant(key, written, rest)) {
        return new NearMiss(
            comment, key, dialect.lineComment() + " " + key + ": " + rest.group("value"));
      }
    }
    return null;
  }

  private static boolean isMeant(String key, String written, Matcher rest) {
    String value = rest.group("value");
    if (EVERYDAY.matcher(written).matches()) {
      return false;
    }
    // No sentence starts with words that are joined, as in `expect_exit`.
    boolean joined =
        written.length() > "expects".length() && !written.matches(".*[\\p{L}:]\\h+\\p{L}.*");
    return isValueOf(key, value)
        || (joined && (rest.group("colon") != null || !SENTENCE.matcher(value).matches()));
  }

  private static @Nullable String keyNear(String written) {
    String letters = letters(written);
    if (KEYS.containsKey(letters) || letters.length() < MIN_LENGTH_FOR_SLIPS - 1) {
      return KEYS.get(letters);
    }
    return KEYS.keySet().stream()
        .filter(known -> known.length() >= MIN_LENGTH_FOR_SLIPS && SLIPS.apply(known, letters) >= 0)
        .min(
            Comparator.comparing((String known) -> SLIPS.apply(known, letters))
                .thenComparing(Comparator.naturalOrder()))
        .map(KEYS::get)
        .orElse(null);
  }

  /** A key in lower case, without marks, and with "expected" or "expects" as "expect". */
  private static String letters(String key) {
    return key.toLowerCase(Locale.ROOT)
        .replaceFirst("^expect(?:ed|ing|s(?!t))", "expect")
        .replaceAll("\\P{L}", "");
  }

  /** Whether a text is a value that a key could have, as no prose would be. */
  private static boolean isValueOf(String key, String value) {
    return switch (key) {
      case "expect-exit" -> value.matches("-?[0-9]+");
      case "expect-state" -> Json.parse(value) instanceof Map<?, ?>;
      case "args", "run-args" ->
          value.matches("--?\\p{L}.*|-- .*")
              || (!value.contains(" ") && Dialects.ofFile(value) != null);
      default -> Json.parse(value) instanceof String;
    };
  }
}
