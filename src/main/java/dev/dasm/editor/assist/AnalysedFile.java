package dev.dasm.editor.assist;

import dev.dasm.dialect.Dialect;
import dev.dasm.editor.Formatter;
import dev.dasm.ir.Assembly;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Syntax;
import dev.dasm.toolchain.BuildSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file with the builds of the programs that it belongs to. It answers an editor's questions:
 *
 * <pre>{@code
 * AnalysedFile analysed = AnalysedFile.of(dialect, file, List.of(), settings, loader);
 * Hovers.at(analysed, offset);
 * Completions.at(analysed, offset);
 * Problems.of(analysed);
 * Highlighting.of(analysed);
 * analysed.formatted(file.text());
 * }</pre>
 *
 * Offsets count the UTF-16 units of {@link SourceFile#text}. Make a new one after each edit.
 */
public record AnalysedFile(SourceFile file, List<AnalysedProgram> programs, LexemeCache lexicon) {
  /** Builds a file together with {@code linked}. Includes are read through {@code loader}. */
  public static AnalysedFile of(
      Dialect dialect,
      SourceFile file,
      List<SourceFile> linked,
      BuildSettings settings,
      SourceLoader loader) {
    return new AnalysedFile(
        file,
        List.of(new AnalysedProgram(dialect, file, linked, settings, loader)),
        new LexemeCache());
  }

  /** The first of its programs, for a question that needs only one answer. */
  public AnalysedProgram program() {
    return programs.get(0);
  }

  public Dialect dialect() {
    return program().dialect();
  }

  public Syntax syntax() {
    return lexicon.syntax(dialect());
  }

  public List<List<Lexeme>> lines() {
    return lexicon.lines(file(), dialect());
  }

  /** The names of all its programs together. */
  public NameIndex names() {
    return NameIndex.union(programs.stream().map(program -> program.names(lexicon)).toList());
  }

  /** The dialect's own word for what a name is. */
  public String noun(CrossReferences.Kind kind) {
    Assembly assembly = program().assembly();
    Assembly.Naming naming = assembly == null ? Assembly.Naming.PLAIN : assembly.naming();
    return switch (kind) {
      case LABEL -> naming.labelNoun();
      case DATA -> naming.dataNoun();
      case VARIABLE -> "variable";
      case MACRO -> "macro";
    };
  }

  /** False for text that a build makes up, such as the macros of {@code -D}. */
  public boolean isFile(SourceFile source) {
    return programs.stream().anyMatch(program -> program.files().contains(source));
  }

  /**
   * The file in its dialect's style, or null if it has syntax errors.
   *
   * @param text the file's text with the editor's own line ends, which are kept
   */
  public @Nullable String formatted(String text) {
    return program().syntaxErrors(syntax(), file).isEmpty()
        ? Formatter.format(syntax(), text)
        : null;
  }

  /** The lexemes of the line that an offset is in. */
  List<Lexeme> lineAt(int offset) {
    int start = file().lineStart(file().lineOf(offset));
    int end = file().endOfLine(offset);
    return lines().stream()
        .filter(line -> line.get(0).start() <= end && line.get(line.size() - 1).end() >= start)
        .findFirst()
        .orElse(List.of());
  }

  /** The word under a cursor, or else the one that ends there. */
  @Nullable Lexeme wordAt(int offset) {
    return lineAt(offset).stream()
        .filter(
            lexeme -> lexeme.role() != Lexeme.Role.OTHER && touches(lexeme.span(), file(), offset))
        .reduce((left, right) -> right)
        .orElse(null);
  }

  /** Whether a cursor is in a span or at either end of it. */
  static boolean touches(Span span, SourceFile file, int offset) {
    return span.file().equals(file) && span.start() <= offset && offset <= span.end();
  }
}
