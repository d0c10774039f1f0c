package dev.dasm.editor.lsp;

import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.Lexeme;
import dev.dasm.dialect.Syntax;
import dev.dasm.ir.Assembly;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.SourceFile;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** An open document with the programs that it is a part of, which is what a request is about. */
record AnalysedFile(Document document, List<AnalysedProgram> programs, LexemeCache lexicon) {
  SourceFile file() {
    return document.file();
  }

  /** The program to ask where one answer will do. */
  AnalysedProgram program() {
    return programs.get(0);
  }

  Dialect dialect() {
    return program().dialect();
  }

  Syntax syntax() {
    return lexicon.syntax(dialect());
  }

  List<List<Lexeme>> lines() {
    return lexicon.lines(file(), dialect());
  }

  /** The names of all its programs together. */
  NameIndex names() {
    return NameIndex.union(programs.stream().map(program -> program.names(lexicon)).toList());
  }

  /** The dialect's own word for what a name is. */
  String noun(CrossReferences.Kind kind) {
    Assembly assembly = program().assembly();
    Assembly.Naming naming = assembly == null ? Assembly.Naming.PLAIN : assembly.naming();
    return switch (kind) {
      case LABEL -> naming.labelNoun();
      case DATA -> naming.dataNoun();
      case VARIABLE -> "variable";
      case MACRO -> "macro";
    };
  }

  int offset(Position position) {
    return Positions.offset(file(), position);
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
            lexeme ->
                lexeme.role() != Lexeme.Role.OTHER
                    && Positions.touches(lexeme.span(), file(), offset))
        .reduce((left, right) -> right)
        .orElse(null);
  }
}
