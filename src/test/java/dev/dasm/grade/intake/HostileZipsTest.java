package dev.dasm.grade.intake;

import static dev.dasm.grade.course.Classroom.ECHO;
import static dev.dasm.grade.course.Classroom.WRONG;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import dev.dasm.grade.course.Classroom;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Zips;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bad zip costs its own student's verdict, with the reason, and nothing else. */
class HostileZipsTest {
  private static final int FLAGS = 8;
  private static final int METHOD = 10;
  private static final int CHECKSUM = 16;

  private Classroom room;

  @BeforeEach
  void setOneCase(@TempDir Path folder) throws IOException {
    room = Classroom.withOneCase(folder);
  }

  static Stream<Object[]> badZips() throws IOException {
    byte[] good = Zips.of("a.dta", ECHO);
    byte[] nested = good;
    for (int depth = 0; depth < 10; depth++) {
      nested = Zips.of("in.zip", nested);
    }
    Object[] zips =
        IntStream.range(0, 40).boxed().flatMap(i -> Stream.of(i + ".zip", "no")).toArray();
    Object[] files =
        IntStream.range(0, 10_000)
            .boxed()
            .flatMap(i -> Stream.of("x".repeat(200) + i, ""))
            .toArray();
    return Stream.of(
        new Object[] {"`../../a.dta` leads out of its folder", Zips.of("../../a.dta", ECHO)},
        new Object[] {"leads out of its folder", Zips.of("/a.dta", ECHO)},
        new Object[] {"leads out of its folder", Zips.of("C:\\a.dta", ECHO)},
        new Object[] {"leads out of its folder", Zips.of("x\\..\\..\\a.dta", ECHO)},
        new Object[] {"`a.dta` is a link", Zips.of("a.dta", Path.of("../good.dta"))},
        new Object[] {"over 64 folders deep", Zips.of("x/".repeat(5000) + "a.dta", ECHO)},
        new Object[] {"may have 1 MiB of source", Zips.of("a.dta", 20 << 20)},
        new Object[] {"nested 3 deep", nested},
        new Object[] {"and 32 more cannot be opened", Zips.of(zips)},
        new Object[] {"list of files is over the limit of 2 MiB", Zips.of(files)},
        new Object[] {"`a.dta` is encrypted", Zips.withIndexByte(good, FLAGS, 1)},
        new Object[] {"a method that dasm cannot read", Zips.withIndexByte(good, METHOD, 14)},
        new Object[] {"it is damaged", Zips.withIndexByte(good, CHECKSUM, 0)},
        new Object[] {"it is damaged", Arrays.copyOf(good, good.length / 2)},
        new Object[] {"is not a zip", new byte[0]},
        new Object[] {"no file was handed in", Zips.of()});
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("badZips")
  void costsOnlyItsOwnVerdict(String reason, byte[] zip) throws IOException {
    room.write("class/bad.zip", zip);
    room.write("class/good.dta", ECHO);
    room.write("class.zip", Zips.of("bad.zip", zip, "good.dta", ECHO));
    for (String path : List.of("class", "class.zip")) {
      assertThat(
          room.rows("submission verdict", path),
          is(List.of("bad.zip|build-error", "good.dta|passed")));
      assertThat(room.read("marks.json"), containsString(reason));
    }
  }

  @Test
  void anyDamageIsReportedAndNoneChangesAProgram() throws IOException {
    byte[] good = Zips.of("inner.zip", Zips.of("hw/a.dta", ECHO));
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      byte[] damaged = good.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      room.write("class/" + i + ".zip", damaged);
    }
    assertThat(Set.copyOf(room.verdicts().values()), is(Set.of("passed", "build-error")));
    assertThat(room.read("marks.json"), not(containsString("Exception")));
  }

  @Test
  void anEntryCannotReplaceAnothersFile() throws IOException {
    room.write(
        "class.zip", Zips.of("ada/a.dta", ECHO, "ben/../ada/a.dta", WRONG, "../cy.dta", ECHO));
    assertThat(
        room.rows("submission verdict", "class.zip"), is(List.of("ada|passed", "ben|build-error")));
    assertThat(
        Cli.run(room.folder(), "grade", "--cases=cases", "class.zip").err(),
        containsString("`../cy.dta` in `class.zip` is passed over: it leads out of its folder"));
  }

  @Test
  void aBadZipBesideTheProgramIsOnlyNoted() throws IOException {
    room.write("class/ada/a.dta", ECHO, "class/ada/old.zip", "junk", "class/ben.rar", "Rar!");
    assertThat(room.verdicts(), is(Map.of("ada", "passed", "ben.rar", "build-error")));
    assertThat(
        room.grade().out(),
        allOf(
            containsString("ada: note: cannot open `old.zip`"),
            containsString("only zips are opened")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "IBM437", "IBM850", "windows-1252"})
  void namesKeepTheirAccents(String charset) throws IOException {
    room.write("class.zip", Zips.in(charset, "Zoë Müller_1_assignsubmission_file/été.dta", ECHO));
    assertThat(
        room.rows("student file verdict", "class.zip"), is(List.of("Zoë Müller|été.dta|passed")));
  }

  @Test
  void aDamagedDownloadIsTheTeachersToMend() throws IOException {
    room.write("class.zip", "junk");
    Cli.Outcome outcome = Cli.run(room.folder(), "grade", "--cases=cases", "class.zip");
    assertThat(outcome.status(), is(66));
    assertThat(outcome.err(), containsString("cannot read `class.zip`: it is damaged"));
  }
}
