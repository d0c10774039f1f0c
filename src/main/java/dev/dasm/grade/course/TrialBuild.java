package dev.dasm.grade.course;

import dev.dasm.image.Symbol;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Build;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A build of some of a submission's files, and what it showed, whether or not it succeeded. */
final class TrialBuild implements CrossReferences {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\d_.@-]+");

  private final List<SourceFile> files;
  private final Set<SourceFile> used = new HashSet<>();
  private final Set<String> names = new HashSet<>();
  private final Build build;
  private boolean hasMainLabel;

  /** Builds files, with {@code build} given the listener to hand to the builder. */
  TrialBuild(List<SourceFile> files, Function<CrossReferences, Build> build) {
    this.files = files;
    used.addAll(files);
    this.build = build.apply(this);
  }

  @Override
  public void defined(Kind kind, String name, Span definition) {
    names.add(name);
    hasMainLabel |= kind == Kind.LABEL && name.equalsIgnoreCase("main");
  }

  @Override
  public void included(Span use, SourceFile file) {
    used.add(file);
  }

  Build build() {
    return build;
  }

  /** The files that it was given, in their order. */
  List<SourceFile> files() {
    return files;
  }

  /** Those, and the files that they include. */
  Set<SourceFile> used() {
    return used;
  }

  boolean succeeded() {
    return build.executable() != null;
  }

  boolean hasMainLabel() {
    return hasMainLabel;
  }

  /** Whether it defines a label, a variable or a macro. */
  boolean defines(String name) {
    return names.contains(name);
  }

  /** As {@link #defines}, but in any of the spellings that a case may call a label by. */
  boolean definesRoutine(String label) {
    return names.stream().anyMatch(name -> Symbol.isLabelSpelling(label, name));
  }

  /** The words in its faulty lines that it does not define. Another file may. */
  Set<String> undefinedWords() {
    return errors()
        .map(error -> error.span().file().lineText(error.span().line()))
        .flatMap(line -> WORD.matcher(line).results().map(MatchResult::group))
        .flatMap(word -> Stream.concat(Stream.of(word), Stream.of(word.split("-"))))
        .filter(word -> !names.contains(word))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Whether it is rid of an error that an earlier build had. */
  boolean mendsAnErrorOf(TrialBuild earlier) {
    Set<String> own = errors().map(TrialBuild::identity).collect(Collectors.toSet());
    return earlier.errors().map(TrialBuild::identity).anyMatch(error -> !own.contains(error));
  }

  /** The errors in its lines, as opposed to a missing entry. */
  Stream<Diagnostic> errors() {
    return build.diagnostics().stream().filter(each -> each.isError() && !each.isNoEntry());
  }

  private static String identity(Diagnostic error) {
    return error.span().location() + error.message();
  }
}
