package dev.dasm.grade.course;

import dev.dasm.dialect.Dialect;
import dev.dasm.grade.intake.SourceNames;
import dev.dasm.grade.intake.SubmittedFile;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.Heap;
import dev.dasm.toolchain.Recogniser;
import dev.dasm.toolchain.SettingException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds one file of a submission with the teacher's companions, and with those of the submission's
 * other files that define a name which it lacks.
 */
final class Linker {
  /** Enough for any real project, and an end to the search in a heap of files. */
  private static final int MAX_BUILDS = 256;

  private final Assignment assignment;
  private final ConfinedLoader loader;
  private final List<SubmittedFile> libraries;
  private final List<SourceFile> companions;
  private final Map<List<SourceFile>, TrialBuild> trials = new HashMap<>();
  private final Map<SubmittedFile, TrialBuild> linked = new HashMap<>();
  private final boolean hasDriver;

  /**
   * Makes a linker.
   *
   * @param libraries the files that may be linked, the likeliest first; at least one
   */
  Linker(Assignment assignment, ConfinedLoader loader, List<SubmittedFile> libraries) {
    this.assignment = assignment;
    this.loader = loader;
    this.libraries = libraries;
    this.companions = loader.placeCompanions(libraries.get(0));
    this.hasDriver = !companions.isEmpty() && companions().hasMainLabel();
  }

  /** Whether the program starts in one of the teacher's files. */
  boolean hasDriver() {
    return hasDriver;
  }

  /** The build of the teacher's files by themselves. There must be some. */
  TrialBuild companions() {
    return build(companions);
  }

  /** The build of one file by itself. */
  TrialBuild alone(SubmittedFile file) {
    try {
      return build(List.of(loader.source(file)));
    } catch (Mistake unreadable) {
      return new TrialBuild(List.of(), unused -> Build.failed(unreadable.diagnostic()));
    }
  }

  /** Whether a file marks where to start, or is in a language that needs no such mark. */
  boolean hasEntry(SubmittedFile file) {
    Dialect dialect = dialectOf(alone(file).files());
    return dialect == null || dialect.entryLine() == null || alone(file).hasMainLabel();
  }

  /** The build of a file with all that it needs. */
  TrialBuild link(SubmittedFile root) {
    TrialBuild program = linked.get(root);
    if (program == null) {
      program = withLibraries(withCompanions(root));
      linked.put(root, program);
    }
    return program;
  }

  /** A program that lacks an entry, built with an empty one so that its routines can be called. */
  TrialBuild withEmptyEntry(TrialBuild program) {
    Dialect dialect = dialectOf(program.files());
    String entry = dialect == null ? null : dialect.entryLine();
    if (dialect == null || entry == null || program.hasMainLabel()) {
      return program;
    }
    SourceFile file = new SourceFile("entry" + dialect.extensions().get(0), entry);
    return withLibraries(build(join(program.files(), List.of(file))));
  }

  /** The warnings that take a search, for a build that succeeded. */
  List<Diagnostic> warnings(TrialBuild program) {
    return builder(program.files(), CrossReferences.IGNORED)
        .withWarnings()
        .build(program.files(), null)
        .diagnostics();
  }

  /** Whether Java's heap ran out in any build, which may then have misled the search. */
  boolean ranOutOfHeap() {
    return trials.values().stream()
        .flatMap(trial -> trial.build().diagnostics().stream())
        .anyMatch(Heap::ranOut);
  }

  /**
   * The file with the entry goes last, where it sees the others' macros and cannot run on into
   * them.
   */
  private TrialBuild withCompanions(SubmittedFile root) {
    List<SourceFile> own = alone(root).files();
    if (companions.isEmpty() || own.isEmpty()) {
      return alone(root);
    }
    Dialect wanted = Objects.requireNonNull(dialectOf(companions));
    if (!mayBeIn(wanted, root)) {
      String reason = "this assignment is in " + wanted.title() + ", and this file is not";
      return new TrialBuild(
          List.of(), unused -> Build.failed(Diagnostic.error(own.get(0).top(), reason)));
    }
    if (!hasDriver) {
      return build(join(companions, own));
    }
    return companions().used().containsAll(own) ? companions() : build(join(own, companions));
  }

