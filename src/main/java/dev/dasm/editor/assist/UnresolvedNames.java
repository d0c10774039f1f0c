package dev.dasm.editor.assist;

import dev.dasm.ir.Assembly;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Lexeme;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Links names to definitions by spelling where the build did not resolve them: on a half-typed
 * line, after a fatal error, in a macro that is never used, or in an {@code #if} branch that is not
 * taken.
 */
final class UnresolvedNames {
  private final AnalysedProgram program;
  private final NameIndex names;
  private final LexemeCache lexicon;
  private final Map<String, List<NameIndex.DefinedName>> bySpelling;
  private final boolean broken;

  UnresolvedNames(AnalysedProgram program, NameIndex names, LexemeCache lexicon) {
    this.program = program;
    this.names = names;
    this.lexicon = lexicon;
    this.broken = !program.errors().isEmpty();
    Assembly assembly = program.assembly();
    boolean ignoresCase = assembly != null && assembly.naming().ignoresCase();
    this.bySpelling = ignoresCase ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new HashMap<>();
  }

  void add() {
    names.definitions().forEach(this::remember);
    List<Lexeme> unknown =
        program.files().stream()
            .flatMap(file -> lexicon.lines(file, program.dialect()).stream())
            .flatMap(List::stream)
            .filter(lexeme -> lexeme.role() == Lexeme.Role.NAME && !names.knows(lexeme.span()))
            .toList();
    for (Lexeme lexeme : unknown) {
      CrossReferences.Kind kind = lexeme.defines();
      if (kind != null && nearest(lexeme) == null) {
        names.defined(kind, lexeme.text(), lexeme.span());
        remember(new NameIndex.DefinedName(kind, lexeme.text(), lexeme.span()));
      }
    }
    for (Lexeme lexeme : unknown) {
      NameIndex.DefinedName meant = names.knows(lexeme.span()) ? null : nearest(lexeme);
      // In a sound program, a variable that was not resolved is truly out of reach.
      if (meant != null && (broken || meant.kind() != CrossReferences.Kind.VARIABLE)) {
        names.used(lexeme.span(), meant.span());
      }
    }
  }

  private void remember(NameIndex.DefinedName name) {
    bySpelling.computeIfAbsent(name.span().text(), text -> new ArrayList<>()).add(name);
  }

  /** The last definition above a name in its own file, or else the first that it can see. */
  private NameIndex.@Nullable DefinedName nearest(Lexeme lexeme) {
    SourceFile file = lexeme.span().file();
    NameIndex.DefinedName best = null;
    for (NameIndex.DefinedName name : bySpelling.getOrDefault(lexeme.text(), List.of())) {
      boolean above = name.span().file().equals(file) && name.span().start() < lexeme.start();
      if ((lexeme.defines() == null || lexeme.defines() == name.kind())
          && (above || (best == null && program.isVisible(name.span(), file, lexicon)))) {
        best = name;
      }
    }
    return best;
  }
}
