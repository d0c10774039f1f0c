package dev.dasm.editor.lsp;

import dev.dasm.dialect.Dialect;
import dev.dasm.editor.assist.Completions.Suggestion;
import dev.dasm.editor.assist.Highlighting;
import dev.dasm.editor.assist.Highlighting.Highlight;
import dev.dasm.editor.assist.Hovers.Paragraph;
import dev.dasm.editor.assist.Hovers.Tooltip;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Converts completions, hovers and highlights to the protocol's types. */
final class Conversions {
  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          Stream.of(Highlighting.Style.values()).map(Conversions::tokenType).toList(),
          List.of("declaration", "defaultLibrary"));

  private static final int DECLARATION = 1;
  private static final int DEFAULT_LIBRARY = 2;
  private static final Pattern BACKTICKS = Pattern.compile("`+");

  private Conversions() {}

  static CompletionItem completion(Suggestion suggestion, ClientFeatures client) {
    CompletionItem item = new CompletionItem(suggestion.label());
    item.setKind(
        switch (suggestion.category()) {
          case KEYWORD -> CompletionItemKind.Keyword;
          case LABEL -> CompletionItemKind.Function;
          case VARIABLE -> CompletionItemKind.Variable;
          case MACRO -> CompletionItemKind.Constant;
          case OPERAND_KEYWORD -> CompletionItemKind.EnumMember;
        });
    item.setDetail(suggestion.detail());
    String text = suggestion.label();
    if (client.snippets() && suggestion.snippet() != null) {
      text = suggestion.snippet();
      item.setInsertTextFormat(InsertTextFormat.Snippet);
    }
    item.setTextEdit(Either.forLeft(new TextEdit(Positions.range(suggestion.replaced()), text)));
    if (!suggestion.help().isEmpty()) {
      item.setDocumentation(
          client.markdownInCompletions()
              ? Either.forRight(new MarkupContent(MarkupKind.MARKDOWN, suggestion.help()))
              : Either.forLeft(suggestion.help()));
    }
    return item;
  }

  static Hover hover(Tooltip tooltip, Dialect dialect, ClientFeatures client) {
    boolean markdown = client.markdownInHovers();
    List<String> texts = new ArrayList<>();
    for (Paragraph paragraph : tooltip.paragraphs()) {
      texts.add(
          markdown && paragraph.isCode() ? fenced(paragraph.text(), dialect) : paragraph.text());
    }
    String kind = markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT;
    Span subject = tooltip.subject();
    return new Hover(
        new MarkupContent(kind, String.join("\n\n", texts)),
        subject == null ? null : Positions.range(subject));
  }

  /** The fence is longer than any run of backticks in the code, which therefore cannot end it. */
  private static String fenced(String code, Dialect dialect) {
    int longestRun =
        BACKTICKS.matcher(code).results().mapToInt(run -> run.end() - run.start()).max().orElse(0);
    String fence = "`".repeat(Math.max(3, longestRun + 1));
    return fence + "dasm-" + dialect.name() + "\n" + code + "\n" + fence;
  }

  /** Each token is five numbers, and its position is relative to the one before. */
  static SemanticTokens semanticTokens(List<Highlight> highlights) {
    List<Integer> data = new ArrayList<>();
    Position last = new Position(0, 0);
    for (Highlight highlight : highlights) {
      Span span = highlight.span();
      int modifiers =
          (highlight.isDefinition() ? DECLARATION : 0)
              | (highlight.isBuiltIn() ? DEFAULT_LIBRARY : 0);
      // Not every client takes a token that spans lines, so each line of one is sent by itself.
      for (int start = span.start(); start < span.end(); ) {
        int end = Math.min(span.end(), span.file().endOfLine(start));
        if (end > start) {
          Position at = Positions.position(span.file(), start);
          int lines = at.getLine() - last.getLine();
          int columns = at.getCharacter() - (lines == 0 ? last.getCharacter() : 0);
          int type = LEGEND.getTokenTypes().indexOf(tokenType(highlight.style()));
          Collections.addAll(data, lines, columns, end - start, type, modifiers);
          last = at;
        }
        start = end + 1;
      }
    }
    return new SemanticTokens(data);
  }

  private static String tokenType(Highlighting.Style style) {
    return switch (style) {
      case LABEL -> "function";
      case OPERAND_KEYWORD -> "enumMember";
      default -> style.name().toLowerCase(Locale.ROOT);
    };
  }
}
