package dev.dasm.grade.course;

import static dev.dasm.grade.course.Classroom.ECHO;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;

import dev.dasm.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How {@code dasm grade} reads cases and finds submissions. */
class GraderTest {
  private static final String FIVE_DUM = "TAG MAIN\nMOV RAX 5\nCALL PRNUM\nEND\n";

  private Classroom room;

  @BeforeEach
  void setOneCase(@TempDir Path folder) throws IOException {
    room = Classroom.withOneCase(folder);
  }

  @Test
  void theSampleEarnsEachVerdictWhateverTheJobs() throws IOException {
    String[] reports = new String[2];
    for (int jobs = 1; jobs <= 2; jobs++) {
      reports[jobs - 1] =
          Cli.run(
                  Path.of("samples/assignment"),
                  "grade",
                  "--cases=cases",
                  "submissions",
                  "--max-steps=600000",
                  "--jobs=" + jobs)
              .out();
    }
    assertThat(reports[1], is(reports[0]));
    assertThat(
        reports[0],
        startsWith(
            """
            submission  score    steps  verdicts                  file
            ada           5/5       36  4 passed                  triangle.dta
            ben.dta       1/5   500079  1 passed, 3 wrong-output  ben.dta
            cy.dta        0/5        0  4 build-error             cy.dta
            dee.dta       4/5       37  3 passed, 1 fault         dee.dta
            eli.dta       4/5  1100064  3 passed, 1 limit         eli.dta
            fay           0/5        0  4 build-error             -
            """));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsCasesSavedOnWindows(String charset) throws IOException {
    Map<String, String> files =
        Map.of("in", "5", "ans", "5", "points", "2.5", "args", "", "state", "{\"steps\": 4}");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = room.folder().resolve("cases/1." + file.getKey());
      Files.write(path, ("\uFEFF" + file.getValue() + "\r\n").getBytes(charset));
    }
    room.write("class/a.dta", ECHO);
    assertThat(room.grade().out(), containsString(" 2.5/2.5 "));
  }

  @Test
  void blanksCountOnlyIfAskedTo() throws IOException {
    room.write(
        "class/blank.dta", ECHO, "class/none.dum", FIVE_DUM, "class/lead.dark", "printn \" 5\"");
    assertThat(
        room.verdicts(),
        is(Map.of("blank.dta", "passed", "none.dum", "passed", "lead.dark", "wrong-output")));
    assertThat(
        room.verdicts("--exact"),
        is(Map.of("blank.dta", "wrong-output", "none.dum", "passed", "lead.dark", "wrong-output")));
  }

  @Test
  void casesGiveArgumentsAndStatesAndComeInTheOrderOfTheirNumbers() throws IOException {
    room.write(
        "cases/10.args", "a 'b c'",
        "cases/10.out", "3",
        "cases/2.state", "{\"registers\": {\"XAC\": 1}}",
        "cases/3.state", "{\"registers\": {\"XAC\": 2}}",
        "cases/orphan.in", "",
        "class/a.dart1", "PRINTD XAC\n");
    assertThat(room.verdicts(), is(Map.of("a.dart1", "wrong-output passed wrong-output passed")));
    assertThat(room.grade().err(), containsString("`orphan` is left out"));
  }

  @Test
  void theExitStatusDoesNotCount() throws IOException {
    room.write("class/a.dotvm", ": main\nprint 5\nmov reg, 70\n");
    assertThat(room.verdicts(), is(Map.of("a.dotvm", "passed")));
  }

  @Test
  void passesOverStraysAndDropsNoSubmission() throws IOException {
    room.write(
        "class/.DS_Store", "\0",
        "class/__MACOSX/._a.dta", "\0",
        "class/task.pdf", "%PDF\0",
        "class/README.txt", "add your name",
        "class/content.txt", ECHO,
        "class/unclear.asm", "what?",
        "class/empty.dta", "",
        "class/essay/essay.pdf", "%PDF\0",
        "class/nested/src/a.dta", ECHO,
        "class/nested/notes.txt", "mov on");
    assertThat(
        room.verdicts(),
        is(
            Map.of(
                "content.txt", "passed",
                "unclear.asm", "build-error",
                "empty.dta", "wrong-output",
                "essay", "build-error",
                "nested", "passed")));
    assertThat(room.grade().err(), containsString("task.pdf` is passed over"));
  }

  @Test
  void aFolderOfSeveralFilesIsOneProgram() throws IOException {
    room.write(
        "class/linked/a.dum", "TAG MAIN\nCALL five\nEND\n",
        "class/linked/b.dum", "TAG GLOBAL five\nMOV RAX 5\nCALL PRNUM\nPOP RIP\n",
        "class/draft/main.dum", FIVE_DUM,
        "class/draft/old.dum", "TAG MAIN\nEND\n",
        "class/included/a.dotvm", "print N\n",
        "class/included/z.dotvm", "#define N 5\n: main\n#include \"a.dotvm\"\n",
        "class/macros/a.dotvm", ": main\nprint N\n",
        "class/macros/z.dotvm", "#define N 5\n",
        "class/named/a.dta", "",
        "class/named/Main.dta", ECHO,
        "class/two/a.dta", ECHO,
        "class/two/b.dta", Classroom.WRONG);
    Map<String, String> verdicts = room.verdicts();
    assertThat(verdicts.remove("two"), is("build-error"));
    assertThat(
        verdicts.toString(), List.copyOf(verdicts.values()), is(Collections.nCopies(5, "passed")));
  }

  @Test
  void namesakesAreToldApart() throws IOException {
    room.write("class/a.dta", ECHO, "late/a.dta", "");
    assertThat(room.verdicts("late").size(), is(2));
  }

  @Test
  void theTeachersMistakesHaveTheirStatuses() throws IOException {
    assertThat(room.grade().status(), is(66));
    room.write("class/a.dta", ECHO, "class/b.dta", ECHO);
    assertThat(Cli.run(room.folder(), "grade", "class").status(), is(64));
    assertThat(Cli.run(room.folder(), "grade", "--cases=class", "class").status(), is(66));
    assertThat(room.grade("--gradescope", "r.json").status(), is(64));
    assertThat(room.grade("--allow-dir", ".").status(), is(64));
    assertThat(room.grade("--csv", "missing/r.csv").status(), is(74));
    for (String wrong :
        List.of(
            "--tolerance=1",
            "--compare=words",
            "--layout=canvas",
            "--main=",
            "--with=class/a.dta",
            "--feedback=class")) {
      assertThat(wrong, room.grade(wrong).status(), is(64));
    }
    assertThat(room.grade("--compare=numbers", "--tolerance=-1").status(), is(64));
    assertThat(room.grade("--compare=tokens", "--exact").status(), is(64));
    assertThat(room.grade("--with=missing.dum").status(), is(66));
    room.write("cases/1.points", "many");
    assertThat(room.grade().status(), is(65));
    assertThat(room.grade().err(), containsString("1.points:1:1: error"));
  }
}