  private TrialBuild withLibraries(TrialBuild start) {
    Dialect dialect = dialectOf(start.files());
    TrialBuild program = start;
    while (dialect != null && dialect.linksFiles()) {
      TrialBuild larger = withOneLibrary(program, dialect);
      if (larger == null) {
        break;
      }
      program = larger;
    }
    return program;
  }

  /** A program with one more file. Of several such, the least is the best. */
  private record Extension(TrialBuild program, boolean useless, long spareness, long errors) {
    static final Comparator<Extension> ORDER =
        Comparator.comparing(Extension::useless)
            .thenComparing(Extension::spareness)
            .thenComparing(Extension::errors);
  }

  /**
   * The program with one more file, or null if none defines what it lacks. A file that mends no
   * error is still taken, for the sake of the message: its name is private, say.
   */
  private @Nullable TrialBuild withOneLibrary(TrialBuild program, Dialect dialect) {
    Set<String> words = program.undefinedWords();
    List<String> routines =
        assignment.calledLabels().stream().filter(label -> !program.definesRoutine(label)).toList();
    if (words.isEmpty() && routines.isEmpty()) {
      return null;
    }
    List<Extension> extensions = new ArrayList<>();
    for (SubmittedFile file : libraries) {
      if (!mayBeIn(dialect, file) || loader.isAmong(file, program.used())) {
        continue;
      }
      TrialBuild library = alone(file);
      boolean hasRoutine = routines.stream().anyMatch(library::definesRoutine);
      if (!library.hasMainLabel() && (hasRoutine || words.stream().anyMatch(library::defines))) {
        TrialBuild larger = build(join(library.files(), program.files()));
        extensions.add(
            new Extension(
                larger,
                !hasRoutine && !larger.mendsAnErrorOf(program),
                FileRoles.spareness(file, libraries),
                larger.errors().count()));
      }
    }
    return extensions.stream().min(Extension.ORDER).map(Extension::program).orElse(null);
  }

  private TrialBuild build(List<SourceFile> files) {
    TrialBuild trial = trials.get(files);
    if (trial == null) {
      if (trials.size() == MAX_BUILDS) {
        throw new NoProgramException("there are too many files to tell which belong together");
      }
      trial = new TrialBuild(files, references -> build(files, references));
      trials.put(files, trial);
    }
    return trial;
  }

  private Build build(List<SourceFile> files, CrossReferences references) {
    Span top = files.get(files.size() - 1).top();
    if (files.stream().mapToLong(file -> file.text().length()).sum() > ConfinedLoader.MAX_BYTES) {
      return Build.failed(Diagnostic.error(top, ConfinedLoader.TOO_LARGE));
    }
    try {
      return builder(files, references).build(files, null);
    } catch (SettingException forAnotherDialect) {
      return Build.failed(Diagnostic.error(top, String.valueOf(forAnotherDialect.getMessage())));
    }
  }

  private Builder builder(List<SourceFile> files, CrossReferences references) {
    BuildSettings settings = assignment.settings();
    // The first file may be too short to tell its language by.
    return new Builder(
        files.size() == 1 ? settings : settings.withDialect(dialectOf(files)), loader, references);
  }

  /** The dialect of a program, or null if that is unclear. */
  private @Nullable Dialect dialectOf(List<SourceFile> files) {
    if (assignment.settings().dialect() != null || files.isEmpty()) {
      return assignment.settings().dialect();
    }
    try {
      return Recogniser.recognise(
          files.containsAll(companions) && !companions.isEmpty()
              ? companions.get(0)
              : files.get(files.size() - 1));
    } catch (Mistake unclear) {
      return null;
    }
  }

  private boolean mayBeIn(Dialect dialect, SubmittedFile file) {
    Dialect named = Dialects.ofFile(SourceNames.withoutTxt(file.name()));
    return assignment.settings().dialect() != null || named == null || named.equals(dialect);
  }

  private static List<SourceFile> join(List<SourceFile> first, List<SourceFile> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
