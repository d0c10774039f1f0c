package dev.dasm.grade.course;

import dev.dasm.dialect.Dialect;
import dev.dasm.grade.GradedWork;
import dev.dasm.grade.SafeText;
import dev.dasm.grade.intake.SourceNames;
import dev.dasm.grade.intake.Submission;
import dev.dasm.grade.intake.SubmissionFiles;
import dev.dasm.grade.intake.SubmittedFile;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.source.Mistake;
import dev.dasm.toolchain.Dialects;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the sources among a submission's files, and builds the program that they hold. */
final class SubmissionBuilder {
  /** Each is built by itself, so of more than this only the likeliest are looked at. */
  private static final int MAX_SOURCES = 64;

  /** A student reads no more warnings than this. */
  private static final int MAX_WARNINGS = 10;

  private final Assignment assignment;
  private final Submission submission;
  private final List<SubmittedFile> files;
  private final List<String> problems;
  private final ConfinedLoader loader;

  SubmissionBuilder(
      Assignment assignment,
      Submission submission,
      SubmissionFiles contents,
      Predicate<Path> mayRead) {
    this.assignment = assignment;
    this.submission = submission;
    this.files = contents.files();
    this.problems = contents.problems();
    this.loader = new ConfinedLoader(submission, files, assignment, mayRead);
  }

  BuiltSubmission build() {
    Linker linker = null;
    try {
      List<SubmittedFile> sources = sources();
      List<SubmittedFile> candidates = candidates(sources);
      linker = new Linker(assignment, loader, likeliest(sources, candidates));
      SubmittedFile root = new ProgramChooser(assignment, loader, linker, candidates).choose();
      return built(root, sources, linker);
    } catch (NoProgramException e) {
      String reason =
          String.join("\n", Stream.concat(Stream.of(e.getMessage()), problems.stream()).toList());
      return BuiltSubmission.failed(submission, reason, linker != null && linker.ranOutOfHeap());
    }
  }

  /** The files named as sources. Content decides only if none of those could be the program. */
  private List<SubmittedFile> sources() {
    if (submission.kind() == Submission.Kind.FILE) {
      return files;
    }
    List<SubmittedFile> own = files.stream().filter(file -> !isReplaced(file)).toList();
    List<SubmittedFile> named =
        own.stream()
            .filter(file -> SourceNames.isSource(file.name()) || isMain(file, false))
            .toList();
    if (assignment.main() == null
        && named.stream().anyMatch(file -> !FileRoles.isExample(file) && hasCode(file))) {
      return named;
    }
    Stream<SubmittedFile> recognised =
        own.stream()
            .filter(
                file -> !SourceNames.isSource(file.name()) && !SourceNames.isDocument(file.name()))
            .filter(file -> assignment.main() == null || isMain(file, true))
            .limit(MAX_SOURCES)
            .filter(file -> file.readsAsSource(assignment.settings()));
    return Stream.concat(named.stream(), recognised).distinct().toList();
  }

  /** Whether a file is the student's copy of one of the teacher's companions. */
  private boolean isReplaced(SubmittedFile file) {
    return assignment.companions().stream()
        .anyMatch(given -> SourceNames.isVersionOf(file.name(), given.name()));
  }

  /** Whether {@code --main} names a file: by its name or the end of its path, or by its stem. */
  private boolean isMain(SubmittedFile file, boolean byStem) {
    String main = assignment.main();
    if (main == null) {
      return false;
    }
    int slash = main.lastIndexOf('/') + 1;
    String folder = ("/" + file.folder()).toLowerCase(Locale.ROOT);
    String name = main.substring(slash);
    return folder.endsWith("/" + main.substring(0, slash).toLowerCase(Locale.ROOT))
        && (SourceNames.isVersionOf(file.name(), name)
            || (byStem && SourceNames.isVersionOf(SourceNames.stem(file.name()), name)));
  }

