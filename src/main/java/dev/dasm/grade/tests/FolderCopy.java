package dev.dasm.grade.tests;

import dev.dasm.grade.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * The files around a test, which each run gets a copy of. A test may lie in a home folder, so only
 * so much is taken, the nearest first.
 *
 * @param entries relative to {@code folder}, each folder before what it holds
 * @param whole whether nothing was left out for its size
 */
record FolderCopy(Path folder, List<Path> entries, boolean whole) {
  private static final int MAX_ENTRIES = 2000;
  private static final long MAX_BYTES = 64 << 20;

  static FolderCopy of(Path folder) {
    List<Path> entries = new ArrayList<>();
    Deque<Path> waiting = new ArrayDeque<>(readable(folder));
    long room = MAX_BYTES;
    boolean whole = true;
    while (!waiting.isEmpty() && entries.size() < MAX_ENTRIES) {
      Path entry = waiting.remove();
      long size = size(entry);
      if (Files.isDirectory(entry)) {
        waiting.addAll(readable(entry));
        entries.add(folder.relativize(entry));
      } else if (size > room) {
        whole = false;
      } else if (Files.isRegularFile(entry)) {
        room -= size;
        entries.add(folder.relativize(entry));
      }
    }
    return new FolderCopy(folder, entries, whole && waiting.isEmpty());
  }

  /** This, with one file that it must have. */
  FolderCopy with(Path entry) {
    return entries.contains(entry)
        ? this
        : new FolderCopy(folder, Stream.concat(entries.stream(), Stream.of(entry)).toList(), whole);
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException gone) {
      return 0;
    }
  }

  private static List<Path> readable(Path folder) {
    try {
      return Folders.list(folder).stream().filter(Files::isReadable).toList();
    } catch (IOException unreadable) {
      return List.of();
    }
  }
}
