package dev.dasm.testing;

import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import java.io.IOException;
import java.nio.file.Path;

/** Gives a build no files, and lets it expand to only so much. */
public record NoFiles(int maxBytes) implements SourceLoader {
  @Override
  public SourceFile load(Path path) throws IOException {
    return NONE.load(path);
  }

  @Override
  public Path identify(Path path) throws IOException {
    return NONE.identify(path);
  }
}
