package dev.dasm.playground;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code dasm playground} puts in a page. The browser tests have the page itself. */
class ExerciseTest {
  @TempDir Path folder;

  @Test
  void holdsWhatIsIncludedAndNoPathOfThisMachine() throws IOException {
    Tree.write(
        folder,
        "week1/a.dotvm",
        "#include \"b.dotvm\"\n: main\nfill this in\n",
        "week1/lib/b.dotvm",
        "#define B 1\n",
        "week1/unused.dotvm",
        "");
    Exercise exercise = read("week1/a.dotvm", "-I", folder.resolve("week1/lib").toString());
    assertThat(roles(exercise), is(List.of("a.dotvm PROGRAM", "lib/b.dotvm SUPPORT")));
    assertThat(exercise.options(), is(List.of("-I", "lib")));
  }

  @Test
  void tellsLibrariesFromProgramsAndData() throws IOException {
    Tree.write(folder, "a.dum", "TAG MAIN\nEND\n", "b.dum", "TAG GLOBAL f\nPOP RIP\n");
    Tree.write(folder, "c.dum", "TAG MAIN\nEND\n", "d.dta", "onl\n", "e.txt", "1 2 3\n");
    assertThat(
        roles(read("a.dum", "b.dum", "c.dum", "d.dta", "e.txt")),
        is(
            List.of(
                "a.dum PROGRAM",
                "b.dum LINKED",
                "c.dum PROGRAM",
                "d.dta PROGRAM",
                "e.txt SUPPORT")));
  }

  @ParameterizedTest
  @CsvSource({
    "missing.dta, 66, missing.dta",
    "a.dta -o a.dta, 64, will not be overwritten",
    "a.dta --max-steps many, 64, --max-steps",
    "--max-steps 5, 64, no file is given",
    "big.dta, 64, at most 2 MiB",
    "-, 64, need names"
  })
  void refusesAndWritesNothing(String words, int status, String reason) throws IOException {
    Tree.write(folder, "a.dta", "onl\n", "big.dta", ";".repeat(3 << 20));
    Cli.Outcome outcome = Cli.run(folder, ("playground " + words).split(" "));
    assertThat(outcome.err(), containsString(reason));
    assertThat(outcome.status(), is(status));
    assertThat(Files.exists(folder.resolve("playground.html")), is(false));
    assertThat(Files.readString(folder.resolve("a.dta")), is("onl\n"));
  }

  private Exercise read(String... words) throws IOException {
    Arguments arguments = Arguments.parse(List.of(words), BuildFlags.ALL);
    return Exercise.read(
        arguments.operands().stream().map(Path::of).toList(),
        BuildFlags.read(arguments, folder).settings(),
        List.of());
  }

  private static List<String> roles(Exercise exercise) {
    return exercise.files().entrySet().stream()
        .map(file -> file.getKey() + " " + file.getValue().role())
        .toList();
  }
}
