package dev.dasm.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts real processes, on the JDK that the property {@code it.java.home} names. */
public final class Processes {
  public static final Path JAVA_HOME =
      Path.of(System.getProperty("it.java.home", System.getProperty("java.home")));
  public static final Path JAR = Path.of("target/dasm.jar").toAbsolutePath();

  private Processes() {}

  /** Runs {@code java}. */
  public static Cli.Outcome java(Path directory, String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of(words));
    command.add(0, JAVA_HOME.resolve("bin/java").toString());
    return run(directory, command);
  }

  /** Runs a shell script, which is saved first so that the locale cannot change its text. */
  public static Cli.Outcome shell(Path directory, String script) throws IOException {
    Path file = Files.writeString(Files.createTempFile(directory, ".script", ""), script);
    return run(directory, List.of("sh", file.toString()));
  }

  /** A process yet to be started, which nothing of the caller's own JVM settings reaches. */
  public static ProcessBuilder prepare(Path directory, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    // The JVM announces such variables on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPT(ION)?S"));
    builder.environment().put("JAVA_HOME", JAVA_HOME.toString());
    builder.environment().put("XDG_CACHE_HOME", directory.resolve(".cache").toString());
    return builder;
  }

  public static Cli.Outcome run(Path directory, List<String> command) throws IOException {
    Path out = Files.createTempFile(directory, ".out", "");
    Path err = Files.createTempFile(directory, ".err", "");
    Process process =
        prepare(directory, command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), command + " hangs");
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    } finally {
      process.destroyForcibly();
    }
    return new Cli.Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
