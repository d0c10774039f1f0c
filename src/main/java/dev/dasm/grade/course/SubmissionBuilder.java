package dev.dasm.grade.course;

import dev.dasm.BuildException;
import dev.dasm.Program;
import dev.dasm.dialect.Dialect;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.Recogniser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out which files of a submission make its program, and builds that. */
final class SubmissionBuilder {
  /** Each is built once by itself, so there must not be very many. */
  private static final int MAX_SOURCES = 64;

  private final Submission submission;
  private final BuildSettings settings;
  private final SourceLoader loader;

  SubmissionBuilder(Roster roster, Submission submission) {
    this.submission = submission;
    this.settings = roster.settings();
    this.loader = new ConfinedLoader(roster, submission);
  }

  /**
   * Builds it.
   *
   * @throws IOException if it has no program that can be read, with a message for the user
   */
  Program build() throws IOException, BuildException {
    try {
      List<SourceFile> files = new ArrayList<>();
      for (Path path : paths()) {
        files.add(load(path));
      }
      return Program.of(build(files.size() == 1 ? files : choose(files), CrossReferences.IGNORED));
    } catch (Mistake mistake) {
      return Program.of(Build.failed(mistake.diagnostic()));
    }
  }

  private Build build(List<SourceFile> files, CrossReferences references) {
    return new Builder(settings, loader, references).build(files, null);
  }

  private List<Path> paths() throws IOException {
    Path path = submission.path();
    if (Files.isSymbolicLink(submission.real())) {
      throw new IOException(
          "`" + FileNames.name(path) + "` is a link, which could lead to another's work");
    }
    if (!Files.isDirectory(submission.real())) {
      return List.of(path);
    }
    List<Path> sources;
    try {
      sources = SourceSearch.under(submission.real(), settings);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
    if (sources.isEmpty()) {
      throw new IOException("there is no program in `" + FileNames.name(path) + "`");
    }
    if (sources.size() > MAX_SOURCES) {
      throw new IOException(
          "`" + FileNames.name(path) + "` has more than " + MAX_SOURCES + " source files");
    }
    return sources.stream().map(path::resolve).toList();
  }

  private SourceFile load(Path path) throws IOException {
    try {
      return loader.load(path);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  /** Of several sources, those to build. One that is named {@code main} settles any doubt. */
  private List<SourceFile> choose(List<SourceFile> files) throws IOException {
    SourceFile main =
        files.stream().filter(SubmissionBuilder::isNamedMain).findFirst().orElse(null);
    Dialect dialect = dialectOf(main != null ? main : files.get(0));
    List<SourceFile> alike = files.stream().filter(file -> mayBeIn(dialect, file)).toList();
    if (main == null && (!dialect.linksFiles() || alike.size() < files.size())) {
      throw new IOException(
          "`"
              + FileNames.name(submission.path())
              + "` has several programs; name the one to grade `main`");
    }
    return main != null && !dialect.linksFiles() ? List.of(main) : linked(alike, main);
  }

  /**
   * The files that no other includes. The one with the entry goes last, where it sees the others'
   * macros and cannot run on into their code.
   */
  private List<SourceFile> linked(List<SourceFile> files, @Nullable SourceFile main) {
    List<Survey> surveys = files.stream().map(this::survey).toList();
    boolean mainStarts = surveys.stream().anyMatch(s -> s.file.equals(main) && s.hasEntry);
    List<SourceFile> roots =
        surveys.stream()
            .filter(one -> surveys.stream().noneMatch(other -> other.encloses(one)))
            .filter(one -> !mainStarts || !one.hasEntry || one.file.equals(main))
            .sorted(Comparator.comparing(one -> one.hasEntry))
            .map(one -> one.file)
            .toList();
    return roots.isEmpty() ? List.of(main != null ? main : files.get(0)) : roots;
  }

  private Survey survey(SourceFile file) {
    Survey survey = new Survey(file);
    build(List.of(file), survey);
    return survey;
  }

  private Dialect dialectOf(SourceFile file) {
    return settings.dialect() != null ? settings.dialect() : Recogniser.recognise(file);
  }

  private boolean mayBeIn(Dialect dialect, SourceFile file) {
    Dialect named = Dialects.ofFile(file.name());
    return settings.dialect() != null || named == null || named.equals(dialect);
  }

  private static boolean isNamedMain(SourceFile file) {
    return file.name().matches("(?is).*[/\\\\]main\\.[^/\\\\]*");
  }

  /** What building a file by itself shows, whether or not that succeeds. */
  private static final class Survey implements CrossReferences {
    final SourceFile file;
    final Set<Path> includes = new HashSet<>();
    boolean hasEntry;

    Survey(SourceFile file) {
      this.file = file;
    }

    @Override
    public void defined(Kind kind, String name, Span definition) {
      hasEntry |= kind == Kind.LABEL && name.equalsIgnoreCase("main");
    }

    @Override
    public void included(Span use, SourceFile other) {
      includes.add(normal(other));
    }

    boolean encloses(Survey other) {
      return !equals(other) && includes.contains(normal(other.file));
    }

    private static Path normal(SourceFile source) {
      return FileNames.path(source.name()).normalize();
    }
  }
}
