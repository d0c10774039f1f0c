package dev.dasm.grade;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Listing and deleting folders. */
public final class Folders {
  private Folders() {}

  /** What is in a folder, by name, without what systems and editors leave behind. */
  public static List<Path> list(Path folder) throws IOException {
    List<Path> entries = entries(folder);
    entries.removeIf(entry -> isLitter(entry.getFileName().toString()));
    return entries;
  }

  /** Everything in a folder, by name. */
  public static List<Path> entries(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    Collections.sort(entries);
    return entries;
  }

  /** Deletes a file, or a folder with all that is in it. It follows no link. */
  public static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : entries(path)) {
        delete(entry);
      }
    }
    Files.delete(path);
  }

  /** Whether a name is that of a hidden file, or of what a system or an editor leaves behind. */
  public static boolean isLitter(String name) {
    return name.startsWith(".") || name.endsWith("~") || name.equals("__MACOSX");
  }
}