  /** The sources that may be the program. */
  private List<SubmittedFile> candidates(List<SubmittedFile> sources) {
    String main = submission.kind() == Submission.Kind.FILE ? null : assignment.main();
    boolean namesFolder = main != null && main.contains("/");
    List<SubmittedFile> candidates =
        sources.stream()
            .filter(
                file ->
                    (main == null || isMain(file, true))
                        && (namesFolder || !FileRoles.isExample(file)))
            .toList();
    if (candidates.isEmpty()) {
      throw new NoProgramException(whyNone(main, sources));
    }
    candidates = likeliest(candidates, List.of());
    List<SubmittedFile> written =
        candidates.size() == 1 ? candidates : candidates.stream().filter(this::hasCode).toList();
    return written.isEmpty() ? candidates.subList(0, 1) : written;
  }

  private String whyNone(@Nullable String main, List<SubmittedFile> sources) {
    String lack = main == null ? "there is no program" : "there is no `" + main + "`";
    if (!sources.isEmpty() && sources.stream().allMatch(FileRoles::isExample)) {
      return lack + " outside a folder of examples: " + NoProgramException.names(sources);
    }
    if (files.isEmpty()) {
      return lack + (problems.isEmpty() ? ": no file was handed in" : " that can be read");
    }
    return lack + " among the files handed in: " + NoProgramException.names(files);
  }

  /**
   * The first {@link #MAX_SOURCES}, with copies and examples last, and {@code first}'s folder
   * first.
   */
  private static List<SubmittedFile> likeliest(
      List<SubmittedFile> sources, List<SubmittedFile> first) {
    if (sources.size() == 1) {
      return sources;
    }
    List<SubmittedFile> originals = sources.subList(0, Math.min(sources.size(), MAX_SOURCES));
    Map<SubmittedFile, Long> spareness = new HashMap<>();
    sources.forEach(file -> spareness.put(file, FileRoles.spareness(file, originals)));
    return sources.stream()
        .sorted(
            Comparator.comparing(FileRoles::isExample)
                .thenComparing(file -> spareness.getOrDefault(file, 0L))
                .thenComparing(
                    file -> first.isEmpty() || !file.folder().equals(first.get(0).folder()))
                .thenComparing(file -> !FileRoles.isNamedMain(file)))
        .limit(MAX_SOURCES)
        .toList();
  }

  /** Whether a file has more than blanks and comments. One that cannot be read counts as code. */
  private boolean hasCode(SubmittedFile file) {
    try {
      return loader
          .source(file)
          .text()
          .lines()
          .map(String::strip)
          .anyMatch(
              line ->
                  !line.isEmpty()
                      && Dialects.ALL.stream()
                          .map(Dialect::lineComment)
                          .noneMatch(line::startsWith));
    } catch (Mistake unreadable) {
      return true;
    }
  }

  private BuiltSubmission built(SubmittedFile root, List<SubmittedFile> sources, Linker linker) {
    TrialBuild program = linker.link(root);
    TrialBuild routines =
        assignment.calledLabels().isEmpty() ? program : linker.withEmptyEntry(program);
    List<String> notes = new ArrayList<>(submission.notes());
    notes.addAll(problems);
    List<SubmittedFile> unused =
        sources.stream()
            .filter(file -> !file.equals(root) && !loader.isAmong(file, routines.used()))
            .toList();
    if (!unused.isEmpty()) {
      notes.add("not graded: " + NoProgramException.names(unused));
    }
    List<SubmittedFile> replaced = files.stream().filter(this::isReplaced).toList();
    if (!replaced.isEmpty() && !replaced.contains(root)) {
      notes.add("replaced by the teacher's own: " + NoProgramException.names(replaced));
    }
    String warnings =
        assignment.warnings() && routines.succeeded()
            ? linker.warnings(routines).stream()
                .filter(
                    warning ->
                        files.stream()
                            .anyMatch(file -> loader.isAmong(file, List.of(warning.span().file()))))
                .limit(MAX_WARNINGS)
                .map(warning -> SafeText.excerpt(DiagnosticRenderer.render(warning)) + "\n")
                .collect(Collectors.joining())
            : "";
    BuiltSubmission.Outcome callable = BuiltSubmission.Outcome.of(routines.build());
    return new BuiltSubmission(
        new GradedWork(
            root.upload().title(),
            submission.student(),
            submission.folder(),
            root.path(),
            notes,
            callable.error(),
            warnings),
        BuiltSubmission.Outcome.of(program.build()),
        callable,
        linker.ranOutOfHeap());
  }
}
