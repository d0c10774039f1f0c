package dev.dasm.editor.lsp;

import dev.dasm.dialect.Lexeme;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Colours a file by what its words mean, in the protocol's relative encoding. */
final class Highlighting {
  private static final List<String> TYPES =
      List.of(
          "keyword", "macro", "function", "variable", "enumMember", "number", "string", "comment");
  private static final List<String> MODIFIERS = List.of("declaration", "defaultLibrary");
  private static final int DECLARATION = 1;
  private static final int BUILT_IN = 2;

  private final SourceFile file;
  private final List<Integer> data = new ArrayList<>();
  private Position last = new Position(0, 0);

  private Highlighting(SourceFile file) {
    this.file = file;
  }

  static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(TYPES, MODIFIERS);
  }

  static SemanticTokens of(AnalysedFile view) {
    Highlighting highlighting = new Highlighting(view.file());
    NameIndex names = view.names();
    view.lines().forEach(line -> line.forEach(lexeme -> highlighting.add(lexeme, names)));
    return new SemanticTokens(highlighting.data);
  }

  private void add(Lexeme lexeme, NameIndex names) {
    Span span = lexeme.span();
    List<NameIndex.Name> meanings = names.meanings(span);
    if (!meanings.isEmpty() && lexeme.role() != Lexeme.Role.BUILT_IN_MACRO) {
      String type =
          switch (meanings.get(0).kind()) {
            case LABEL -> "function";
            case DATA, VARIABLE -> "variable";
            case MACRO -> "macro";
          };
      add(span, type, names.isDefinition(span) ? DECLARATION : 0);
      return;
    }
    switch (lexeme.role()) {
      case MNEMONIC, DIRECTIVE -> add(span, "keyword", 0);
      case KEYWORD -> add(span, "enumMember", BUILT_IN);
      case REGISTER -> add(span, "variable", BUILT_IN);
      case BUILT_IN_MACRO -> add(span, "macro", BUILT_IN);
      case NUMBER -> add(span, "number", 0);
      case STRING -> add(span, "string", 0);
      case COMMENT -> add(span, "comment", 0);
      case NAME, OTHER -> {}
    }
  }

  /** Not every client takes a token that spans lines, so each line of one is sent by itself. */
  private void add(Span span, String type, int modifiers) {
    for (int start = span.start(); start < span.end(); ) {
      int end = Math.min(span.end(), file.endOfLine(start));
      if (end > start) {
        Position at = Positions.position(file, start);
        int lines = at.getLine() - last.getLine();
        int columns = at.getCharacter() - (lines == 0 ? last.getCharacter() : 0);
        Collections.addAll(data, lines, columns, end - start, TYPES.indexOf(type), modifiers);
        last = at;
      }
      start = end + 1;
    }
  }
}
