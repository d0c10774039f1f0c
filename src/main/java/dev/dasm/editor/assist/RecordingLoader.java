package dev.dasm.editor.assist;

import dev.dasm.source.FileNames;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A loader that records which files a build read, and which it looked for and did not find. */
final class RecordingLoader implements SourceLoader {
  private final SourceLoader loader;
  private final Map<Path, Optional<SourceFile>> answers = new LinkedHashMap<>();

  RecordingLoader(SourceLoader loader) {
    this.loader = loader;
  }

  /** Notes a file that the build is given, and so never asks for. */
  void record(SourceFile file) {
    answers.put(FileNames.path(file.name()), Optional.of(file));
  }

  @Override
  public SourceFile load(Path path) throws IOException {
    answers.putIfAbsent(path, Optional.empty());
    SourceFile file = loader.load(path);
    answers.put(path, Optional.of(file));
    return file;
  }

  @Override
  public Path identify(Path path) throws IOException {
    try {
      return loader.identify(path);
    } catch (IOException missing) {
      answers.put(path, Optional.empty());
      throw missing;
    }
  }

  Set<SourceFile> files() {
    Set<SourceFile> files = new LinkedHashSet<>();
    answers.values().forEach(answer -> answer.ifPresent(files::add));
    return files;
  }

  /** Whether every answer would be the same now. */
  boolean isCurrent(Function<Path, @Nullable SourceFile> find) {
    return answers.entrySet().stream()
        .allMatch(each -> each.getValue().equals(Optional.ofNullable(find.apply(each.getKey()))));
  }
}
