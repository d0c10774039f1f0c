package dev.dasm.grade.tests;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A comment that is nearly an expectation fails its test, and prose does not. */
class NearMissesTest {
  @TempDir Path folder;

  private Cli.Outcome test(String file, String text) throws IOException {
    Tree.write(folder, file, text.replace("\\n", "\n"), "passes.dta", "; expect-exit: 0\n");
    return Cli.run(folder, "test", ".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          t.dta   | ;; expect-exit: 3                  | ; expect-exit: 3
          t.dta   | ; Expect-exit: 3                   | ; expect-exit: 3
          t.dta   | ; EXPECT_EXIT = 3                  | ; expect-exit: 3
          t.dta   | ; expectExit: three                | ; expect-exit: three
          t.dta   | ; expected-exit: 3                 | ; expect-exit: 3
          t.dta   | ; expect-exit 3                    | ; expect-exit: 3
          t.dta   | ; expect-exit 3 because it fails   | ; expect-exit: 3 because it fails
          t.dta   | ; expect-exit : 3                  | ; expect-exit: 3
          t.dta   | ; expect exit: 3                   | ; expect-exit: 3
          t.dta   | ; expect: exit 3                   | ; expect-exit: 3
          t.dta   | ; expect-exit-code: 3              | ; expect-exit: 3
          t.dta   | ; expect\u2013exit: 3              | ; expect-exit: 3
          t.dta   | ; exepct-exit: 3                   | ; expect-exit: 3
          t.dta   | ; expects-exit: 3                  | ; expect-exit: 3
          t.dta   | noop ; expect-exit: 3              | ; expect-exit: 3
          t.dta   | noop ; idle ; expect-exit: 3       | ; expect-exit: 3
          t.dta   | ; expect-stdout "9"                | ; expect-stdout: "9"
          t.dta   | ; expect-stdout hello              | ; expect-stdout: hello
          t.dta   | ; expected-output: 9               | ; expect-stdout: 9
          t.dta   | ; stdout: "9"                      | ; expect-stdout: "9"
          t.dta   | ; expect: "9"                      | ; expect-stdout: "9"
          t.dta   | ; expect state {"stack": [1]}      | ; expect-state: {"stack": [1]}
          t.dta   | // expect-exit: 3                  | ; expect-exit: 3
          t.dum   | TAG MAIN ;expect_stderr:"x"        | ; expect-stderr: "x"
          t.dart1 | NOP ; expect-exit: 3               | ; expect-exit: 3
          t.dotvm | : main ; expect-exit: 3            | ; expect-exit: 3
          t.asm   | TAG MAIN\\n;; expect-exit: 3       | ; expect-exit: 3
          t.dark  | -! expect-exit: 3 !-               | -- expect-exit: 3
          t.dark  | -!\\n  expect-exit: 3\\n!-         | -- expect-exit: 3
          t.dark  | --- expect-exit: 3                 | -- expect-exit: 3
          t.dta   | ; expect-exit: 0\\n;; stdin: "1"   | ; stdin: "1"
          t.dta   | ; expect-exit: 0\\n; run_args: -- a | ; run-args: -- a
          t.dta   | ; expect-exit: 0\\n; Args: -r16    | ; args: -r16
          """)
  void failsWithTheRightSpelling(String file, String text, String spelling) throws IOException {
    assertThat(
        test(file, text).out(),
        allOf(containsString("write `" + spelling + "`"), endsWith("1 passed, 1 failed\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "; Expected output: the sum of the numbers",
        "; Expected output: \"42\"",
        "; expected state: r0 holds the sum",
        "; we expect exit 3 here",
        "; expect exit status 3 when it fails",
        "; expects stdin to hold a number",
        "; expect-exit is not needed here",
        "; expected: 42",
        "; expected-value: 5",
        "; see `; expect-exit: 3` in the manual",
        "noop ; args: r0 and r1",
        ";; stdin: one number",
        "; stdout is not used",
        "noop ; exit: 0",
        "expect_exit:",
        "data s \"; expect-exit: 3\""
      })
  void leavesProseAndCodeAlone(String line) throws IOException {
    assertThat(test("t.dta", "; expect-exit: 0\n" + line).out(), is("2 passed, 0 failed\n"));
  }
}
