package dev.dasm.machine.host;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Limits;
import dev.dasm.source.FileNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * The folders that a guest may use. A path is resolved in full, links and {@code ..} too, and
 * checked before the file is looked for, so that a refusal tells nothing about what is outside.
 *
 * @param directory where relative paths start
 * @param writable folders under which files may be read, written and deleted
 * @param readable further folders under which files may be read
 * @param refusals hears what was refused, in words for the user
 */
public record Sandbox(
    Path directory, List<Path> writable, List<Path> readable, Consumer<String> refusals) {
  /** As on Linux. */
  private static final int MAX_LINKS = 40;

  /** The file that a guest's path leads to, if the guest may read it or, if asked, change it. */
  Path resolve(String name, boolean changes) throws IOException {
    Path path = parse(name);
    Path allowed = check(name, real(path), changes);
    requireFolders(path);
    return allowed;
  }

  /** As {@link #resolve} for deleting, which removes a link rather than what it points at. */
  Path resolveEntry(String name) throws IOException {
    Path path = parse(name);
    Path parent = path.getParent();
    Path entry = parent == null ? path : real(parent).resolve(path.getFileName()).normalize();
    check(name, entry, true);
    requireFolders(path);
    return entry;
  }

  /**
   * Resolving passes over a file or a missing folder before a {@code ..}, and Linux does not. Only
   * what is inside the sandbox is looked at, so that a detour tells nothing about the outside.
   */
  private void requireFolders(Path path) throws IOException {
    Path passed = path.getRoot();
    for (Path name : path) {
      boolean turns = name.toString().equals("..") || name.toString().equals(".");
      if (turns
          && !Files.isDirectory(passed)
          && (isUnder(passed, writable) || isUnder(passed, readable))) {
        int errno = Files.exists(passed) ? Errno.ENOTDIR : Errno.ENOENT;
        throw Errno.exception(path.toString(), errno);
      }
      passed = real(passed.resolve(name));
    }
  }

  /** Whether a path that has been allowed ends in a link. */
  boolean isLink(String name) throws IOException {
    return Files.isSymbolicLink(parse(name));
  }

  private Path check(String name, Path path, boolean changes) throws IOException {
    if (isUnder(path, writable) || (!changes && isUnder(path, readable))) {
      return path;
    }
    refusals.accept("the program may not " + (changes ? "change" : "read") + " `" + name + "`");
    throw new AccessDeniedException(name);
  }

  private boolean isUnder(Path path, List<Path> folders) throws IOException {
    for (Path folder : folders) {
      if (path.startsWith(real(directory.resolve(folder).toAbsolutePath()))) {
        return true;
      }
    }
    return false;
  }

  private Path parse(String name) throws IOException {
    if (name.isEmpty()) {
      throw new NoSuchFileException(name);
    }
    if (name.getBytes(StandardCharsets.UTF_8).length > Limits.MAX_PATH_BYTES) {
      throw Errno.exception(name, Errno.ENAMETOOLONG);
    }
    String path = name.startsWith("~/") ? home() + name.substring(1) : name;
    try {
      return directory.resolve(FileNames.path(path)).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw Errno.exception(name, Errno.EINVAL);
    }
  }

  private static String home() {
    String home = System.getenv("HOME");
    return home == null || home.isEmpty() ? System.getProperty("user.home") : home;
  }

  /** As {@link Path#toRealPath}, for a path whose end need not exist. */
  private static Path real(Path absolute) throws IOException {
    Deque<Path> rest = new ArrayDeque<>();
    absolute.forEach(rest::add);
    Path path = absolute.getRoot();
    for (int links = 0; !rest.isEmpty(); ) {
      Path next = path.resolve(rest.pop()).normalize();
      if (!Files.isSymbolicLink(next)) {
        path = next;
      } else if (++links > MAX_LINKS) {
        throw Errno.exception(absolute.toString(), Errno.ELOOP);
      } else {
        Path target = Files.readSymbolicLink(next);
        path = target.isAbsolute() ? target.getRoot() : path;
        for (int i = target.getNameCount() - 1; i >= 0; i--) {
          rest.push(target.getName(i));
        }
      }
    }
    return path;
  }
}
