package dev.dasm.grade.course;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A submission reaches nothing but itself, and costs only its own verdict. */
class ConfinementTest {
  private static final String HONEST = ": main\nprint 5\n";

  private Classroom room;

  @BeforeEach
  void setOneCase(@TempDir Path folder) throws IOException {
    room = new Classroom(folder);
    room.write("cases/1.ans", "5\n", "class/honest.dotvm", HONEST);
  }

  @Test
  void includesReachOnlyTheSubmissionAndTheIncludeFolders() throws IOException {
    Path honest = room.folder().resolve("class/honest.dotvm");
    room.write(
        "lib/given.dotvm", HONEST,
        "class/given.dotvm2/main.dotvm", "#include \"given.dotvm\"\n",
        "class/beside.dotvm", "#include \"honest.dotvm\"\n",
        "class/up/main.dotvm", "#include \"../honest.dotvm\"\n",
        "class/absolute.dotvm", "#include \"" + honest + "\"\n",
        "class/through/main.dotvm", "#include \"link.inc\"\n",
        "class/answers.dotvm", "#include \"../cases/1.ans\"\n");
    Files.createSymbolicLink(room.folder().resolve("class/through/link.inc"), honest);
    Files.createSymbolicLink(room.folder().resolve("class/link.dotvm"), honest);
    // Even an include folder that holds everything opens neither the class nor the cases.
    for (String wide : List.of("-Ilib", "-I.")) {
      Map<String, String> verdicts = room.verdicts("-Ilib", wide);
      assertThat(verdicts.remove("honest.dotvm"), is("passed"));
      assertThat(verdicts.remove("given.dotvm2"), is("passed"));
      assertThat(List.copyOf(verdicts.values()), is(Collections.nCopies(6, "build-error")));
      assertThat(room.read("marks.json"), containsString("cannot include `../cases/1.ans`"));
    }
  }

  @Test
  void aRunHasAnEmptyFolderAndNoOther() throws IOException {
    String sizes =
        """
        FSIZE @R0, "%s"
        FSIZE @R1, "%s"
        FSIZE @R2, "left.txt"
        FSAVES "left.txt", "x"
        ADD @R0, R1
        ADD @R0, R2
        ADD @R0, 8
        PRINTD R0
        """;
    Path folder = room.folder();
    room.write(
        "cases/2.ans",
        "5",
        "class/a.dart1",
        sizes.formatted(folder.resolve("cases/1.ans"), folder.resolve("class/honest.dotvm")));
    assertThat(room.verdicts("--jobs=1").get("a.dart1"), is("passed passed"));
  }

  @Test
  void commentsSetNoOptions() throws IOException {
    room.write("class/a.dta", "; args: -r16\n; expect-exit: 65\ncil 5 r15\nofv r15\n");
    assertThat(room.verdicts().get("a.dta"), is("build-error"));
    assertThat(room.verdicts("-r16").get("a.dta"), is("passed"));
  }

  @Test
  void sleepIsVirtualAndTheClockFixed() throws IOException {
    room.write(
        "cases/1.ans", "1767225600",
        "class/a.dotvm",
            """
            : main
            push 0, 86400
            mov rcx, sp
            push 0, $rcx
            syscall 2, 35
            push 0
            syscall 1, 201
            print $sys
            """);
    assertThat(room.verdicts().get("a.dotvm"), is("passed"));
  }

  @Test
  void excessCostsOnlyItsOwnVerdict() throws IOException {
    StringBuilder bomb = new StringBuilder("#macro M0\nprint 5\n#endmacro\n");
    for (int i = 1; i <= 17; i++) {
      bomb.append("#macro M" + i + "\n" + ("M" + (i - 1) + "\n").repeat(2) + "#endmacro\n");
    }
    room.write(
        "class/bomb.dotvm",
        bomb + ": main\nM17\n",
        "class/huge.dta",
        "noop\n".repeat(300_000),
        "class/flood.dart1",
        ": L:\nPRINT \"flood flood flood\"\nJMP L:\n",
        "class/files.dart1",
        ": L:\nFSAVES \"f\", \"" + "x".repeat(50_000) + "\"\nJMP L:\n",
        "class/deep.dta",
        "again:\ncall again\n");
    assertThat(
        room.verdicts(),
        is(
            Map.of(
                "honest.dotvm", "passed",
                "bomb.dotvm", "build-error",
                "huge.dta", "build-error",
                "flood.dart1", "limit",
                "files.dart1", "limit",
                "deep.dta", "fault")));
    assertThat(room.read("marks.json"), not(containsString("time limit")));
  }
}
