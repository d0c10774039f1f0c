package dev.dasm.grade.course;

import dev.dasm.grade.Folders;
import dev.dasm.grade.Json;
import dev.dasm.options.Words;
import dev.dasm.source.Encoding;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A folder of cases. The files of one case share a name, and differ in their extensions. */
public final class Cases {
  private static final Pattern FILE =
      Pattern.compile("(.+)\\.(ans|out|state|in|args|points)", Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

  private final Path directory;
  private final Comparison comparison;
  private final List<Case> cases = new ArrayList<>();
  private final Set<Path> files = new HashSet<>();
  private final List<String> incomplete = new ArrayList<>();

  private Cases(Path directory, Comparison comparison) {
    this.directory = directory;
    this.comparison = comparison;
  }

  /**
   * Reads them.
   *
   * @throws IOException with a message for the user, also if there are none
   * @throws Mistake if one is malformed
   */
  public static Cases read(Path folder, Path directory, Comparison comparison) throws IOException {
    Cases cases = new Cases(directory, comparison);
    for (Map.Entry<String, Map<String, Path>> parts : cases.group(folder).entrySet()) {
      cases.add(parts.getKey(), parts.getValue());
    }
    if (cases.cases.isEmpty()) {
      throw new IOException(
          "there is no case in `"
              + FileNames.name(folder)
              + "`; one is NAME.ans, NAME.out or NAME.state");
    }
    return cases;
  }

  /** The names that have files, but none that says what to expect. */
  public List<String> incomplete() {
    return incomplete;
  }

  /** The characters in the longest answer. */
  public long longestAnswer() {
    return cases.stream()
        .mapToLong(c -> c.answer() == null ? 0 : c.answer().length())
        .max()
        .orElse(0);
  }

  List<Case> all() {
    return cases;
  }

  Comparison comparison() {
    return comparison;
  }

  /** The real paths of their files, which no submission may read. */
  Set<Path> files() {
    return files;
  }

  /** The files of each case by extension, with case 2 before case 10. */
  private Map<String, Map<String, Path>> group(Path folder) throws IOException {
    Map<String, Map<String, Path>> groups =
        new TreeMap<>(Comparator.comparing(Cases::padded).thenComparing(Comparator.naturalOrder()));
    try {
      for (Path file : Folders.list(directory.resolve(folder))) {
        Matcher name = FILE.matcher(FileNames.name(file.getFileName()));
        if (name.matches() && Files.isRegularFile(file)) {
          files.add(file.toRealPath());
          groups
              .computeIfAbsent(name.group(1), stem -> new HashMap<>())
              .put(name.group(2).toLowerCase(Locale.ROOT), folder.resolve(file.getFileName()));
        }
      }
    } catch (IOException e) {
      throw FileErrors.unreadable(folder, e);
    }
    return groups;
  }

  private static String padded(String name) {
    return NUMBER.matcher(name).replaceAll(n -> "0".repeat(18 - n.group().length()) + n.group());
  }

  private void add(String name, Map<String, Path> parts) throws IOException {
    Path answer = parts.getOrDefault("ans", parts.get("out"));
    Path input = parts.get("in");
    SourceFile state = text(parts.get("state"));
    SourceFile args = text(parts.get("args"));
    SourceFile points = text(parts.get("points"));
    if (answer == null && state == null) {
      incomplete.add(name);
      return;
    }
    cases.add(
        new Case(
            name,
            input == null ? new byte[0] : comparison.decode(bytes(input)),
            args == null ? List.of() : Words.split(args.text(), firstLine(args)),
            answer == null ? null : comparison.canonical(comparison.decode(bytes(answer))),
            state == null ? Map.of() : Json.object(state.text(), firstLine(state)),
            points == null ? BigDecimal.ONE : weight(points)));
  }

  private static BigDecimal weight(SourceFile file) {
    String number = file.text().strip();
    if (!number.matches("[0-9]+\\.?[0-9]*|\\.[0-9]+")) {
      throw new Mistake(
          firstLine(file), "this is not a number of points", "write one such as 2 or 0.5");
    }
    return new BigDecimal(number);
  }

  private static Span firstLine(SourceFile file) {
    return file.span(0, file.endOfLine(0));
  }

  private @Nullable SourceFile text(@Nullable Path file) throws IOException {
    return file == null ? null : Encoding.decode(FileNames.name(file), bytes(file));
  }

  private byte[] bytes(Path file) throws IOException {
    try {
      return Files.readAllBytes(directory.resolve(file));
    } catch (IOException e) {
      throw FileErrors.unreadable(file, e);
    }
  }
}
