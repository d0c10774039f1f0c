package dev.dasm.grade.tests;

import dev.dasm.grade.Json;
import dev.dasm.options.Remark;
import dev.dasm.options.Words;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a program's comments say about running it.
 *
 * @param args more words for building it
 * @param runArgs more words for running it
 * @param stderr parts that standard error must have, in any letter case
 * @param state keys that the final state must have
 */
record Expectations(
    List<String> args,
    List<String> runArgs,
    String stdin,
    String stdout,
    List<String> stderr,
    Map<Object, @Nullable Object> state,
    int status) {

  private static final List<String> KEYS =
      List.of("expect-stdout", "expect-stderr", "expect-state", "expect-exit");

  /** Whether a file is a test. One that expects nothing only supports others. */
  static boolean areIn(SourceFile file) {
    return Remark.allIn(file).stream()
        .anyMatch(remark -> remark.key().text().startsWith("expect-"));
  }

  /**
   * Reads them.
   *
   * @throws Mistake if one is malformed
   */
  static Expectations of(SourceFile file) {
    List<String> args = new ArrayList<>();
    List<String> runArgs = new ArrayList<>();
    StringBuilder stdin = new StringBuilder();
    StringBuilder stdout = new StringBuilder();
    List<String> stderr = new ArrayList<>();
    Map<Object, @Nullable Object> state = new LinkedHashMap<>();
    int status = 0;
    for (Remark remark : Remark.allIn(file)) {
      Span span = remark.value();
      String value = span.text().strip();
      switch (remark.key().text()) {
        case "args" -> args.addAll(Words.split(value, span));
        case "run-args" -> runArgs.addAll(Words.split(value, span));
        case "stdin" -> stdin.append(string(value, span));
        case "expect-stdout" -> stdout.append(string(value, span));
        case "expect-stderr" -> stderr.add(string(value, span));
        case "expect-state" -> state.putAll(Json.object(value, span));
        case "expect-exit" -> status = status(value, span);
        default ->
            throw new Mistake(
                remark.key(),
                "unknown expectation `" + remark.key().text() + "`",
                "there are " + String.join(", ", KEYS));
      }
    }
    return new Expectations(
        args, runArgs, stdin.toString(), stdout.toString(), stderr, state, status);
  }

  private static String string(String value, Span span) {
    if (Json.parse(value) instanceof String text) {
      return text;
    }
    throw new Mistake(span, "this is not a JSON string", "write it in quotes, as in \"42\\n\"");
  }

  private static int status(String value, Span span) {
    if (!value.matches("[0-9]{1,3}")) {
      throw new Mistake(span, "this is not an exit status", "write a number from 0 to 255");
    }
    return Integer.parseInt(value);
  }
}
