package dev.dasm.grade.intake;

import static dev.dasm.grade.course.Classroom.ECHO;
import static dev.dasm.grade.course.Classroom.WRONG;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;

import dev.dasm.grade.course.Classroom;
import dev.dasm.testing.Zips;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each student of a course system's download gets one row, zipped or unpacked. */
class DownloadsTest {
  private static final String KEYS = "student id late file verdict";

  private Classroom room;

  @BeforeEach
  void setOneCase(@TempDir Path folder) throws IOException {
    room = Classroom.withOneCase(folder);
  }

  /** Grades a folder as it is, zipped from inside and from outside, and zipped twice. */
  private void assertRows(String name, String... expected) throws IOException {
    Path folder = room.folder().resolve(name);
    room.write("inside/" + name + ".zip", Zips.ofFolder(folder, folder));
    room.write("outside.zip", Zips.ofFolder(room.folder(), folder));
    room.write(
        "twice.zip",
        Zips.ofFolder(room.folder().resolve("inside"), room.folder().resolve("inside")));
    for (String path :
        List.of(name, "inside/" + name + ".zip", "outside.zip", "inside", "twice.zip")) {
      assertThat(path, room.rows(KEYS, path), is(List.of(expected)));
    }
  }

  @Test
  void canvas() throws IOException {
    room.write(
        "class/LATE_anon_x7Kq2_9000_echo.dta", ECHO,
        "class/again_107_9010_echo.dta", WRONG,
        "class/again_107_9050_echo-1.dta", ECHO,
        "class/backup_110_9020_echo.dta~", ECHO,
        "class/de_la_cruz_LATE_102_9002_hw_1_2_echo-1.dta", ECHO,
        "class/essay_105_9007_echo.docx", "PK\3\4",
        "class/late_101_9001_echo.dta", ECHO,
        "class/late_201_9101_echo.dta", WRONG,
        "class/report_103_9003_empty.dta", "",
        "class/report_103_9004_echo.dta", ECHO,
        "class/report_103_9005_notes.pdf", "%PDF\0",
        "class/two_106_9008_main-1.dotvm", "#include \"util/Lib.dotvm\"\n: main\ncall five\n",
        "class/two_106_9009_lib-1.dotvm", ": five\nprint 5\njump ret\n",
        "class/typed_108_text.html", "<p>iiv r0</p>");
    room.write(
        "class/zipped_104_9006_hw1.zip",
        Zips.of("hw1/echo.dta", ECHO, "__MACOSX/hw1/._echo.dta", "\0"));
    assertRows(
        "class",
        "null|x7Kq2|true|echo.dta|passed",
        "again|107|false|echo-1.dta|passed",
        "backup|110|false|echo.dta~|passed",
        "de_la_cruz|102|true|hw_1_2_echo-1.dta|passed",
        "essay|105|false|null|build-error",
        "late|101|false|echo.dta|passed",
        "late|201|false|echo.dta|wrong-output",
        "report|103|false|echo.dta|passed",
        "two|106|false|main-1.dotvm|passed",
        "typed|108|false|null|build-error",
        "zipped|104|false|hw1.zip/hw1/echo.dta|passed");
    assertThat(
        room.rows("submission", "class"),
        hasItems("report_103_9004_echo.dta", "essay_105_9007_echo.docx"));
    assertThat(
        room.rows("detail", "class"),
        hasItem("there is no program among the files handed in: `echo.docx`"));
  }

  @Test
  void moodle() throws IOException {
    room.write(
        "class/Ada L_1_assignsubmission_file_/echo.dta", ECHO,
        "class/Ada L_1_assignsubmission_onlinetext_/onlinetext.html", "<p>Done.</p>",
        "class/Ada L_2_assignsubmission_file_echo.dta", WRONG,
        "class/Default group_assignsubmission_file/src/echo.dta", ECHO,
        "class/Text Only_4_assignsubmission_onlinetext/onlinetext.html", "<p>iiv r0</p>");
    room.write("class/Zip_3_assignsubmission_file/hw1.zip", Zips.of("echo.dta", ECHO));
    assertRows(
        "class",
        "Ada L|1|null|echo.dta|passed",
        "Ada L|2|null|echo.dta|wrong-output",
        "Default group|null|null|src/echo.dta|passed",
        "Text Only|4|null|null|build-error",
        "Zip|3|null|hw1.zip/echo.dta|passed");
  }

  @Test
  void blackboard() throws IOException {
    room.write(
        "class/HW_1_a_b_attempt_2026-02-01-10-00-00.txt",
        "Assignment: HW_1\n",
        "class/HW_1_a_b_attempt_2026-02-01-10-00-00_main.dta",
        WRONG,
        "class/HW_1_a_b_attempt_2026-02-02-09-00-00.txt",
        "Name: Ada Byron (a_b)\r\n",
        "class/HW_1_a_b_attempt_2026-02-02-09-00-00_echo.dta",
        ECHO,
        "class/HW_1_c_b_attempt_2026-02-01-10-00-00.txt",
        "Assignment: HW_1\n\n" + ECHO,
        "class/HW_1_s3_attempt_2026-02-01-10-00-00_echo.txt",
        ECHO);
    assertRows(
        "class",
        "Ada Byron|a_b|null|echo.dta|passed",
        "c_b|c_b|null|null|build-error",
        "s3|s3|null|echo.txt|passed");
  }

  @Test
  void clonesOfGitHubClassroom() throws IOException {
    room.write(
        "hw-1-submissions/hw-1-ada-l/.git/old.dta", WRONG,
        "hw-1-submissions/hw-1-ada-l/echo.dta", ECHO,
        "hw-1-submissions/hw-1-ada-l/examples/main.dta", WRONG,
        "hw-1-submissions/hw-1-ben/README.md", "To do.",
        "hw-1-submissions/hw-1-ben/examples/main.dta", ECHO);
    assertRows(
        "hw-1-submissions", "ada-l|ada-l|null|echo.dta|passed", "ben|ben|null|null|build-error");
  }

  @Test
  void filesThatAShellListsAreGroupedToo() throws IOException {
    room.write("class/a_1_10_echo.dta", ECHO, "class/a_1_11_notes.pdf", "%PDF\0");
    assertThat(
        room.rows(KEYS, "class/a_1_10_echo.dta", "class/a_1_11_notes.pdf"),
        is(List.of("a|1|false|echo.dta|passed")));
  }

  @Test
  void namesThatOnlyLookLikeADownloadsLoseNobody() throws IOException {
    room.write("class/hw_1_2_ada.dta", ECHO, "class/hw_1_2_ben.dta", WRONG);
    assertThat(
        room.verdicts(), is(Map.of("hw_1_2_ada.dta", "passed", "hw_1_2_ben.dta", "wrong-output")));
    room.write("other/lab_1_101_ada.dta", ECHO, "other/lab_1_102_ben.dta", WRONG);
    assertThat(room.grade("other").err(), containsString("`--layout plain`"));
    assertThat(
        room.rows("student verdict", "other", "--layout=plain"),
        is(List.of("null|passed", "null|wrong-output")));
  }

  @Test
  void aZipIsAClassOrWithSingleOneSubmission() throws IOException {
    room.write("work.zip", Zips.of("main.dta", ECHO, "other.dta", WRONG));
    assertThat(room.rows("submission", "work.zip"), is(List.of("main.dta", "other.dta")));
    assertThat(
        room.rows("submission file", "--single", "work.zip"), is(List.of("work.zip|main.dta")));
  }
}
