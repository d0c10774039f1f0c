package dev.dasm.editor.assist;

import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Classifies the words of a file by what they mean, for an editor to colour. */
public final class Highlighting {
  /** What a word is. */
  public enum Style {
    KEYWORD,
    MACRO,
    LABEL,
    VARIABLE,
    OPERAND_KEYWORD,
    NUMBER,
    STRING,
    COMMENT
  }

  /**
   * One word, string or comment, which may span lines.
   *
   * @param isBuiltIn whether the language defines it, as it does a register
   */
  public record Highlight(Span span, Style style, boolean isDefinition, boolean isBuiltIn) {}

  private Highlighting() {}

  /** The highlights from the top of the file down. */
  public static List<Highlight> of(AnalysedFile view) {
    NameIndex names = view.names();
    List<Highlight> highlights = new ArrayList<>();
    for (List<Lexeme> line : view.lines()) {
      for (Lexeme lexeme : line) {
        Highlight highlight = classify(lexeme, names);
        if (highlight != null) {
          highlights.add(highlight);
        }
      }
    }
    return highlights;
  }

  private static @Nullable Highlight classify(Lexeme lexeme, NameIndex names) {
    Span span = lexeme.span();
    List<NameIndex.DefinedName> meanings = names.meanings(span);
    if (!meanings.isEmpty() && lexeme.role() != Lexeme.Role.BUILT_IN_MACRO) {
      Style style =
          switch (meanings.get(0).kind()) {
            case LABEL -> Style.LABEL;
            case DATA, VARIABLE -> Style.VARIABLE;
            case MACRO -> Style.MACRO;
          };
      return new Highlight(span, style, names.isDefinition(span), false);
    }
    return switch (lexeme.role()) {
      case MNEMONIC, DIRECTIVE -> new Highlight(span, Style.KEYWORD, false, false);
      case KEYWORD -> new Highlight(span, Style.OPERAND_KEYWORD, false, true);
      case REGISTER -> new Highlight(span, Style.VARIABLE, false, true);
      case BUILT_IN_MACRO -> new Highlight(span, Style.MACRO, false, true);
      case NUMBER -> new Highlight(span, Style.NUMBER, false, false);
      case STRING -> new Highlight(span, Style.STRING, false, false);
      case COMMENT -> new Highlight(span, Style.COMMENT, false, false);
      case NAME, OTHER -> null;
    };
  }
}
