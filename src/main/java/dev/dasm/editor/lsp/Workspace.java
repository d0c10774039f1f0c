package dev.dasm.editor.lsp;

import dev.dasm.dialect.Dialect;
import dev.dasm.source.FileNames;
import dev.dasm.source.FileUris;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Dialects;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.lsp4j.Location;
import org.jspecify.annotations.Nullable;

/**
 * Loads files for the server: the editor's unsaved text if a file is open, else the disk. An
 * unchanged file is always the same {@link SourceFile} object, so caches can compare by identity.
 */
final class Workspace implements SourceLoader {
  /** How many entries of a folder and those below it are looked at for related files. */
  private static final int MAX_LISTED = 10_000;

  private final Path directory;
  private final List<Path> folders = new ArrayList<>();
  private final Map<String, OpenDocument> byUri = new LinkedHashMap<>();
  private final Map<Path, OpenDocument> byPath = new HashMap<>();
  private final Map<Path, SavedFile> saved = new HashMap<>();
  private final Map<Path, List<Path>> listings = new HashMap<>();

  private record SavedFile(FileTime modified, long size, SourceFile file) {}

  Workspace(Path directory) {
    this.directory = canonical(directory);
  }

  void addFolder(String uri) {
    folders.add(path(uri));
  }

  void open(String uri, String language, int version, String text) {
    put(OpenDocument.of(uri, path(uri), language, version, text));
  }

  void put(OpenDocument document) {
    byUri.put(document.uri(), document);
    byPath.put(document.path(), document);
  }

  void close(String uri) {
    OpenDocument closed = byUri.remove(uri);
    if (closed != null) {
      byPath.remove(closed.path());
      // The same file may be open under a second name.
      byUri.values().forEach(document -> byPath.putIfAbsent(document.path(), document));
    }
  }

  /** Files may have come or gone. */
  void rescan() {
    listings.clear();
    saved.keySet().removeIf(path -> !Files.exists(path));
  }

  Collection<OpenDocument> documents() {
    return byUri.values();
  }

  @Nullable OpenDocument document(String uri) {
    return byUri.get(uri);
  }

  @Nullable OpenDocument document(SourceFile file) {
    return isFile(file) ? byPath.get(FileNames.path(file.name())) : null;
  }

  /** False for the text that a build makes up, such as the macros of {@code -D}. */
  static boolean isFile(SourceFile file) {
    return new File(file.name()).isAbsolute();
  }

  String uri(SourceFile file) {
    OpenDocument open = document(file);
    return open == null ? FileNames.path(file.name()).toUri().toString() : open.uri();
  }

  Location location(Span span) {
    return new Location(uri(span.file()), Positions.range(span));
  }

  @Override
  public SourceFile load(Path path) throws IOException {
    Path real = identify(path);
    OpenDocument open = byPath.get(real);
    if (open != null) {
      return open.file();
    }
    BasicFileAttributes now = Files.readAttributes(real, BasicFileAttributes.class);
    if (!now.isRegularFile()) {
      // A device could be the server's own input, and a pipe might never end.
      throw new FileSystemException(path.toString(), null, "it is not a regular file");
    }
    SavedFile known = saved.get(real);
    if (known == null
        || known.size != now.size()
        || !known.modified.equals(now.lastModifiedTime())) {
      known =
          new SavedFile(
              now.lastModifiedTime(), now.size(), SourceLoader.disk(directory).load(real));
      saved.put(real, known);
    }
    return known.file;
  }

  @Override
  public Path identify(Path path) throws IOException {
    Path real = canonical(directory.resolve(path));
    return byPath.containsKey(real) ? real : real.toRealPath();
  }

  /** A file as it is now, or null if it cannot be read as text. */
  @Nullable SourceFile find(Path path) {
    try {
      return load(path);
    } catch (IOException | Mistake unreadable) {
      return null;
    }
  }

  /** The files of a dialect that may be in one program with a given file. */
  List<SourceFile> neighbours(SourceFile file, Dialect dialect) {
    Path folder = Objects.requireNonNull(FileNames.path(file.name()).getParent());
    Path top = folders.stream().filter(folder::startsWith).findFirst().orElse(folder);
    Set<Path> paths = new TreeSet<>(listings.computeIfAbsent(top, Workspace::list));
    paths.addAll(byPath.keySet());
    List<SourceFile> files = new ArrayList<>();
    for (Path path : paths) {
      OpenDocument open = byPath.get(path);
      Dialect named = open == null ? null : open.namedDialect();
      if (dialect.equals(named == null ? Dialects.ofFile(path.toString()) : named)) {
        SourceFile neighbour = find(path);
        if (neighbour != null && !neighbour.equals(file)) {
          files.add(neighbour);
        }
      }
    }
    return files;
  }

  /**
   * The source files under a folder, the nearest first. Hidden folders and links are passed over.
   */
  private static List<Path> list(Path top) {
    List<Path> sources = new ArrayList<>();
    Deque<Path> pending = new ArrayDeque<>(List.of(top));
    int room = MAX_LISTED;
    while (!pending.isEmpty() && room > 0) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(pending.remove(), "[!.]*")) {
        for (Iterator<Path> next = entries.iterator(); next.hasNext() && room > 0; room--) {
          Path entry = next.next();
          if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
            pending.add(entry);
          } else if (Dialects.ofFile(entry.toString()) != null) {
            sources.add(entry);
          }
        }
      } catch (IOException | DirectoryIteratorException unreadable) {
        // The other folders are still worth a look.
      }
    }
    return sources;
  }

  private Path path(String uri) {
    try {
      if (uri.startsWith("file:")) {
        return canonical(FileUris.path(uri));
      }
    } catch (IllegalArgumentException notLocal) {
      // It is treated like text that has never been saved.
    }
    Path home = folders.isEmpty() ? directory : folders.get(0);
    return home.resolve(
        Integer.toHexString(uri.hashCode()) + "-" + uri.replaceAll(".*/|[^\\w.]", ""));
  }

  /** The real path, as far as the file and its folders exist. */
  private static Path canonical(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException missing) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : canonical(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
