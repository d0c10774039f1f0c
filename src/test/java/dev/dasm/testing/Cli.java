package dev.dasm.testing;

import dev.dasm.cli.Main;
import dev.dasm.cli.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Runs the command line in process, as a user would in a folder. */
public final class Cli {
  private Cli() {}

  /** What a command did. */
  public record Outcome(int status, String out, String err) {}

  public static Outcome run(Path directory, String... words) {
    return runWithInput(directory, "", words);
  }

  public static Outcome runWithInput(Path directory, String input, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int status = Main.run(List.of(words), Terminal.piped(in, out, err, directory));
    return new Outcome(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }
}
