package dev.dasm.grade.course;

import dev.dasm.grade.Folders;
import dev.dasm.source.Encoding;
import dev.dasm.source.Mistake;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.Recogniser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Tells source files from whatever else learners hand in. */
final class SourceSearch {
  /** Room for a whole project, and an end to the search in one that holds a disk. */
  private static final int MAX_ENTRIES = 1000;

  private SourceSearch() {}

  /**
   * The sources in a folder and under it, relative to it. No link is followed. Files are judged by
   * their content only if none has the name of a source.
   */
  static List<Path> under(Path folder, BuildSettings settings) throws IOException {
    List<Path> files = new ArrayList<>();
    Deque<Path> waiting = new ArrayDeque<>(Folders.list(folder));
    for (int seen = 0; seen < MAX_ENTRIES && !waiting.isEmpty(); seen++) {
      Path entry = waiting.remove();
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        waiting.addAll(Folders.list(entry));
      } else if (Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)) {
        files.add(entry);
      }
    }
    boolean byName = files.stream().anyMatch(SourceSearch::isNamedAsOne);
    return files.stream()
        .filter(file -> byName ? isNamedAsOne(file) : readsAsOne(file, settings))
        .map(folder::relativize)
        .toList();
  }

  static boolean isNamedAsOne(Path file) {
    String name = lowerName(file);
    return Dialects.ofFile(name) != null || name.endsWith(".asm") || name.endsWith(".s");
  }

  static boolean readsAsOne(Path file, BuildSettings settings) {
    String name = lowerName(file);
    if (name.startsWith("readme") || name.endsWith(".md")) {
      return false;
    }
    if (settings.dialect() != null && name.endsWith(".txt")) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      Recogniser.recognise(Encoding.decode(name, in.readNBytes(ConfinedLoader.MAX_BYTES)));
      return true;
    } catch (IOException | Mistake no) {
      return false;
    }
  }

  private static String lowerName(Path file) {
    return file.getFileName().toString().toLowerCase(Locale.ROOT);
  }
}
