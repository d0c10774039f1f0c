package dev.dasm.editor.lsp;

import dev.dasm.dialect.Block;
import dev.dasm.dialect.Lexeme;
import dev.dasm.dialect.Lexeme.Role;
import dev.dasm.dialect.Slot;
import dev.dasm.dialect.Syntax;
import dev.dasm.dialect.Term;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.ir.Shape;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Span;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/**
 * Offers what fits at the cursor. The opcode table decides: each candidate is tried, as an operand,
 * against the shapes that the instruction takes there.
 */
final class Completions {
  private final AnalysedFile view;
  private final int offset;
  private final boolean markdown;
  private final boolean snippets;
  private final List<Lexeme> line;
  private final Range typed;
  private final int typedStart;
  private final Map<String, CompletionItem> items = new LinkedHashMap<>();

  Completions(AnalysedFile view, Position position, ClientFeatures client) {
    this.view = view;
    this.offset = view.offset(position);
    this.line = view.lineAt(offset);
    this.markdown = client.markdownInCompletions();
    // Placeholders would double the operands that a line has already.
    this.snippets =
        client.snippets()
            && line.stream().allMatch(each -> each.start() < offset || each.role() == Role.COMMENT);
    this.typedStart = startOfWord();
    this.typed = Positions.range(view.file().span(typedStart, offset));
  }

  /** The start of the word that is being typed. A directive's first mark is not yet a word. */
  private int startOfWord() {
    for (Lexeme lexeme : line) {
      boolean word =
          lexeme.role() != Role.OTHER
              || view.syntax().terms().stream()
                  .anyMatch(term -> term.word().startsWith(lexeme.text()));
      if (word && lexeme.start() < offset && offset <= lexeme.end()) {
        return lexeme.start();
      }
    }
    return offset;
  }

  List<CompletionItem> list() {
    for (Lexeme lexeme : line) {
      boolean prose = lexeme.role() == Role.COMMENT || lexeme.role() == Role.STRING;
      boolean unclosed = lexeme.text().matches("[\"'][^\"']*");
      if (lexeme.start() < offset && (unclosed || (prose && offset <= lexeme.end()))) {
        return List.of();
      }
    }
    Syntax syntax = view.syntax();
    Slot slot =
        syntax.slotAfter(
            line.stream()
                .filter(each -> each.end() <= typedStart && each.role() != Role.COMMENT)
                .toList());
    addNames(slot);
    if (slot.takesInstruction()) {
      InstructionSet set = view.dialect().instructions();
      set.opcodes().stream()
          .filter(Opcode::isWritten)
          .forEach(opcode -> addInstruction(set, opcode));
    }
    for (Term term : syntax.terms()) {
      addTerm(term, slot);
    }
    return List.copyOf(items.values());
  }

  private void addInstruction(InstructionSet set, Opcode opcode) {
    List<String> usage = set.usage(opcode);
    CompletionItem item =
        add(
            opcode.mnemonic(),
            CompletionItemKind.Keyword,
            String.join("  |  ", usage),
            opcode.help());
    opcode.forms().stream()
        .map(form -> form.shapes().stream().map(Shape::placeholder).toList())
        .filter(placeholders -> !placeholders.isEmpty())
        .findFirst()
        .ifPresent(placeholders -> addPlaceholders(item, placeholders, set.separator()));
  }

  private void addTerm(Term term, Slot slot) {
    Operand operand = term.operand();
    if (term.role() == Role.DIRECTIVE && slot.takesInstruction()) {
      List<String> words = List.of(term.usage().split(" "));
      CompletionItem item = add(term.word(), CompletionItemKind.Keyword, term.usage(), term.help());
      if (words.size() > 1) {
        addPlaceholders(item, words.subList(1, words.size()), " ");
      }
    } else if (term.role() == Role.BUILT_IN_MACRO && !slot.equals(Slot.NOTHING)) {
      add(term.word(), CompletionItemKind.Constant, "built-in macro", term.help());
    } else if (operand != null && slot.fits().test(operand)) {
      boolean register = term.role() == Role.REGISTER;
      add(
          term.word(),
          register ? CompletionItemKind.Variable : CompletionItemKind.EnumMember,
          register ? "register" : "keyword",
          term.help());
    }
  }

  /** Brackets and quotes around a placeholder stay when it is typed over. */
  private void addPlaceholders(CompletionItem item, List<String> placeholders, String separator) {
    if (snippets) {
      StringJoiner text = new StringJoiner(separator, item.getLabel() + " ", "");
      for (int i = 0; i < placeholders.size(); i++) {
        text.add(placeholders.get(i).replaceFirst("\\w+", "\\${" + (i + 1) + ":$0}"));
      }
      item.setTextEdit(Either.forLeft(new TextEdit(typed, text.toString())));
      item.setInsertTextFormat(InsertTextFormat.Snippet);
    }
  }

  private void addNames(Slot slot) {
    BitSet outOfScope = outOfScope();
    List<NameIndex.Name> all = List.copyOf(view.names().definitions());
    String parent = parent(all);
    for (NameIndex.Name name : all) {
      String written = name.span().text();
      if (fits(name, slot)
          && name.name().endsWith(written)
          && !Positions.touches(name.span(), view.file(), offset)
          && view.program().isVisible(name.span(), view.file(), view.lexicon())
          && !items.containsKey(name.name())
          && (name.kind() != CrossReferences.Kind.VARIABLE
              || !outOfScope.get(name.span().start()))) {
        String label = name.name().equals(parent + written) ? written : name.name();
        CompletionItemKind kind =
            switch (name.kind()) {
              case LABEL -> CompletionItemKind.Function;
              case DATA, VARIABLE -> CompletionItemKind.Variable;
              case MACRO -> CompletionItemKind.Constant;
            };
        add(label, kind, view.noun(name.kind()), "");
      }
    }
  }

  private static boolean fits(NameIndex.Name name, Slot slot) {
    return switch (name.kind()) {
      case LABEL -> slot.fits().test(Operand.Name.label(name.name(), Span.NONE));
      case DATA -> slot.fits().test(new Operand.Name(name.name(), Section.DATA, null, Span.NONE));
      case VARIABLE -> slot.fits().test(new Operand.Register(0, Span.NONE));
      case MACRO -> !slot.equals(Slot.NOTHING);
    };
  }

  /** The last label above the cursor that is written in full. Those under it have short names. */
  private String parent(List<NameIndex.Name> all) {
    return all.stream()
        .filter(
            name ->
                name.kind() == CrossReferences.Kind.LABEL && name.span().file().equals(view.file()))
        .filter(name -> name.span().start() < offset && name.name().equals(name.span().text()))
        .max(Comparator.comparingInt(name -> name.span().start()))
        .map(NameIndex.Name::name)
        .orElse("");
  }

  /** The offsets in the blocks that the cursor is not in. */
  private BitSet outOfScope() {
    BitSet offsets = new BitSet();
    for (Block block : view.syntax().blocks(view.lines())) {
      if (offset < block.opener().start() || offset > block.closer().start()) {
        offsets.set(block.opener().start(), block.closer().start());
      }
    }
    return offsets;
  }

  private CompletionItem add(String label, CompletionItemKind kind, String detail, String help) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(kind);
    item.setDetail(detail);
    item.setTextEdit(Either.forLeft(new TextEdit(typed, label)));
    if (!help.isEmpty()) {
      item.setDocumentation(
          markdown
              ? Either.forRight(new MarkupContent(MarkupKind.MARKDOWN, help))
              : Either.forLeft(help));
    }
    items.putIfAbsent(label, item);
    return item;
  }
}
