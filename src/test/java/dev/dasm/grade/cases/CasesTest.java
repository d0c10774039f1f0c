package dev.dasm.grade.cases;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;

import dev.dasm.grade.course.Classroom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every file among the cases is used, or draws a warning. */
class CasesTest {
  @TempDir Path folder;

  private Classroom room(String... namesAndTexts) throws IOException {
    Classroom room = new Classroom(folder);
    room.write(namesAndTexts);
    room.write("class/a.dta", Classroom.ECHO);
    return room;
  }

  @Test
  void findsCasesInSubfoldersAndUnderOtherNames() throws IOException {
    Classroom room =
        room(
            "cases/1.in.txt",
            "1\r\n",
            "cases/1.ANS",
            "1\r\n",
            "cases/input1.txt",
            "11",
            "cases/output1.txt",
            "11",
            "cases/Input2.txt",
            "2",
            "cases/output2.txt.txt",
            "2",
            "cases/2.points.txt",
            "3",
            "cases/more/input/input03.txt",
            "3",
            "cases/more/output/output03.txt",
            "3",
            "cases/secret/big/1.in",
            "4",
            "cases/secret/big/1.out",
            "4",
            "cases/.DS_Store",
            "");
    assertThat(
        room.rows("case verdict", "class"),
        is(
            List.of(
                "1|passed", "2|passed", "input1|passed", "more/03|passed", "secret/big/1|passed")));
    assertThat(room.grade().out(), containsString(" 7/7 "));
    assertThat(room.grade().err(), is(""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.input",
        "1.out",
        "1.ans.txt",
        "1.ans~",
        "sub/notes.md",
        ".secret/2.ans",
        "2.call",
        "input2.txt"
      })
  void warnsOfEveryOtherFile(String name) throws IOException {
    Classroom room = room("cases/1.ans", "0", "cases/" + name, "7");
    assertThat(room.rows("case verdict", "class"), is(List.of("1|passed")));
    assertThat(
        room.grade().err(),
        allOf(
            startsWith("dasm: warning: "),
            containsString("`cases/" + name.replace("/2.ans", "") + "`")));
  }

  @Test
  void followsLinksButNotInCircles() throws IOException {
    Classroom room = room("cases/1.ans", "0", "elsewhere/2.ans", "0");
    Files.createSymbolicLink(folder.resolve("cases/more"), folder.resolve("elsewhere"));
    Files.createSymbolicLink(folder.resolve("cases/loop"), folder.resolve("cases"));
    assertThat(room.rows("case", "class"), is(List.of("1", "more/2")));
    assertThat(room.grade().err(), containsString("`cases/loop` is not used"));
  }

  @Test
  void noStudentCanAddACase() throws IOException {
    Classroom room =
        room("cases/1.ans", "0", "cases/in/ben/b.dta", Classroom.ECHO, "cases/in/ben/own.ans", "0");
    assertThat(room.rows("submission case", "cases/in"), is(List.of("ben|1")));
    assertThat(room.rows("submission case", "cases"), is(List.of("in|1")));
  }
}
