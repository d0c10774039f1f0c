package dev.dasm.grade.tests;

import dev.dasm.grade.Folders;
import dev.dasm.grade.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's copy of a test's folder. Few tests change a file, so the copy is reused until one
 * does.
 */
final class Workbench {
  /** The time that each copied file is given, by which a write shows however soon it comes. */
  private static final FileTime UNTOUCHED = FileTime.fromMillis(0);

  private final Path base;

  /** One level down, since a test may be allowed to write to {@code ..}. */
  private final Path work;

  private @Nullable FolderCopy copy;

  Workbench(Scratch scratch) {
    base = scratch.newFolder();
    work = base.resolve("work");
  }

  /** A fresh copy of a test's folder. */
  Path prepare(TestFile test) throws IOException {
    FolderCopy wanted = test.surroundings();
    if (!wanted.equals(copy) || !isUntouched(wanted)) {
      Folders.delete(base);
      Files.createDirectories(work);
      for (Path entry : wanted.entries()) {
        copy(wanted.folder().resolve(entry), work.resolve(entry));
      }
      copy = wanted;
    }
    return work;
  }

  private boolean isUntouched(FolderCopy wanted) throws IOException {
    List<Path> paths;
    try (Stream<Path> walk = Files.walk(base)) {
      paths = walk.filter(path -> !path.equals(base) && !path.equals(work)).toList();
    }
    for (Path path : paths) {
      if (!Files.getLastModifiedTime(path).equals(UNTOUCHED) && !Files.isDirectory(path)) {
        return false;
      }
    }
    return paths.size() == wanted.entries().size();
  }

  private static void copy(Path original, Path target) throws IOException {
    if (Files.isDirectory(original)) {
      Files.createDirectory(target);
    } else {
      // Unlike Files.copy, this makes a read-only file writable.
      Files.write(target, Files.readAllBytes(original));
      Files.setLastModifiedTime(target, UNTOUCHED);
    }
  }
}
