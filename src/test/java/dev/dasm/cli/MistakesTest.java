package dev.dasm.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.dasm.dialect.Dialect;
import dev.dasm.testing.Cli;
import dev.dasm.toolchain.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The exact message for each of many mistakes that a learner makes. A case is {@code === name}, a
 * command, the program ({@code +++ file} starts another, and {@code +++ stdin} the input), {@code
 * --- status} and standard error. {@code -Dgolden.update} rewrites the expectations; read the
 * difference as that learner would.
 */
class MistakesTest {
  /** Mistakes in one line, those that the flow analysis finds, and those that a replay explains. */
  private static final List<String> FOLDERS = List.of("mistakes", "logic", "causes");

  private static final Pattern CASE =
      Pattern.compile("=== (.*)\n\\$ dasm (.*)\n((?s:.*?))(?<=\n)(--- (?s:.*?)\n)\n(?====|\\z)");

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> eachMistakeGetsItsMessage() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path golden : goldenFiles()) {
      String text = Files.readString(golden);
      assertThat("text outside the cases", CASE.matcher(text).replaceAll(""), is(""));
      StringBuilder updated = new StringBuilder();
      for (Matcher found = CASE.matcher(text); found.find(); ) {
        String name = found.group(1);
        String expected = found.group(4);
        Cli.Outcome outcome = run(words(name, found.group(2)), found.group(3));
        String actual = "--- " + outcome.status() + "\n" + outcome.err();
        updated.append(text, found.start(), found.start(4)).append(actual).append('\n');
        tests.add(
            dynamicTest(
                golden.getFileName() + " " + name,
                () -> {
                  assertThat(actual, is(expected));
                  holdsTheHouseRules(name, outcome.err());
                }));
      }
      if (Boolean.getBoolean("golden.update")) {
        Files.writeString(golden, updated);
      }
    }
    return tests;
  }

  private static List<Path> goldenFiles() {
    List<Path> files = new ArrayList<>();
    for (String folder : FOLDERS) {
      for (Dialect dialect : Dialects.ALL) {
        files.add(Path.of("src/test/resources", folder, dialect.name() + ".txt"));
      }
    }
    return files;
  }

  /** A fault's case is about the fault, whether or not a warning foresees it. */
  private static String[] words(String name, String command) {
    boolean quiet = name.startsWith("fault-") && command.startsWith("run ");
    return (quiet ? command.replaceFirst("^run \\S+", "$0 --no-warnings") : command).split(" ");
  }

  private static void holdsTheHouseRules(String name, String message) {
    String severity = name.startsWith("warning-") ? "warning" : "error";
    List<String> heads =
        Pattern.compile("(?m)^\\S+:\\d+:\\d+: (error|warning): ")
            .matcher(message)
            .results()
            .map(head -> head.group(1))
            .toList();
    assertThat("one mistake, one message", heads, is(List.of(severity)));
    if (!name.startsWith("fault-")) {
      assertThat(message, containsString("\n  help: "));
    }
    assertThat(
        message,
        not(
            matchesPattern(
                "(?s).*(mismatched|viable|extraneous|<EOF>|Exception|java\\.|\u001B).*")));
  }

  private Cli.Outcome run(String[] words, String files) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "case");
    for (String file : (words[1] + "\n" + files).split("(?m)^\\+\\+\\+ ")) {
      String[] parts = file.split("\n", 2);
      Files.writeString(folder.resolve(parts[0]), parts[1]);
    }
    Path input = folder.resolve("stdin");
    return Cli.runWithInput(folder, Files.exists(input) ? Files.readString(input) : "", words);
  }
}
