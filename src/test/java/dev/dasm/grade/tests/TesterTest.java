package dev.dasm.grade.tests;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;

import dev.dasm.grade.Json;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code dasm test}. ConformanceTest shows that it passes what it should; here it must fail. */
class TesterTest {
  private static final String SEVEN = "cil 7 r0\nofv r0\nonl\npush r0\n";
  private static final String PRINTS_SEVEN = "; expect-stdout: \"7 \\n\"\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          expect-stdout: "more"                      | - "more7
          expect-exit: 3                             | the exit status is 0, not 3
          expect-stderr: "oops"                      | standard error lacks "oops"
          expect-state: {"stack": [7, 7]}            | expected: [7,7]
          expect-state: {"stack": [7.0]}             | actual: [7]
          expect-state: {"registers": {"r0": 8}}     | `registers.r0` differs
          expect-state: {"result": null}             | no such key
          expect-stdout: 7                           | t.dta:1:18: error: this is not a JSON string
          expect-stdout: "" ""                       | this is not a JSON string
          expect-state: {stack: []}                  | this is not a JSON object
          expect-exit: none                          | this is not an exit status
          expect-exit: 256                           | this is not an exit status
          expect-state: {"stack": [1], "stack": [7]} | each key once
          expect-output: ""                          | unknown expectation `expect-output`
          args: "-r2                                 | the quote " is not closed
          run-args: --max-steps 1                    | the step limit of 1 was reached
          """)
  void failsAndSaysWhy(String comment, String reason) throws IOException {
    Tree.write(folder, "t.dta", "; " + comment + "\n" + PRINTS_SEVEN + SEVEN);
    Cli.Outcome outcome = Cli.run(folder, "test", "t.dta");
    assertThat(outcome.out(), containsString(reason));
    assertThat(outcome.out(), endsWith("0 passed, 1 failed\n"));
    assertThat(outcome.status(), is(1));
  }

  @Test
  void everyStateAndEveryStatusMustHold() throws IOException {
    String state = "; expect-state: {\"registers\": {\"r%d\": %d}}\n";
    Tree.write(
        folder,
        "first.dta",
        state.formatted(0, 9) + state.formatted(1, 0) + PRINTS_SEVEN + SEVEN,
        "both.dta",
        state.formatted(0, 7) + state.formatted(1, 0) + PRINTS_SEVEN + SEVEN,
        "exits.dta",
        "; expect-exit: 3\n; expect-exit: 0\n");
    assertThat(
        Cli.run(folder, "test", "first.dta").out(), containsString("`registers.r0` differs"));
    assertThat(Cli.run(folder, "test", "both.dta").status(), is(0));
    assertThat(Cli.run(folder, "test", "exits.dta").out(), containsString("another exit status"));
  }

  @Test
  void namesAFileThatIsNoTest() throws IOException {
    Tree.write(folder, "t.dta", PRINTS_SEVEN + SEVEN, "plain.dta", SEVEN);
    assertThat(
        Cli.run(folder, "test", "t.dta", "plain.dta").err(),
        containsString("`plain.dta` is not run"));
    assertThat(Cli.run(folder, "test", ".").err(), is(""));
  }

  @Test
  void aFailingTestShowsTheWarnings() throws IOException {
    Tree.write(folder, "t.dum", "; expect-stdout: \"1\"\nTAG MAIN\nTAG a\nTAG a\nEND\n");
    assertThat(Cli.run(folder, "test", "t.dum").out(), containsString("t.dum:4:5: warning:"));
  }

  @Test
  void eachTestSeesItsFolderAsItWas() throws IOException {
    String test =
        """
        ; expect-stdout: "3 -1 -1"
        ; run-args: --allow-dir ..
        FSIZE @R0, "data.txt"
        FSIZE @R1, "new.txt"
        FSIZE @R2, "../up.txt"
        PRINTD R0
        PRINTC 32
        PRINTD R1
        PRINTC 32
        PRINTD R2
        FSAVES "%s", "longer"
        """;
    List<String> targets = List.of("data.txt", "new.txt", "../up.txt", "data.txt");
    for (int i = 0; i < targets.size(); i++) {
      Tree.write(folder, "data.txt", "abc", i + ".dart1", test.formatted(targets.get(i)));
    }
    assertThat(Cli.run(folder, "test", "--jobs=1", ".").out(), is("4 passed, 0 failed\n"));
    assertThat(Files.readString(folder.resolve("data.txt")), is("abc"));
  }

  @Test
  void passesOptionsOnWithTheirFolders() throws IOException {
    Tree.write(
        folder,
        "lib/say.dotvm",
        "#define SAY print WHAT\n",
        "tests/t.dotvm",
        "; expect-stdout: \"5\"\n#include \"say.dotvm\"\n: main\nSAY\n");
    assertThat(Cli.run(folder, "test", "-Ilib", "-DWHAT=5", "tests").status(), is(0));
    assertThat(Cli.run(folder, "test", "-Ilib", "-DWHAT=6", "tests").status(), is(1));
    assertThat(Cli.run(folder, "test", "--image", "-Ilib", "-DWHAT=5", "tests").status(), is(0));
  }

  @Test
  void allowsAFolderNamedFromTheWorkingDirectory() throws IOException {
    String data = folder.resolve("data/a.txt").toString().replace('\\', '/');
    String test = "; expect-stdout: \"3\"\nFSIZE @R0, \"" + data + "\"\nPRINTD R0\n";
    Tree.write(folder, "data/a.txt", "abc", "tests/t.dart1", test);
    assertThat(Cli.run(folder, "test", "--allow-dir=data", "tests").status(), is(0));
    assertThat(Cli.run(folder, "test", "tests").status(), is(1));
  }

  @Test
  void theOptionsOfATestWin() throws IOException {
    Tree.write(
        folder,
        "own.dta",
        "; run-args: --max-steps 100\n" + PRINTS_SEVEN + SEVEN,
        "plain.dta",
        PRINTS_SEVEN + SEVEN);
    assertThat(Cli.run(folder, "test", "--max-steps=1", "own.dta").status(), is(0));
    assertThat(Cli.run(folder, "test", "--max-steps=1", "plain.dta").status(), is(1));
  }

  @Test
  void reportsVerdictsAndSteps() throws IOException {
    Tree.write(folder, "t/a.dta", PRINTS_SEVEN + SEVEN + "pop r0\npop r0\n");
    Cli.run(folder, "test", "t", "--json", "r.json");
    Map<?, ?> mark =
        (Map<?, ?>) ((List<?>) Json.parse(Files.readString(folder.resolve("r.json")))).get(0);
    assertThat(
        List.of(mark.get("submission"), mark.get("verdict"), mark.get("steps")),
        is(List.of("a.dta", "fault", 5L)));
  }

  @Test
  void findingNothingIsNoSuccess() throws IOException {
    Tree.write(folder, "plain.dta", SEVEN, "notes.md", PRINTS_SEVEN);
    assertThat(Cli.run(folder, "test", ".").status(), is(1));
    assertThat(Cli.run(folder, "test", "missing").status(), is(66));
    assertThat(Cli.run(folder, "test").status(), is(64));
    assertThat(Cli.run(folder, "test", "--jobs", "0", ".").status(), is(64));
    assertThat(Cli.run(folder, "test", "--json", "plain.dta", ".").status(), is(64));
  }
}
