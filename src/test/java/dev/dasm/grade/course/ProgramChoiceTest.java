package dev.dasm.grade.course;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Of a submission's files, those that its student would run are graded. */
class ProgramChoiceTest {
  /** The texts that the tables below name. Each program that is right prints 5. */
  private static final Map<String, String> TEXTS =
      Map.ofEntries(
          Map.entry("right", Classroom.ECHO),
          Map.entry("wrong", Classroom.WRONG),
          Map.entry("broken", "movv\n"),
          Map.entry("blank", "\n; your code here\n"),
          Map.entry("huge", "noop\n".repeat(300_000)),
          Map.entry("binary", "\0\1\2"),
          Map.entry("dumMain", "TAG MAIN\nCALL five\nEND\n"),
          Map.entry("dumAlone", "TAG MAIN\nMOV RAX 5\nCALL PRNUM\nEND\n"),
          Map.entry("dumFive", "TAG GLOBAL five\nMOV RAX 5\nCALL show\nPOP RIP\n"),
          Map.entry("dumSix", "TAG GLOBAL five\nMOV RAX 6\nCALL show\nPOP RIP\n"),
          Map.entry("dumPrivate", "TAG five\nPOP RIP\n"),
          Map.entry("dumShow", "TAG GLOBAL show\nCALL PRNUM\nPOP RIP\n"),
          Map.entry("vmIncludes", "#include \"u.dotvm\"\n: main\ncall five\n"),
          Map.entry("vmCalls", ": main\ncall five\n#ifdef DEBUG\nprint 0\n#endif\n"),
          Map.entry("vmFive", ": five\nprint 5\njump ret\n"),
          Map.entry("vmSix", ": five\nprint 6\njump ret\n"),
          Map.entry("vmDebug", "#define DEBUG\n"));

  private Classroom room;

  @BeforeEach
  void setOneCase(@TempDir Path folder) throws IOException {
    room = Classroom.withOneCase(folder);
  }

  private void handIn(String files) throws IOException {
    for (String file : files.split(", ")) {
      String[] nameAndText = file.split("=");
      room.write("class/ada/" + nameAndText[0], TEXTS.get(nameAndText[1]));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hw.dta         | hw.dta=right, new.dta=blank, main.dta=blank
          hw.dta         | hw.dta=right, a.dta=broken, b.dta=binary, c.dta=huge, d.dum=broken
          hw.dta         | hw.dta=right, hw - Copy.dta=wrong, hw copy 2.dta=wrong, hw (1).dta=wrong
          hw.dta         | hw.dta=right, hw_old.dta=wrong, hw.bak.dta=wrong, hw.dta.bak=wrong
          hw.dta         | hw.dta=right, hw2.dta=right
          hw.dta         | hw.dta=right, scratch.dta=wrong, test1.dta=wrong, hello.dta=wrong
          hw.dta         | hw.dta=right, examples/main.dta=wrong, Sample code/main.dta=wrong
          hw.dta         | hw.dta=right, old/main.dta=wrong, tests/main.dta=wrong, starter/main.dta=wrong
          starter/hw.dta | starter/hw.dta=right, starter/hw - Copy.dta=wrong
          str_copy.dta   | str_copy.dta=right, a.dta=broken
          test.dta       | test.dta=right, a.dta=broken
          hw (1).dta     | hw (1).dta=right, hw.dta=blank
          src/Main.dta   | src/Main.dta=right, a.dta=wrong, src/more/main.dta=wrong
          main-10.dta    | main-10.dta=right, main-9.dta=wrong, a.dta=wrong
          hw.dta.txt     | hw.dta.txt=right, notes.txt=broken
          hw.txt         | hw.txt=right, examples/a.dta=wrong, main.dta=blank
          a.dum          | a.dum=dumAlone, b.dum=broken, c.dum=dumFive
          z.dum          | z.dum=dumMain, a.dum=dumPrivate, lib/f.dum=dumFive, lib/s.dum=dumShow
          z.dum          | z.dum=dumMain, f - Copy.dum=dumSix, f.dum=dumFive, s.dum=dumShow, old/f.dum=dumSix
          scratch.dum    | scratch.dum=dumMain, f.dum=dumFive, s.dum=dumShow
          hw.dotvm       | hw.dotvm=vmIncludes, u.dotvm=vmFive, u - Copy.dotvm=vmSix, x.dotvm=broken
          hw.dotvm       | hw.dotvm=vmCalls, lib.dotvm=vmFive, debug.dotvm=vmDebug, examples/a.dotvm=vmSix
          """)
  void gradesTheRealProgram(String graded, String files) throws IOException {
    handIn(files);
    assertThat(room.rows("file verdict detail", "class"), is(List.of(graded + "|passed|null")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          main.dta:1:1: error                     | main.dta=broken, hw.dta=right
          hw.dta:1:1: error                       | hw.dta=broken, hw_old.dta=right, scratch.dta=right
          several programs: `a.dta`, `b.dta`      | a.dta=right, b.dta=wrong, c.dta=broken
          `--main NAME`                           | part-1.dta=right, part-2.dta=wrong
          outside a folder of examples            | examples/main.dta=right
          private to its file                     | main.dum=dumMain, a.dum=dumPrivate
          """)
  void doesNotGuessItsWayToAPass(String reason, String files) throws IOException {
    handIn(files);
    assertThat(room.verdicts(), is(Map.of("ada", "build-error")));
    assertThat(room.read("marks.json"), containsString(reason));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hw.dta          | HW.DTA          | HW.DTA=right, main.dta=wrong, examples/hw.dta=wrong
          hw              | src/hw (1).dta  | src/hw (1).dta=right, main.dta=wrong
          hw.dta          | hw.dta          | hw.dta=right, hw-1.dta=wrong, old/hw.dta=wrong
          hw.dta          | hw-2.dta        | hw-2.dta=right, hw-1.dta=wrong
          part-1.dta      | part-1.dta      | part-1.dta=right, part-2.dta=wrong, part.dta=wrong
          examples/hw.dta | examples/hw.dta | examples/hw.dta=right, hw.dta=wrong
          z.dum           | z.dum           | z.dum=dumMain, main.dum=broken, f.dum=dumFive, s.dum=dumShow
          """)
  void mainNamesTheFile(String main, String graded, String files) throws IOException {
    handIn(files);
    assertThat(room.rows("file verdict", "class", "--main", main), is(List.of(graded + "|passed")));
  }

  @Test
  void mainAcceptsNoOtherFileButALoneOneNamedForItsStudent() throws IOException {
    room.write("class/ada/part1.dta", Classroom.ECHO, "class/ben.dta", Classroom.ECHO);
    assertThat(
        room.rows("verdict detail", "class", "--main=part2.dta"),
        is(
            List.of(
                "build-error|there is no `part2.dta` among the files handed in: `part1.dta`",
                "passed|null")));
  }

  @Test
  void aStartersManyFilesDoNotCount() throws IOException {
    for (int i = 0; i < 100; i++) {
      room.write("class/ada/examples/" + i + ".dta", Classroom.WRONG);
    }
    room.write("class/ada/src/hw.dta", Classroom.ECHO);
    assertThat(room.verdicts(), is(Map.of("ada", "passed")));
    assertThat(room.grade().out(), containsString("ada: note: not graded: `examples/0.dta`"));
  }
}
