package dev.dasm.editor.lsp;

import dev.dasm.dialect.Dialect;
import dev.dasm.editor.assist.AnalysedFile;
import dev.dasm.editor.assist.AnalysedProgram;
import dev.dasm.editor.assist.LexemeCache;
import dev.dasm.editor.assist.NameIndex;
import dev.dasm.options.StatedArguments;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.FileNames;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Recogniser;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/**
 * Finds the programs that a file belongs to, without a project file. A file that another includes
 * or links is checked as part of that program. To save time, a nearby file is built only if its
 * text mentions this file's name or a name that this file exports.
 */
final class ProgramFinder {
  private final Workspace workspace;
  private final LexemeCache lexicon;
  private final BuildSettings settings;
  private final Map<Key, AnalysedProgram> built = new HashMap<>();
  private final Set<Key> wanted = new HashSet<>();

  private record Key(Dialect dialect, SourceFile root, List<SourceFile> linked) {}

  ProgramFinder(Workspace workspace, LexemeCache lexicon, BuildSettings settings) {
    this.workspace = workspace;
    this.lexicon = lexicon;
    this.settings = settings;
  }

  /**
   * A document with its programs.
   *
   * @throws Mistake if its dialect is unclear
   */
  AnalysedFile view(OpenDocument document) {
    Dialect named = settings.dialect() == null ? document.namedDialect() : settings.dialect();
    AnalysedProgram own =
        program(named == null ? Recogniser.recognise(document.file()) : named, document.file());
    return new AnalysedFile(
        document.file(), own.dialect().linksFiles() ? programsOf(own) : List.of(own), lexicon);
  }

  /**
   * A view with every program that can see the name at a position, which may be in a shared file.
   */
  AnalysedFile widened(AnalysedFile view, Position position) {
    NameIndex names = view.names();
    Span place = names.at(view.file(), Positions.offset(view.file(), position));
    if (place == null || !view.dialect().linksFiles()) {
      return view;
    }
    Set<AnalysedProgram> programs = new LinkedHashSet<>(view.programs());
    names.family(place).stream()
        .map(Span::file)
        .distinct()
        .filter(Workspace::isFile)
        .forEach(file -> programs.addAll(programsOf(program(view.dialect(), file))));
    return new AnalysedFile(view.file(), List.copyOf(programs), lexicon);
  }

  /** The server's settings, without the options that a dialect does not have. */
  BuildSettings settingsFor(@Nullable Dialect named) {
    Dialect dialect = settings.dialect() == null ? named : settings.dialect();
    return dialect == null
        ? settings
        : StatedArguments.of(new SourceFile("empty", ""), dialect, settings).settings();
  }

  /** Drops the builds that nothing has asked for since the last call. */
  void sweep() {
    built.keySet().retainAll(wanted);
    wanted.clear();
  }

  private List<AnalysedProgram> programsOf(AnalysedProgram own) {
    SourceFile file = own.root();
    List<SourceFile> others = workspace.neighbours(file, own.dialect());
    List<AnalysedProgram> users = new ArrayList<>();
    Deque<AnalysedProgram> parts = new ArrayDeque<>(List.of(own));
    while (!parts.isEmpty() && !others.isEmpty()) {
      AnalysedProgram part = parts.remove();
      Set<String> clues =
          new HashSet<>(Set.of(FileNames.name(FileNames.path(part.root().name()).getFileName())));
      if (!part.hasEntry()) {
        clues.addAll(lexicon.exports(part.root(), own.dialect()));
      }
      for (Iterator<SourceFile> rest = others.iterator(); rest.hasNext(); ) {
        SourceFile other = rest.next();
        if (clues.stream().anyMatch(other.text()::contains)) {
          rest.remove();
          AnalysedProgram user = program(own.dialect(), other);
          parts.add(user);
          if (user.files().contains(file)) {
            users.add(user);
          }
        }
      }
    }
    users.add(0, own);
    List<AnalysedProgram> whole = users.stream().filter(each -> isWhole(each, users)).toList();
    return whole.isEmpty() ? List.of(own) : whole;
  }

  private static boolean isWhole(AnalysedProgram program, List<AnalysedProgram> all) {
    return program.hasEntry()
        || all.stream()
            .noneMatch(other -> !other.equals(program) && other.files().contains(program.root()));
  }

  /** The program that starts at a file, linked with those near it that export what it lacks. */
  private AnalysedProgram program(Dialect dialect, SourceFile root) {
    List<SourceFile> linked = new ArrayList<>();
    AnalysedProgram program = build(dialect, root, linked);
    while (dialect.linksFiles() && !program.statesFiles() && linked.addAll(providers(program))) {
      program = build(dialect, root, linked);
    }
    return program;
  }

  private List<SourceFile> providers(AnalysedProgram program) {
    // An unknown name is the whole text of its error's place.
    Set<String> missing =
        program.errors().stream()
            .map(Diagnostic::span)
            .map(Span::text)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.toCollection(HashSet::new));
    List<SourceFile> providers = new ArrayList<>();
    if (missing.isEmpty()) {
      return providers;
    }
    Dialect dialect = program.dialect();
    Path folder = FileNames.path(program.root().name()).getParent();
    List<SourceFile> near = workspace.neighbours(program.root(), dialect);
    near.removeAll(program.files());
    near.sort(Comparator.comparingInt(file -> FileNames.path(file.name()).getNameCount()));
    for (SourceFile file : near) {
      if (FileNames.path(file.name()).startsWith(folder)
          && missing.stream().anyMatch(file.text()::contains)
          && !Collections.disjoint(missing, lexicon.exports(file, dialect))
          && !(program.hasEntry() && build(dialect, file, List.of()).hasEntry())) {
        missing.removeAll(lexicon.exports(file, dialect));
        providers.add(file);
      }
    }
    return providers;
  }

  private AnalysedProgram build(Dialect dialect, SourceFile root, List<SourceFile> linked) {
    Key key = new Key(dialect, root, List.copyOf(linked));
    wanted.add(key);
    AnalysedProgram analysis = built.get(key);
    if (analysis == null || !analysis.isCurrent(workspace::find)) {
      analysis = new AnalysedProgram(dialect, root, linked, settings, workspace);
      built.put(key, analysis);
    }
    return analysis;
  }
}
