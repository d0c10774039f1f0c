package dev.dasm.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import dev.dasm.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command that starts a program first shows the warnings of {@code check}. */
class WarningsBeforeRunTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"run", "debug", "replay"})
  void warningsChangeNeitherOutputNorStatus(String command) throws IOException {
    Files.writeString(folder.resolve("p.dart1"), "MOV R0, 5\nPRINTD R0\n");

    Cli.Outcome warned = Cli.run(folder, command, "p.dart1");
    Cli.Outcome quiet = Cli.run(folder, command, "--no-warnings", "p.dart1");

    assertThat(warned.err(), startsWith("p.dart1:1:5: warning: "));
    assertThat(quiet.err(), not(containsString("warning")));
    assertThat(warned.out(), is(quiet.out()));
    assertThat(warned.status(), is(quiet.status()));
  }
}
