package dev.dasm.source;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reads source files for a build. An editor's loader prefers unsaved text to the disk, and the
 * grader's reads only the submission's own files.
 */
public interface SourceLoader {
  /** Has no files. */
  SourceLoader NONE =
      new SourceLoader() {
        @Override
        public SourceFile load(Path path) throws IOException {
          throw new NoSuchFileException(path.toString());
        }

        @Override
        public Path identify(Path path) throws IOException {
          throw new NoSuchFileException(path.toString());
        }
      };

  /**
   * Reads a file, which takes {@code path} as its name.
   *
   * @throws Mistake if it is too large, or is not text
   */
  SourceFile load(Path path) throws IOException;

  /** The one path that all names of a file share, links resolved. */
  Path identify(Path path) throws IOException;

  /** How much text a build may expand to. */
  default int maxBytes() {
    return BuildLimits.MAX_SOURCE_BYTES;
  }

  /** A stream that only ever reads. Java's own seek to size a bulk read, and so fail on a pipe. */
  static InputStream sequential(InputStream stream) {
    return new DataInputStream(stream);
  }

  /** Reads from the disk, with relative paths starting at {@code directory}. */
  static SourceLoader disk(Path directory) {
    return new SourceLoader() {
      @Override
      public SourceFile load(Path path) throws IOException {
        try (InputStream in = sequential(Files.newInputStream(directory.resolve(path)))) {
          return Encoding.decode(
              FileNames.name(path), in.readNBytes(BuildLimits.MAX_SOURCE_BYTES + 1));
        }
      }

      @Override
      public Path identify(Path path) throws IOException {
        return directory.resolve(path).toRealPath();
      }
    };
  }
}
