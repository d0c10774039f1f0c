package dev.dasm.docs;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The samples are what a learner copies, so they set an example. */
class SamplesTest {
  private static final Path PROJECT = Path.of("");
  private static final String LINKED = "; args: ";

  @Test
  void theyMeetTheirExpectations() {
    Cli.Outcome tested = Cli.run(PROJECT, "test", "samples");
    assertThat(tested.out() + tested.err(), tested.status(), is(0));
  }

  @ParameterizedTest
  @MethodSource("dev.dasm.testing.Corpus#lessons")
  void theyAreFormatted(Path sample) {
    Cli.Outcome checked = Cli.run(PROJECT, "fmt", "--check", sample.toString());
    assertThat(checked, is(new Cli.Outcome(0, "", "")));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void theyDrawNoWarning(Path sample) throws IOException {
    List<String> words = new ArrayList<>(List.of("check", sample.getFileName().toString()));
    for (String line : Files.readAllLines(sample)) {
      if (line.startsWith(LINKED)) {
        words.add(line.substring(LINKED.length()));
      }
    }
    Cli.Outcome checked = Cli.run(sample.getParent(), words.toArray(String[]::new));
    assertThat(checked, is(new Cli.Outcome(0, "", "")));
  }

  /** A library is checked with the programs that use it. */
  static Stream<Path> programs() {
    return Corpus.lessons().stream().filter(source -> !source.getParent().endsWith("lib"));
  }
}
