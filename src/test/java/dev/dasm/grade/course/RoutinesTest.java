package dev.dasm.grade.course;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import dev.dasm.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Testing one routine, through a {@code NAME.call} case or a teacher's driver. */
class RoutinesTest {
  private static final String TWICE_DUM = "TAG GLOBAL twice\nADD RAX RAX\nPOP RIP\n";

  private Classroom room;

  @BeforeEach
  void setFolder(@TempDir Path folder) {
    room = new Classroom(folder);
  }

  /** Each routine adds a register to the value on the stack, recursively or in a long loop. */
  static Stream<Object[]> adders() {
    return Stream.of(
        new Object[] {
          "a.dart1",
          "R0",
          "PRINT \"main\"\nRET\n: SUM:\nPOP @R1\n: L:\nADD @R1, 1\nSUB @R0, 1\nCMP R0, 0\nJG L:\nPUSH R1\nRET\n",
          "MOV @CSI, 0\nRET"
        },
        new Object[] {
          "a.dark",
          "n",
          "@sum #count\npush 1 push add\npush 1 push count set count sub\npush gt count 0 jmpf 24\npop call sum count\npush 0\npop end\n@main print 1 end\n",
          null
        },
        new Object[] {
          "a.dotvm",
          "rax",
          ": sum\npush 1\nadd\nadd $rax, -1\npop rax\nifeq gt, $rax, 0\njump sum\njump ret\n",
          "push 0\nsyscall 1, 60"
        },
        new Object[] {
          "a.dum",
          "RAX",
          "TAG sum\nPOP r0\nPOP r1\nTAG l\nADD r1 1\nSUB RAX 1\nCMP RAX 0\nJG l\nPUSH r1\nPUSH r0\nPOP RIP\n",
          ""
        },
        new Object[] {
          "a.dta",
          "r0",
          "onl\nhalt\n@sum\npop r1\nl:\ninc r1\ndec r0\ncmpz r0\njgt l\npush r1\nret\n",
          "halt"
        });
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("adders")
  void aCaseCallsOneRoutineInEachDialect(String file, String register, String text, String noReturn)
      throws IOException {
    room.write(
        "cases/1.call",
        "{\"label\": \"sum\", \"registers\": {\"" + register + "\": 5000}, \"stack\": [7, 2]}",
        "cases/1.state",
        "{\"stack\": [7, 5002]}",
        "cases/1.ans",
        "",
        "class/" + file,
        text);
    for (String engine : List.of("auto", "interpreter", "jit")) {
      assertThat(
          room.rows("verdict detail", "class", "--engine", engine), is(List.of("passed|null")));
    }
    if (noReturn != null) {
      room.write(
          "class/" + file,
          text.substring(0, text.lastIndexOf('\n', text.length() - 2) + 1) + noReturn);
      assertThat(
          room.rows("verdict detail", "class").get(0),
          startsWith("wrong-output|`sum` did not return"));
    }
  }

  @Test
  void aCallFindsItsRoutineInAFileThatMainDoesNotUse() throws IOException {
    room.write(
        "cases/1.call", "{\"label\": \"twice\", \"registers\": {\"RAX\": 4}}",
        "cases/1.state", "{\"registers\": {\"RAX\": 8}}",
        "cases/2.ans", "",
        "class/bare.dum", TWICE_DUM,
        "class/faulty.dum", "TAG twice\nDIV RAX 0\n",
        "class/misspelt.dum", "TAG MAIN\nEND\nTAG twise\nPOP RIP\n",
        "class/split/lib.dum", TWICE_DUM,
        "class/split/main.dum", "TAG MAIN\nEND\n");
    assertThat(
        room.verdicts(),
        is(
            Map.of(
                "bare.dum",
                "passed build-error",
                "faulty.dum",
                "fault build-error",
                "misspelt.dum",
                "build-error passed",
                "split",
                "passed passed")));
    assertThat(room.read("marks.json"), containsString("no routine `twice`; it has `twise`"));
  }

  @Test
  void aFaultInACalledRoutineNamesNoCaller() throws IOException {
    room.write(
        "cases/1.call",
        "{\"label\": \"f\"}",
        "cases/1.ans",
        "",
        "class/a.dta",
        "f:\npop r0\n",
        "class/a.dark",
        "@f pop end",
        "class/a.dart1",
        ": F:\nPOP @R0\n");
    assertThat(
        room.rows("detail", "class"),
        everyItem(allOf(containsString("the stack is empty"), not(containsString("called from")))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          65 | {"registers": {}}                        | a call needs a `label`
          65 | {"label": "f", "register": {}}           | a call has no key `register`
          65 | {"label": "f", "stack": 1}               | `stack` must be an array
          65 | {"label": "f", "stack": [[1]]}           | holds one value
          0  | {"label": "f", "registers": {"r9": 1}}   | the case sets `r9`, which this program does not have
          0  | {"label": "f", "stack": ["text"]}        | no such value as "text"
          """)
  void aCallThatCannotBeMadeSaysWhy(int status, String call, String reason) throws IOException {
    room.write("cases/1.call", call, "cases/1.ans", "", "class/a.dta", "f:\nret\n");
    Cli.Outcome outcome = room.grade();
    assertThat(outcome.status(), is(status));
    assertThat(outcome.out() + outcome.err(), containsString(reason));
  }

  @Test
  void aDriverRunsTheStudentsRoutine() throws IOException {
    room.write(
        "cases/1.ans", "8",
        "driver.dum", "TAG MAIN\nMOV RAX 4\nCALL twice\nCALL PRNUM\nEND\n",
        "class/bare.dum", TWICE_DUM,
        "class/cheat/Driver.dum", "TAG MAIN\nMOV RAX 8\nCALL PRNUM\nEND\n",
        "class/cheat/lib.dum", "TAG GLOBAL twice\nPOP RIP\n",
        "class/foreign.dta", "cil 8 r0\nofv r0\n",
        "class/own/main.dum", "TAG MAIN\nCALL twice\nEND\n",
        "class/own/twice.dum", TWICE_DUM,
        "class/own/zzz.dum", "MOVV\n",
        "class/two/a.dum", TWICE_DUM,
        "class/two/b.dum", "TAG GLOBAL twice\nPOP RIP\n");
    assertThat(
        room.rows("file verdict", "class", "--with=driver.dum"),
        is(
            List.of(
                "bare.dum|passed",
                "lib.dum|wrong-output",
                "foreign.dta|build-error",
                "twice.dum|passed",
                "null|build-error")));
  }

  @Test
  void aDriverIncludesTheStudentsFileAndNotTheOneBesideIt() throws IOException {
    room.write(
        "cases/1.ans", "5",
        "given/driver.dotvm", "#define N 5\n#include \"f.dotvm\"\n: main\ncall f\n",
        "given/f.dotvm", ": f\nprint 5\njump ret\n",
        "class/ada_1_10_f-1.dotvm", ": f\nprint N\njump ret\n",
        "class/ben_2_11_f.dotvm", ": f\njump ret\n");
    assertThat(
        room.rows("verdict", "class", "--with=given/driver.dotvm", "-Igiven"),
        is(List.of("passed", "wrong-output")));
  }

  @Test
  void aLibraryServesWhetherOrNotItIsIncluded() throws IOException {
    room.write(
        "cases/1.ans", "5",
        "lib.dotvm", "#define N 5\n: show\nprint N\njump ret\n",
        "class/a.dotvm", ": main\nprint N\n",
        "class/b.dotvm", "#include \"lib.dotvm\"\n: main\ncall show\n");
    assertThat(room.rows("verdict", "class", "--with=lib.dotvm"), is(List.of("passed", "passed")));
  }
}
