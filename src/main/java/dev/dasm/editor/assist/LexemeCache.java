package dev.dasm.editor.assist;

import dev.dasm.dialect.Dialect;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Syntax;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The lexemes of each file, kept until it changes. */
public final class LexemeCache {
  private final Map<Dialect, Syntax> syntaxes = new HashMap<>();
  private final Map<String, LexedFile> byName = new HashMap<>();

  private record LexedFile(
      SourceFile file, Dialect dialect, List<List<Lexeme>> lines, Set<String> exports) {}

  Syntax syntax(Dialect dialect) {
    return syntaxes.computeIfAbsent(dialect, Dialect::syntax);
  }

  List<List<Lexeme>> lines(SourceFile file, Dialect dialect) {
    return entry(file, dialect).lines;
  }

  /** The names that a file offers to those that it is linked with. */
  public Set<String> exports(SourceFile file, Dialect dialect) {
    return entry(file, dialect).exports;
  }

  public void clear() {
    byName.clear();
  }

  private LexedFile entry(SourceFile file, Dialect dialect) {
    LexedFile entry = byName.get(file.name());
    if (entry == null || !entry.file.equals(file) || !entry.dialect.equals(dialect)) {
      Syntax syntax = syntax(dialect);
      List<List<Lexeme>> lines = syntax.lines(file);
      Set<String> exports =
          lines.stream()
              .filter(syntax::exports)
              .flatMap(List::stream)
              .filter(lexeme -> lexeme.defines() != null)
              .map(Lexeme::text)
              .collect(Collectors.toSet());
      entry = new LexedFile(file, dialect, lines, exports);
      byName.put(file.name(), entry);
    }
    return entry;
  }
}
