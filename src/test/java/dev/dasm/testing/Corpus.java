package dev.dasm.testing;

import dev.dasm.dialect.Dialect;
import dev.dasm.toolchain.Dialects;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The programs that the project holds, as inputs for tests of other things. */
public final class Corpus {
  public static final Path SAMPLES = Path.of("samples");
  public static final Path CONFORMANCE = Path.of("src/test/resources/conformance");

  private Corpus() {}

  /** All files under a folder, in a fixed order. */
  public static List<Path> files(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The files under a folder that have a dialect's extension. */
  public static List<Path> sources(Path folder) {
    return files(folder).stream().filter(file -> dialectOf(file) != null).toList();
  }

  /** The sources in each language's folder of samples. Those of the assignment have mistakes. */
  public static List<Path> lessons() {
    return Dialects.names().stream()
        .flatMap(name -> sources(SAMPLES.resolve(name)).stream())
        .toList();
  }

  public static Dialect dialectOf(Path file) {
    return Dialects.ofFile(file.toString());
  }

  public static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
