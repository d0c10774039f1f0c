package dev.dasm.flow;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No correct program draws a false warning. */
class CorrectProgramsTest {
  private static final Path PROJECT = Path.of("").toAbsolutePath();

  /** Programs that use the idioms which look most like mistakes. */
  private static final String IDIOMS = "src/test/resources/idioms";

  @ParameterizedTest
  @ValueSource(strings = {"bench", IDIOMS})
  void programsDrawNoWarning(String folder) {
    assertThat(Cli.run(PROJECT, "check", folder), is(new Cli.Outcome(0, "", "")));
  }

  @Test
  void idiomsAreCorrectPrograms() {
    int count = Corpus.sources(Path.of(IDIOMS)).size();
    assertThat(
        Cli.run(PROJECT, "test", IDIOMS).out(), matchesPattern(count + " passed, 0 failed\n"));
  }

  /**
   * Many cases do on purpose what a warning is about, such as jumping into a statement. The golden
   * file lists those true warnings, and {@code -Dgolden.update} rewrites it.
   */
  @Test
  void conformanceCasesDrawOnlyTheListedWarnings() throws IOException {
    Path golden = Path.of("src/test/resources/conformance-warnings.txt");
    List<String> lines =
        Cli.run(PROJECT.resolve(Corpus.CONFORMANCE), "check", ".").err().lines().toList();
    String warnings =
        lines.stream()
            .filter(line -> line.matches("\\S+: warning: .*"))
            .map(line -> line.substring("./".length()))
            .collect(Collectors.joining("\n", "", "\n"));
    if (Boolean.getBoolean("golden.update")) {
      Files.writeString(golden, warnings);
    }
    assertThat(warnings, is(Files.readString(golden)));
  }
}
