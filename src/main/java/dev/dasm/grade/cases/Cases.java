package dev.dasm.grade.cases;

import dev.dasm.grade.CaseSummary;
import dev.dasm.grade.Diff;
import dev.dasm.grade.Json;
import dev.dasm.grade.SafeText;
import dev.dasm.options.Words;
import dev.dasm.source.Encoding;
import dev.dasm.source.Excerpts;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.toolchain.RoutineCall;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A folder of cases. The files of one case share a name, and differ in their extensions. */
public final class Cases {
  private static final Pattern HIDDEN = Pattern.compile("(?is)(?:.*/)?(?:secret|hidden)/.*");

  /** As much of a case's input as a student is shown. */
  private static final int MAX_INPUT_SHOWN = 4096;

  private final Path directory;
  private final String folderName;
  private final Comparison comparison;
  private final CaseFiles files;
  private final List<Case> cases = new ArrayList<>();
  private final List<String> warnings;

  private Cases(Path folder, Path directory, Comparison comparison, CaseFiles files) {
    this.directory = directory;
    this.folderName =
        String.valueOf(directory.resolve(folder).toAbsolutePath().normalize().getFileName());
    this.comparison = comparison;
    this.files = files;
    this.warnings = new ArrayList<>(files.warnings());
  }

  /**
   * Reads them.
   *
   * @param excluded the real paths of what is no case, such as the submissions
   * @throws IOException with a message for the user, also if there are none
   * @throws Mistake if one is malformed
   */
  public static Cases read(Path folder, Path directory, Comparison comparison, Set<Path> excluded)
      throws IOException {
    CaseFiles files = CaseFiles.under(folder, directory, excluded);
    Cases cases = new Cases(folder, directory, comparison, files);
    for (Map.Entry<String, Map<String, Path>> parts : files.byCase().entrySet()) {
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

  public List<Case> all() {
    return cases;
  }

  /** The files that are not used, and the cases that cannot do their job. */
  public List<String> warnings() {
    return warnings;
  }

  /** The characters in the longest answer. */
  public long longestAnswer() {
    return cases.stream()
        .mapToLong(c -> c.answer() == null ? 0 : c.answer().length())
        .max()
        .orElse(0);
  }

  /** The labels that cases call. */
  public List<String> calledLabels() {
    return cases.stream()
        .map(Case::call)
        .filter(Objects::nonNull)
        .map(RoutineCall::label)
        .distinct()
        .toList();
  }

  public Comparison comparison() {
    return comparison;
  }

  /** The real paths of their files, which no submission may read. */
  public Set<Path> files() {
    return files.realPaths();
  }

  private void add(String name, Map<String, Path> parts) throws IOException {
    Path answerFile = parts.get("ans");
    Path inputFile = parts.get("in");
    SourceFile state = text(parts.get("state"));
    if (answerFile == null && state == null) {
      List<String> unused = parts.values().stream().map(FileNames::name).sorted().toList();
      warnings.add(
          "the case `%s` is left out: it has `%s`, but no .ans, .out or .state"
              .formatted(name, String.join("`, `", unused)));
      return;
    }
    SourceFile args = text(parts.get("args"));
    SourceFile points = text(parts.get("points"));
    SourceFile call = text(parts.get("call"));
    byte[] input = inputFile == null ? new byte[0] : comparison.decode(bytes(inputFile));
    String answer =
        answerFile == null ? null : comparison.canonical(comparison.decode(bytes(answerFile)));
    if (answer != null && state == null && comparison.ignoresAllOf(answer)) {
      warnings.add(
          "the answer of the case `" + name + "` has no number, so any output without one passes");
    }
    cases.add(
        new Case(
            new CaseSummary(
                name,
                points == null ? BigDecimal.ONE : weight(points),
                HIDDEN.matcher(folderName + "/" + name).matches(),
                given("call", call) + given("arguments", args) + given(input)),
            input,
            args == null ? List.of() : Words.split(args.text(), firstLine(args)),
            call == null ? null : CallFile.read(call.text(), firstLine(call)),
            answer,
            state == null ? Map.of() : Json.object(state.text(), firstLine(state))));
  }

  private static String given(String title, @Nullable SourceFile file) {
    return file == null ? "" : SafeText.excerpt(title + ": " + file.text().strip()) + "\n";
  }

  private static String given(byte[] input) {
    String start = Diff.text(Arrays.copyOf(input, Math.min(input.length, MAX_INPUT_SHOWN)));
    String rest = input.length > MAX_INPUT_SHOWN ? Excerpts.ELLIPSIS : "";
    return input.length == 0 ? "" : "input:\n" + SafeText.excerpt(start + rest).indent(2);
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
