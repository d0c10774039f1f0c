package dev.dasm.grade.course;

import dev.dasm.grade.intake.SourceNames;
import dev.dasm.grade.intake.Submission;
import dev.dasm.grade.intake.SubmittedFile;
import dev.dasm.source.Encoding;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.source.Span;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a submission's builds its own files, the teacher's companions and the include folders.
 * Anything else is, as far as a build can tell, not there.
 */
final class ConfinedLoader implements SourceLoader {
  /**
   * The most source that a program may have, and that its macros may expand to. That is some 30,000
   * lines, and little enough that a build on every core fits a small heap.
   */
  static final int MAX_BYTES = 1 << 20;

  static final String TOO_LARGE =
      "a submission's program may have " + (MAX_BYTES >> 20) + " MiB of source";

  /** All that is read while looking for the program. */
  private static final int MAX_BYTES_KEPT = 8 * MAX_BYTES;

  private final Submission submission;
  private final List<SubmittedFile> files;
  private final Assignment assignment;
  private final Predicate<Path> mayRead;
  private final Map<SubmittedFile, SourceFile> sources = new HashMap<>();
  private final Map<String, SourceFile> companions = new LinkedHashMap<>();
  private int room = MAX_BYTES_KEPT;

  /**
   * Makes a loader.
   *
   * @param mayRead whether a file on the disk, given by its real path, is open to this submission
   */
  ConfinedLoader(
      Submission submission,
      List<SubmittedFile> files,
      Assignment assignment,
      Predicate<Path> mayRead) {
    this.submission = submission;
    this.files = files;
    this.assignment = assignment;
    this.mayRead = mayRead;
  }

  /** Puts the teacher's companions beside a file, so that each can include the other. */
  List<SourceFile> placeCompanions(SubmittedFile beside) {
    for (SourceFile given : assignment.companions()) {
      String name = submission.folder() + beside.folder() + given.name();
      companions.put(given.name().toLowerCase(Locale.ROOT), new SourceFile(name, given.text()));
    }
    return List.copyOf(companions.values());
  }

  /**
   * The text of one of the submission's files.
   *
   * @throws Mistake if it cannot be read, or is too large or no text
   */
  SourceFile source(SubmittedFile file) {
    try {
      return read(file);
    } catch (IOException e) {
      throw new Mistake(Span.topOf(nameOf(file)), FileErrors.cannotRead(file.name(), e));
    }
  }

  /** Whether a build has read a file, which it then has as one of {@code used}. */
  boolean isAmong(SubmittedFile file, Collection<SourceFile> used) {
    return sources.containsKey(file) && used.contains(sources.get(file));
  }

  @Override
  public SourceFile load(Path path) throws IOException {
    SourceFile own = own(path);
    if (own != null) {
      return own;
    }
    try (InputStream in = Files.newInputStream(onDisk(path))) {
      return decode(FileNames.name(path), in.readNBytes(MAX_BYTES + 1));
    }
  }

  @Override
  public Path identify(Path path) throws IOException {
    SourceFile own = own(path);
    return own != null ? FileNames.path(own.name()) : onDisk(path);
  }

  @Override
  public int maxBytes() {
    return MAX_BYTES;
  }

  /** The companion or the submitted file that a path names, or null. */
  private @Nullable SourceFile own(Path path) throws IOException {
    Path top = FileNames.path(submission.folder()).normalize();
    Path normal = path.normalize();
    boolean inside = top.toString().isEmpty() ? !normal.isAbsolute() : normal.startsWith(top);
    if (!inside || normal.equals(top)) {
      return null;
    }
    String relative = FileNames.name(top.relativize(normal)).replace(File.separatorChar, '/');
    String name = relative.substring(relative.lastIndexOf('/') + 1);
    if (companions.containsKey(name.toLowerCase(Locale.ROOT))) {
      return companions.get(name.toLowerCase(Locale.ROOT));
    }
    SubmittedFile file = find(relative, name);
    return file == null ? null : read(file);
  }

  /** On the student's machine letter case may not count, and a download renames and flattens. */
  private @Nullable SubmittedFile find(String path, String name) {
    String folder = path.substring(0, path.length() - name.length());
    boolean renamed = submission.kind() == Submission.Kind.DOWNLOAD;
    return Stream.<Predicate<SubmittedFile>>of(
            file -> file.path().equals(path),
            file -> SourceNames.withoutTxt(file.path()).equalsIgnoreCase(path),
            file ->
                renamed
                    && (file.folder().isEmpty() || file.folder().equalsIgnoreCase(folder))
                    && SourceNames.isVersionOf(file.name(), name))
        .flatMap(test -> files.stream().filter(test).max(SubmittedFile.BY_VERSION).stream())
        .findFirst()
        .orElse(null);
  }

  private SourceFile read(SubmittedFile file) throws IOException {
    SourceFile source = sources.get(file);
    if (source == null) {
      source = decode(nameOf(file), file.node().read(MAX_BYTES + 1));
      room -= Math.min(room + 1, source.text().length());
      if (room < 0) {
        throw new IOException(
            "a submission's sources may have " + (MAX_BYTES_KEPT >> 20) + " MiB in all");
      }
      sources.put(file, source);
    }
    return source;
  }

  private String nameOf(SubmittedFile file) {
    return submission.folder() + SourceNames.withoutTxt(file.path());
  }

  private static SourceFile decode(String name, byte[] bytes) throws IOException {
    if (bytes.length > MAX_BYTES) {
      throw new IOException(TOO_LARGE);
    }
    return Encoding.decode(name, bytes);
  }

  private Path onDisk(Path path) throws IOException {
    Path file = assignment.settings().directory().resolve(path);
    if (Files.isRegularFile(file) && mayRead.test(file.toRealPath())) {
      return file.toRealPath();
    }
    throw new NoSuchFileException(path.toString());
  }
}
