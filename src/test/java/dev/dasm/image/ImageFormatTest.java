package dev.dasm.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Image files: those of version 1 go on working, and damaged ones are refused. */
class ImageFormatTest {
  /** Never rebuild these. They stand for the images that users keep. */
  private static final Path FROZEN = Path.of("src/test/resources/images/v1");

  @TempDir Path folder;

  /** For each frozen image, a line with its output and a line with the place of its fault. */
  private static final Path FROZEN_RUNS = Path.of("src/test/resources/frozen-runs");

  @ParameterizedTest
  @MethodSource("dev.dasm.toolchain.Dialects#names")
  void frozenImageRunsAndFaultsAtItsLine(String dialect) throws IOException {
    List<String> expected = Files.readAllLines(FROZEN_RUNS.resolve(dialect + ".txt"));
    Cli.Outcome outcome = Cli.run(FROZEN, dialect + ".dimg");
    assertThat(outcome.out().strip(), is(expected.get(0)));
    assertThat(outcome.err(), startsWith(expected.get(1) + ": error: "));
    assertThat(outcome.err(), containsString("note: called from here"));
    assertThat(outcome.status(), is(70));
  }

  @Test
  void everyTruncationAndEveryFlippedBitIsRefused() {
    byte[] whole = Corpus.bytes(FROZEN.resolve("dtvm.dimg"));
    for (int at = 0; at < whole.length; at++) {
      byte[] truncated = Arrays.copyOf(whole, at);
      assertThrows(DamagedImageException.class, () -> ImageFormat.read(truncated));
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        byte[] altered = whole.clone();
        altered[at] ^= (byte) (1 << bit);
        assertThrows(DamagedImageException.class, () -> ImageFormat.read(altered));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8, 2, needs a newer dasm",
    "40, 99, checksum does not match",
    "0, 35, not a dasm image"
  })
  void refusalSaysWhy(int at, byte value, String reason) throws IOException {
    byte[] bytes = Corpus.bytes(FROZEN.resolve("dtvm.dimg"));
    bytes[at] = value;
    Files.write(folder.resolve("p.dimg"), bytes);
    Cli.Outcome outcome = Cli.run(folder, "p.dimg");
    assertThat(outcome.status(), is(65));
    assertThat(outcome.err(), containsString(reason));
  }

  @Test
  void buildGivesTheSameBytesFromAnyFolder() throws IOException {
    Path source = Corpus.SAMPLES.resolve("dotvm/collatz.dotvm").toAbsolutePath();
    Cli.run(folder, "build", source.toString(), "-o", "far.dimg");
    Cli.run(
        source.getParent(), "build", "collatz.dotvm", "-o", folder.resolve("near.dimg").toString());
    assertThat(
        Files.readAllBytes(folder.resolve("far.dimg")),
        is(Files.readAllBytes(folder.resolve("near.dimg"))));
  }
}
