package dev.dasm.grade.cases;

import dev.dasm.grade.Folders;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files of each case in a folder and under it, and names every file that is not used. */
final class CaseFiles {
  /** {@code NAME.in} and the like, perhaps with the {@code .txt} that Notepad adds. */
  private static final Pattern NAMED =
      Pattern.compile("(?is)(.+)\\.(ans|out|state|in|args|points|call)(?:\\.txt)?");

  /** {@code input1.txt}, or {@code input/input01.txt} beside {@code output/output01.txt}. */
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?is)((?:.*?/)??)(?:(?:in|out)puts?/)?(in|out)put[-_ ]?(\\d+)(?:\\.txt){1,2}");

  /** What systems leave in folders. Other hidden files are the teacher's own, so they are named. */
  private static final Pattern SYSTEM_FILE =
      Pattern.compile("(?s)\\.DS_Store|\\._.*|\\.git.*|__MACOSX|Thumbs\\.db|desktop\\.ini");

  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

  private final Path directory;
  private final Set<Path> excluded;
  private final Set<Path> realPaths = new HashSet<>();
  private final Set<Path> openFolders = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  /** By case, with case 2 before case 10, and then by part, such as {@code in}. */
  private final Map<String, Map<String, Path>> named =
      new TreeMap<>(
          Comparator.comparing(CaseFiles::padded).thenComparing(Comparator.naturalOrder()));

  private final Map<List<String>, Map<String, Path>> numbered = new LinkedHashMap<>();

  private CaseFiles(Path directory, Set<Path> excluded) {
    this.directory = directory;
    this.excluded = excluded;
  }

  /**
   * Searches a folder.
   *
   * @param excluded real paths that are not searched, so that no student can add a case
   */
  static CaseFiles under(Path folder, Path directory, Set<Path> excluded) throws IOException {
    CaseFiles files = new CaseFiles(directory, excluded);
    files.visit(folder, "");
    files.numbered.forEach(files::addNumbered);
    return files;
  }

  Map<String, Map<String, Path>> byCase() {
    return named;
  }

  /** Those of the cases' files. */
  Set<Path> realPaths() {
    return realPaths;
  }

  List<String> warnings() {
    return warnings;
  }

  private void visit(Path path, String prefix) throws IOException {
    Path real;
    List<Path> entries;
    try {
      real = directory.resolve(path).toRealPath();
      entries = Folders.entries(real);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
    if (!openFolders.add(real)) {
      unused(path, "it is a link to a folder that holds it");
      return;
    }
    // Where cases and submissions share one folder, its subfolders are submissions.
    boolean shared = excluded.contains(real);
    for (Path entry : entries) {
      String name = FileNames.name(entry.getFileName());
      Path shown = path.resolve(entry.getFileName());
      if (SYSTEM_FILE.matcher(name).matches() || excluded.contains(entry)) {
        continue;
      }
      if (name.startsWith(".")) {
        unused(shown, "its name starts with a dot");
      } else if (!Files.isDirectory(entry)) {
        addFile(entry, shown, prefix + name, shared);
      } else if (!shared) {
        visit(shown, prefix + name + "/");
      }
    }
    openFolders.remove(real);
  }

  private void addFile(Path file, Path shown, String name, boolean shared) throws IOException {
    Matcher plain = NAMED.matcher(name);
    Matcher pair = NUMBERED.matcher(name);
    if (!Files.isRegularFile(file)) {
      unused(shown, "it is a broken link, or no ordinary file");
    } else if (plain.matches()) {
      realPaths.add(file.toRealPath());
      put(named.computeIfAbsent(plain.group(1), key -> new HashMap<>()), plain.group(2), shown);
    } else if (pair.matches()) {
      realPaths.add(file.toRealPath());
      List<String> key = List.of(pair.group(1), pair.group(3));
      put(numbered.computeIfAbsent(key, unused -> new HashMap<>()), pair.group(2), shown);
    } else if (!shared) {
      unused(shown, "a case's files end in .in, .ans, .out, .state, .args, .points or .call");
    }
  }

  /** Files come sorted, so {@code .ans} wins over {@code .out}, and both over a {@code .txt}. */
  private void put(Map<String, Path> parts, String extension, Path file) {
    String part = extension.toLowerCase(Locale.ROOT).replace("out", "ans");
    Path first = parts.putIfAbsent(part, file);
    if (first != null) {
      unused(file, "`" + FileNames.name(first.getFileName()) + "` is used in its place");
    }
  }

  /** {@code input2.txt} belongs to the case {@code 2}, unless that has an input of its own. */
  private void addNumbered(List<String> folderAndNumber, Map<String, Path> parts) {
    String name = String.join("", folderAndNumber);
    if (!Collections.disjoint(named.getOrDefault(name, Map.of()).keySet(), parts.keySet())) {
      name = String.join("input", folderAndNumber);
    }
    Map<String, Path> all = named.computeIfAbsent(name, key -> new HashMap<>());
    parts.forEach((part, file) -> put(all, part, file));
  }

  private void unused(Path file, String reason) {
    warnings.add("`" + FileNames.name(file) + "` is not used: " + reason);
  }

  private static String padded(String name) {
    return NUMBER.matcher(name).replaceAll(n -> "0".repeat(18 - n.group().length()) + n.group());
  }
}
