package dev.dasm.grade.course;

import dev.dasm.BuildOptions;
import dev.dasm.grade.Folders;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.toolchain.BuildSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The submissions of a class, and the files beside them that are none. */
public final class Roster {
  private final BuildSettings settings;
  private final Cases cases;
  private final List<Path> includeFolders = new ArrayList<>();
  private final Map<Path, Path> pathsByReal = new LinkedHashMap<>();
  private final List<Path> strays = new ArrayList<>();

  private Roster(BuildSettings settings, Cases cases) {
    this.settings = settings;
    this.cases = cases;
  }

  /**
   * Finds the submissions. A file among the paths is one.
   *
   * @param single whether a folder among the paths is one too, rather than a holder of them
   * @throws IOException with a message for the user, also if there are none
   */
  public static Roster find(List<Path> paths, boolean single, Cases cases, BuildOptions options)
      throws IOException {
    Roster roster = new Roster(options.settings(), cases);
    for (Path folder : roster.settings.includeFolders()) {
      roster.includeFolders.add(roster.real(folder));
    }
    for (Path path : paths) {
      Path real = roster.real(path);
      if (single || !Files.isDirectory(real)) {
        roster.pathsByReal.putIfAbsent(real, path);
      } else {
        roster.addEach(path, real);
      }
    }
    if (roster.size() == 0) {
      throw new IOException("there is no submission in `" + FileNames.name(paths.get(0)) + "`");
    }
    return roster;
  }

  public int size() {
    return pathsByReal.size();
  }

  /** The files that were passed over, hidden ones apart. */
  public List<Path> strays() {
    return strays;
  }

  BuildSettings settings() {
    return settings;
  }

  /** Each goes by its own name, or by its path if another has that name too. */
  List<Submission> submissions() {
    Map<String, Long> uses =
        pathsByReal.keySet().stream()
            .collect(Collectors.groupingBy(Roster::name, Collectors.counting()));
    List<Submission> submissions = new ArrayList<>();
    pathsByReal.forEach(
        (real, path) -> {
          boolean unique = uses.getOrDefault(name(real), 0L) == 1;
          submissions.add(new Submission(unique ? name(real) : FileNames.name(path), path, real));
        });
    return submissions;
  }

  /**
   * Whether a submission's build may read a file, given by its real path. An include folder may
   * hold the cases and the class as well, and opens neither.
   */
  boolean mayRead(Submission submission, Path file) {
    if (cases.files().contains(file)) {
      return false;
    }
    for (Path owner = file; owner != null; owner = owner.getParent()) {
      if (pathsByReal.containsKey(owner)) {
        return owner.equals(submission.real());
      }
    }
    return includeFolders.stream().anyMatch(file::startsWith);
  }

  private void addEach(Path path, Path real) throws IOException {
    List<Path> entries;
    try {
      entries = Folders.list(real);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
    for (Path entry : entries) {
      Path named = path.resolve(entry.getFileName());
      if (includeFolders.contains(entry)
          || cases.files().stream().anyMatch(f -> f.startsWith(entry))) {
        continue;
      }
      if (!Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)
          || SourceSearch.isNamedAsOne(entry)
          || SourceSearch.readsAsOne(entry, settings)) {
        pathsByReal.putIfAbsent(entry, named);
      } else {
        strays.add(named);
      }
    }
  }

  private Path real(Path path) throws IOException {
    try {
      return settings.directory().resolve(path).toRealPath();
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  private static String name(Path real) {
    return FileNames.name(Objects.requireNonNullElse(real.getFileName(), real));
  }
}
