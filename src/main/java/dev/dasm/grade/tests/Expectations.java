package dev.dasm.grade.tests;

import dev.dasm.RunOptions;
import dev.dasm.grade.Diff;
import dev.dasm.grade.Json;
import dev.dasm.grade.SafeText;
import dev.dasm.options.SettingComment;
import dev.dasm.options.Words;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a program's comments say about running it.
 *
 * @param args more words for building it
 * @param runArgs more words for running it
 * @param stderr parts that standard error must have, in any letter case
 * @param states for each {@code expect-state} line, the keys that the final state must have
 */
public record Expectations(
    List<String> args,
    List<String> runArgs,
    String stdin,
    String stdout,
    List<String> stderr,
    List<Map<?, ?>> states,
    int status) {

  private static final int MAX_STATUS = 255;

  private static final List<String> KEYS =
      List.of("expect-stdout", "expect-stderr", "expect-state", "expect-exit");

  /** A test that loops must fail rather than hang, or fill the heap with its output. */
  public static RunOptions.Builder defaultLimits() {
    return RunOptions.builder().timeout(Duration.ofSeconds(10)).maxOutput(16 << 20);
  }

  /** Whether a file is a test. One that expects nothing only supports others. */
  public static boolean areIn(SourceFile file) {
    return SettingComment.allIn(file).stream()
            .anyMatch(comment -> comment.key().text().startsWith("expect-"))
        || NearMisses.in(file).stream().anyMatch(NearMisses.NearMiss::isExpectation);
  }

  /**
   * Reads them.
   *
   * @throws Mistake if one is malformed
   */
  public static Expectations of(SourceFile file) {
    List<NearMisses.NearMiss> misses = NearMisses.in(file);
    if (!misses.isEmpty()) {
      throw misses.get(0).mistake();
    }
    List<String> args = new ArrayList<>();
    List<String> runArgs = new ArrayList<>();
    StringBuilder stdin = new StringBuilder();
    StringBuilder stdout = new StringBuilder();
    List<String> stderr = new ArrayList<>();
    List<Map<?, ?>> states = new ArrayList<>();
    Set<Integer> statuses = new HashSet<>();
    for (SettingComment comment : SettingComment.allIn(file)) {
      Span span = comment.value();
      String value = span.text().strip();
      switch (comment.key().text()) {
        case "args" -> args.addAll(Words.split(value, span));
        case "run-args" -> runArgs.addAll(Words.split(value, span));
        case "stdin" -> stdin.append(string(value, span));
        case "expect-stdout" -> stdout.append(string(value, span));
        case "expect-stderr" -> stderr.add(string(value, span));
        case "expect-state" -> states.add(Json.object(value, span));
        case "expect-exit" -> {
          statuses.add(status(value, span));
          if (statuses.size() > 1) {
            throw new Mistake(span, "another exit status is expected above", "keep one of the two");
          }
        }
        default ->
            throw new Mistake(
                comment.key(),
                "unknown expectation `" + comment.key().text() + "`",
                "there are " + String.join(", ", KEYS));
      }
    }
    return new Expectations(
        args,
        runArgs,
        stdin.toString(),
        stdout.toString(),
        stderr,
        states,
        statuses.stream().findAny().orElse(0));
  }

  /**
   * Says how a run differs from these expectations, or returns null if it meets them. The text ends
   * with the run's standard error, which has the warnings.
   */
  public @Nullable String difference(Transcript actual) {
    if (actual.status() != status) {
      return "the exit status is %s, not %s\n%s".formatted(actual.status(), status, actual.err());
    }
    if (!Arrays.equals(actual.out(), stdout.getBytes(StandardCharsets.UTF_8))) {
      return Diff.lines(stdout, Diff.text(actual.out())) + "\n" + actual.err();
    }
    for (String part : stderr) {
      if (!actual.err().toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT))) {
        return "standard error lacks \"%s\"\n%s".formatted(SafeText.line(part), actual.err());
      }
    }
    for (Map<?, ?> state : states) {
      String difference =
          actual.state().isEmpty()
              ? "the run left no final state"
              : Json.difference(state, actual.state());
      if (difference != null) {
        return difference + "\n" + actual.err();
      }
    }
    return null;
  }

  private static String string(String value, Span span) {
    if (Json.parse(value) instanceof String text) {
      return text;
    }
    throw new Mistake(span, "this is not a JSON string", "write it in quotes, as in \"42\\n\"");
  }

  private static int status(String value, Span span) {
    if (!value.matches("[0-9]{1,3}") || Integer.parseInt(value) > MAX_STATUS) {
      throw new Mistake(
          span, "this is not an exit status", "write a number from 0 to " + MAX_STATUS);
    }
    return Integer.parseInt(value);
  }
}
