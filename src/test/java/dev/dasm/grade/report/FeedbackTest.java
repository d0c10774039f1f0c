package dev.dasm.grade.report;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import dev.dasm.grade.Json;
import dev.dasm.grade.course.Classroom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What students get to read: all that helps them, and nothing of a hidden case. */
class FeedbackTest {
  private Classroom room;

  @BeforeEach
  void setCases(@TempDir Path folder) throws IOException {
    room = Classroom.withOneCase(folder);
    room.write(
        "cases/Secret/big.in",
        "7771",
        "cases/Secret/big.ans",
        "7772",
        "cases/hidden/state.state",
        "{\"stack\": [7773]}");
  }

  private String feedback(String file, String program) throws IOException {
    room.write("class/" + file, program);
    room.grade("--feedback=class/back", "--max-steps=1000");
    return room.read("class/back/" + file + ".txt");
  }

  @Test
  void namesTheCauseOfAFaultOrAnEndlessLoop() throws IOException {
    assertThat(
        feedback("a.dta", "iiv r0\nsub r0 r0\ndiv r0 r1\n"),
        containsString("a.dta:2:1: note: `r0` becomes 0 here"));
    assertThat(
        feedback("b.dta", "iiv r0\nl:\ninc r0\ncmpz r0\njgt l\n"),
        containsString("b.dta:4:1: note: its exit test reads `r0`, which only grows"));
  }

  @Test
  void marksAloneCostNoReplay() throws IOException {
    room.write("class/a.dta", "iiv r0\nsub r0 r0\ndiv r0 r1\n");
    room.grade();
    assertThat(room.read("marks.json"), containsString("division by zero"));
    assertThat(room.read("marks.json"), not(containsString("note:")));
  }

  @Test
  void replaysTheCallOfOneRoutine() throws IOException {
    room.write(
        "cases/zero.call",
        "{\"label\": \"f\", \"registers\": {\"RBX\": 0}, \"stack\": [4]}",
        "cases/zero.ans",
        "");
    assertThat(
        feedback("a.dum", "TAG MAIN\nEND\nTAG f\nMOV RCX RBX\nDIV RAX RCX\nPOP RIP\n"),
        containsString("a.dum:4:1: note: `f` was called with 0 in `RBX`; that value is copied"));
    assertThat(
        feedback("b.dum", "TAG MAIN\nEND\nTAG f\nPOP RAX\nPOP RIP\n"),
        containsString("b.dum:4:1: note: this pops the return address\n"));
  }

  @Test
  void showsTheInputAndTheDifferenceOfAVisibleCase() throws IOException {
    assertThat(
        feedback("a.dta", "iiv r0\ndec r0\nofv r0\n"),
        is(
            """
            a.dta: 0/3
            graded: `a.dta`

            1: wrong-output, 0/1
              input:
                5
              line 1 of the output differs
              expected: "5\\n"
                actual: "4\\n"

            Secret/big (hidden): wrong-output, 0/1

            hidden/state (hidden): wrong-output, 0/1
            """));
    assertThat(
        "the feedback is no submission",
        room.rows("submission", "class", "--feedback=class/back").size(),
        is(3));
  }

  @Test
  void showsFaultsAndWarningsWithoutTheTeachersFolders() throws IOException {
    assertThat(
        feedback("a.dum", "TAG MAIN\nTAG a\nTAG a\nDIV RAX RBX\n"),
        allOf(
            containsString("\na.dum:3:5: warning:"),
            containsString("  a.dum:4:1: error: division by zero"),
            not(containsString("class/"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.dta     | a:\\njmp a          | the step limit of 1000
          a.dta     | ofv r99             | r99
          a.dotvm   | #include "no.dotvm" | there is no such file beside this one
          a.asm     | what?               | cannot tell which language
          """)
  void givesNoAdviceAboutOptions(String file, String program, String message) throws IOException {
    assertThat(
        feedback(file, program.replace("\\n", "\n")),
        allOf(containsString(message), not(containsString("`-"))));
    assertThat("the teacher does get it", room.read("marks.json"), containsString("`-"));
  }

  @Test
  void gradescopeHidesTheHiddenCases() throws IOException {
    room.write("class/a.dta", "iiv r0\ndiv r1 r0\n");
    room.grade("--gradescope=results.json");
    Map<?, ?> results = (Map<?, ?>) Json.parse(room.read("results.json"));
    assertThat(
        ((List<?>) results.get("tests"))
            .stream().map(test -> ((Map<?, ?>) test).get("visibility")).toList(),
        is(List.of("visible", "hidden", "hidden")));
    assertThat(
        room.read("results.json"),
        allOf(containsString("5 is divided by 0"), not(containsString("777"))));
    assertThat(room.read("marks.json"), containsString("7771 is divided by 0"));
  }

  @Test
  void eachStudentGetsAFileOfTheirOwnInsideTheFolder() throws IOException {
    room.write(
        "class/.._1_assignsubmission_file/a.dta", "", "class/a?.dta", "", "class/A*.dta", "");
    room.grade("--feedback=back");
    try (Stream<Path> files = Files.list(room.folder().resolve("back"))) {
      assertThat(
          files.map(file -> file.getFileName().toString()).sorted().toList(),
          is(List.of("A_.dta.txt", "_._1.txt", "a_.dta (2).txt")));
    }
  }
}
