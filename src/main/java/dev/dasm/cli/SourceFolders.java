package dev.dasm.cli;

import dev.dasm.dialect.Dialect;
import dev.dasm.grade.Folders;
import dev.dasm.options.Arguments;
import dev.dasm.source.FileNames;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the source files in the folders that a command line names. */
final class SourceFolders {
  private SourceFolders() {}

  /** The words, with each folder replaced by the source files under it. */
  static List<String> expand(List<String> words, BuildSettings settings, Terminal terminal) {
    List<String> files = new ArrayList<>();
    for (String word : words) {
      files.addAll(isFolder(word, terminal) ? sources(word, settings, terminal) : List.of(word));
    }
    return files;
  }

  static boolean isFolder(String word, Terminal terminal) {
    return !word.equals("-")
        && !word.isEmpty()
        && Files.isDirectory(terminal.directory().resolve(Arguments.path(word)));
  }

  /**
   * The files under a folder with a dialect's extension, or with the chosen one's. There is one.
   */
  static List<String> sources(String folder, BuildSettings settings, Terminal terminal) {
    List<String> files = new ArrayList<>();
    gather(Arguments.path(folder), settings.dialect(), terminal, files);
    if (files.isEmpty()) {
      throw Failure.cannotRead(
          new IOException(
              "there is no source file in `"
                  + folder
                  + "`; name a file with another extension itself"));
    }
    return files;
  }

  private static void gather(
      Path folder, @Nullable Dialect chosen, Terminal terminal, List<String> files) {
    try {
      for (Path entry : Folders.list(terminal.directory().resolve(folder))) {
        Path path = folder.resolve(entry.getFileName());
        Dialect dialect = Dialects.ofFile(FileNames.name(path));
        // A link to a folder may lead in a circle.
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          gather(path, chosen, terminal, files);
        } else if (dialect != null
            && (chosen == null || chosen.equals(dialect))
            && Files.isRegularFile(entry)) {
          files.add(FileNames.name(path));
        }
      }
    } catch (IOException e) {
      throw Failure.cannotRead(FileNames.name(folder), e);
    }
  }
}
