package dev.dasm.grade.tests;

import dev.dasm.grade.Folders;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.toolchain.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A program that states its own expectations.
 *
 * @param source its text, named by its path from the working directory
 * @param name its name in its folder
 */
public record TestFile(SourceFile source, Path name, FolderCopy surroundings) {
  /**
   * The tests among some files and under some folders.
   *
   * @param warnings hears of each file that was named, or is named as a source, and is not run
   * @throws IOException with a message for the user
   */
  public static List<TestFile> find(List<Path> paths, Path directory, Consumer<String> warnings)
      throws IOException {
    Search search = new Search(directory, warnings, new LinkedHashMap<>(), new HashMap<>());
    for (Path path : paths) {
      search.visit(path, true);
    }
    return List.copyOf(search.found().values());
  }

  private record Search(
      Path directory,
      Consumer<String> warnings,
      Map<Path, TestFile> found,
      Map<Path, FolderCopy> copies) {
    void visit(Path path, boolean named) throws IOException {
      Path file = directory.resolve(path).toAbsolutePath();
      List<Path> entries = List.of();
      try {
        if (Files.isDirectory(file)) {
          entries = Folders.list(file);
        } else {
          read(path, Objects.requireNonNull(file.getParent()).toRealPath(), named);
        }
      } catch (IOException e) {
        throw FileErrors.unreadable(path, e);
      }
      for (Path entry : entries) {
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) || mayBeSource(entry)) {
          visit(path.resolve(entry.getFileName()), false);
        }
      }
    }

    private void read(Path path, Path folder, boolean named) throws IOException {
      SourceFile source;
      try {
        source = SourceLoader.disk(directory).load(path);
      } catch (Mistake notText) {
        if (named || Dialects.ofFile(path.toString()) != null) {
          warnings.accept("`" + FileNames.name(path) + "` is not run: " + notText.getMessage());
        }
        return;
      }
      if (Expectations.areIn(source)) {
        FolderCopy copy = copies.computeIfAbsent(folder, FolderCopy::of);
        Path name = path.getFileName();
        found.putIfAbsent(folder.resolve(name), new TestFile(source, name, copy.with(name)));
      } else if (named) {
        warnings.accept("`" + source.name() + "` is not run: it has no `expect-` comment");
      }
    }

    /** A page about tests has lines that look like expectations. */
    private static boolean mayBeSource(Path file) {
      String name = file.getFileName().toString();
      return Files.isRegularFile(file) && name.contains(".") && !name.endsWith(".md");
    }
  }
}
