package dev.dasm;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Processes;
import dev.dasm.testing.Tree;
import dev.dasm.testing.Zips;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, under a plain {@code java -jar}. */
class JarIT {
  private static final String JAR = Processes.JAR.toString();

  @TempDir Path folder;

  @Test
  void compilesAndRunsEverySampleWithNoWarning() throws IOException {
    String samples = Path.of("samples").toAbsolutePath().toString();
    Cli.Outcome outcome =
        Processes.java(folder, "-jar", JAR, "test", "--engine=jit", "--timeout=120", samples);
    assertThat(outcome.err() + outcome.out(), matchesPattern("\\d\\d+ passed, 0 failed\n"));
  }

  @Test
  void oneSubmissionsMemoryDoesNotChangeAnothersVerdict() throws IOException {
    // Each holds 60 MB for a while, and the heap has room for one.
    String hog =
        """
        TAG MAIN
        MOV RBX 60000000
        MOV QWORD [RBX] RBX
        TAG again
        ADD RAX 1
        CMP RAX 3000000
        JL again
        CALL PRNUM
        END
        """;
    Tree.write(folder, "cases/1.ans", "3000000", "cases/2.ans", "3000000");
    for (int i = 0; i < 8; i++) {
      Tree.write(folder, "class/" + i + ".dum", hog);
    }
    Cli.Outcome outcome =
        Processes.java(
            folder,
            "-Xmx112m",
            "-XX:ActiveProcessorCount=8",
            "-jar",
            JAR,
            "grade",
            "--cases=cases",
            "class");
    assertThat(outcome.err(), is(""));
    assertThat(outcome.out(), endsWith("8 of 8 submissions passed every case\n"));
  }

  @Test
  void zipBombsCostOnlyTheirOwnVerdictsInASmallHeap() throws IOException {
    Object[] manyFiles =
        IntStream.range(0, 100_000).boxed().flatMap(i -> Stream.of("" + i, "")).toArray();
    Tree.write(folder, "cases/1.ans", "0");
    Files.write(
        folder.resolve("class.zip"),
        Zips.of(
            "good.zip", Zips.of("a.dta", "ofv r0", "film.mp4", 300 << 20),
            "huge.zip", Zips.of("a.dta", 300 << 20),
            "inner.zip", Zips.of("a.zip", 300 << 20),
            "many.zip", Zips.of(manyFiles)));
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Cli.Outcome outcome =
        Processes.java(
            folder,
            "-Xmx64m",
            "-Djava.io.tmpdir=" + scratch,
            "-jar",
            JAR,
            "grade",
            "--cases=cases",
            "class.zip");
    assertThat(outcome.err(), is(""));
    assertThat(
        outcome.out(),
        allOf(
            containsString("1 MiB of source"),
            containsString("256 MiB in all"),
            containsString("limit of 2 MiB"),
            endsWith("1 of 4 submissions passed every case\n")));
    assertThat(scratch.toFile().list().length, is(0));
  }

  @Test
  void writesAPlaygroundWithinItsSizeOverAnOldOne() throws IOException {
    assumeTrue(System.getProperty("quick") == null, "a quick build has no playground");
    for (int run = 0; run < 2; run++) {
      Cli.Outcome outcome = Processes.java(folder, "-jar", JAR, "playground");
      assertThat(outcome.err(), outcome.status(), is(0));
    }
    assertThat(Files.size(folder.resolve("playground.html")), lessThanOrEqualTo(2_000_000L));
  }

  /** The launcher searches the jar's bytes for this name, so no class may spell it out. */
  @Test
  void onlyTheEntryOfThePlaygroundsModuleHasItsName() throws IOException {
    String name = "dev/dasm/playground/dasm.wasm";
    String bytes = Files.readString(Processes.JAR, StandardCharsets.ISO_8859_1);
    try (ZipFile jar = new ZipFile(JAR)) {
      // A zip names an entry before its content, and again in its directory.
      assertThat(bytes.split(name, -1).length - 1, is(jar.getEntry(name) == null ? 0 : 2));
    }
  }

  @Test
  void aRunLoadsNothingOfThePlayground() throws IOException {
    Tree.write(folder, "a.dta", "onl\n");
    String loaded = Processes.java(folder, "-Xlog:class+load", "-jar", JAR, "run", "a.dta").out();
    assertThat(loaded, containsString("dev.dasm.cli.RunCommand"));
    assertThat(
        loaded, not(matchesPattern("(?s).*dev\\.dasm\\.(playground|page|cli.Playground).*")));
  }

  @Test
  void carriesTheLicenceOfEachLibrary() throws IOException {
    try (ZipFile jar = new ZipFile(JAR)) {
      ZipEntry licences = jar.getEntry("META-INF/THIRD-PARTY-LICENSES.txt");
      String text = new String(jar.getInputStream(licences).readAllBytes(), StandardCharsets.UTF_8);
      List<String> covered =
          Pattern.compile("(?m)\\(([a-z0-9.]+)\\)\\R=")
              .matcher(text)
              .results()
              .map(heading -> heading.group(1).replace('.', '/') + "/")
              .toList();
      assertThat(
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("dev/dasm/"))
              .filter(name -> covered.stream().noneMatch(name::startsWith))
              .toList(),
          is(List.of()));
    }
  }
}
