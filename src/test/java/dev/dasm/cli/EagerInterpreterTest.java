package dev.dasm.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;

import dev.dasm.BuildOptions;
import dev.dasm.RunOptions;
import dev.dasm.engine.Mode;
import dev.dasm.grade.tests.TestFile;
import dev.dasm.grade.tests.Tester;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The conformance cases, few of which run long enough to reach an interpreter that is not eager.
 */
class EagerInterpreterTest {
  private static final RunCommand EAGER =
      new RunCommand(
          BuildOptions.builder().build().settings(),
          RunOptions.builder()
              .timeout(Duration.ofMinutes(2))
              .build()
              .settings()
              .withMode(Mode.eager(null)));
  private static final Tester TESTER = new Tester(null, TestCommand.commandLine(EAGER), false);

  static List<Named<TestFile>> cases() throws IOException {
    return TestFile.find(
            List.of(Path.of("conformance")), Path.of("src/test/resources"), warning -> {})
        .stream()
        .map(test -> Named.of(test.source().name(), test))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void passes(TestFile test) {
    assertThat(TESTER.run(List.of(test), 1, card -> {}).get(0).failures(), empty());
  }
}
