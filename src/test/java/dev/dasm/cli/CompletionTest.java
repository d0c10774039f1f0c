package dev.dasm.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Completion in bash. The script {@code .ci/shells} tries zsh and fish. */
@DisabledOnOs(OS.WINDOWS)
class CompletionTest {
  @ParameterizedTest
  @CsvSource({
    "gr, grade",
    "grade --grades, --gradescope",
    "test --gr, ''",
    "a.dta --max-s, --max-steps",
    "run --dialect dar, dart darkvm",
    "run --quirk = late, late-rjmp",
  })
  void bashOffers(String typed, String offered, @TempDir Path folder) throws IOException {
    assumeTrue(Files.exists(Path.of("/bin/bash")));
    String script =
        Completion.bash()
            + "COMP_WORDS=(dasm %s); COMP_CWORD=%s; _dasm; echo ${COMPREPLY[*]}"
                .formatted(typed, typed.split(" ").length);
    assertThat(
        Processes.run(folder, List.of("/bin/bash", "-c", script)),
        is(new Cli.Outcome(0, offered + "\n", "")));
  }
}
