package dev.dasm.editor.assist;

import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.ir.Shape;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Span;
import dev.dasm.syntax.Block;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Lexeme.Role;
import dev.dasm.syntax.Slot;
import dev.dasm.syntax.Syntax;
import dev.dasm.syntax.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lists the words that may be typed at the cursor. A name or a register is offered only if the
 * opcode table allows it as that operand of the instruction.
 */
public final class Completions {
  private final AnalysedFile view;
  private final int offset;
  private final boolean offersOperands;
  private final List<Lexeme> line;
  private final int typedStart;
  private final Map<String, Suggestion> items = new LinkedHashMap<>();

  /** What a suggestion is, for its icon. */
  public enum SuggestionKind {
    KEYWORD,
    LABEL,
    VARIABLE,
    MACRO,
    OPERAND_KEYWORD
  }

  /**
   * One word to offer.
   *
   * @param replaced the part of the word that has been typed
   * @param help Markdown, or empty
   * @param snippet the word with placeholders for its operands, as in {@code push ${1:value}}
   */
  public record Suggestion(
      String label,
      SuggestionKind category,
      String detail,
      String help,
      Span replaced,
      @Nullable String snippet) {}

  private Completions(AnalysedFile view, int offset) {
    this.view = view;
    this.offset = offset;
    this.line = view.lineAt(offset);
    // Placeholders would double the operands that a line has already.
    this.offersOperands =
        line.stream().allMatch(each -> each.start() < offset || each.role() == Role.COMMENT);
    this.typedStart = startOfWord();
  }

  public static List<Suggestion> at(AnalysedFile view, int offset) {
    return new Completions(view, offset).list();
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

  private List<Suggestion> list() {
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
    List<String> operands =
        opcode.forms().stream()
            .map(form -> form.shapes().stream().map(Shape::placeholder).toList())
            .filter(placeholders -> !placeholders.isEmpty())
            .findFirst()
            .orElse(List.of());
    add(
        opcode.mnemonic(),
        SuggestionKind.KEYWORD,
        String.join("  |  ", set.usage(opcode)),
        opcode.help(),
        snippet(opcode.mnemonic(), operands, set.separator()));
  }

  private void addTerm(Term term, Slot slot) {
    Operand operand = term.operand();
    if (term.role() == Role.DIRECTIVE && slot.takesInstruction()) {
      List<String> words = List.of(term.usage().split(" "));
      String snippet = snippet(term.word(), words.subList(1, words.size()), " ");
      add(term.word(), SuggestionKind.KEYWORD, term.usage(), term.help(), snippet);
    } else if (term.role() == Role.BUILT_IN_MACRO && !slot.equals(Slot.NOTHING)) {
      add(term.word(), SuggestionKind.MACRO, "built-in macro", term.help(), null);
    } else if (operand != null && slot.fits().test(operand)) {
      boolean register = term.role() == Role.REGISTER;
      add(
          term.word(),
          register ? SuggestionKind.VARIABLE : SuggestionKind.OPERAND_KEYWORD,
          register ? "register" : "keyword",
          term.help(),
          null);
    }
  }

  /** Brackets and quotes around a placeholder stay when it is typed over. */
  private @Nullable String snippet(String word, List<String> operands, String separator) {
    if (!offersOperands || operands.isEmpty()) {
      return null;
    }
    List<String> placeholders = new ArrayList<>();
    for (String operand : operands) {
      placeholders.add(operand.replaceFirst("\\w+", "\\${" + (placeholders.size() + 1) + ":$0}"));
    }
    return word + " " + String.join(separator, placeholders);
  }

  private void addNames(Slot slot) {
    BitSet outOfScope = outOfScope();
    List<NameIndex.DefinedName> all = List.copyOf(view.names().definitions());
    String parent = parent(all);
    for (NameIndex.DefinedName name : all) {
      String written = name.span().text();
      if (fits(name, slot)
          && name.name().endsWith(written)
          && !AnalysedFile.touches(name.span(), view.file(), offset)
          && view.program().isVisible(name.span(), view.file(), view.lexicon())
          && !items.containsKey(name.name())
          && (name.kind() != CrossReferences.Kind.VARIABLE
              || !outOfScope.get(name.span().start()))) {
        String label = name.name().equals(parent + written) ? written : name.name();
        SuggestionKind kind =
            switch (name.kind()) {
              case LABEL -> SuggestionKind.LABEL;
              case DATA, VARIABLE -> SuggestionKind.VARIABLE;
              case MACRO -> SuggestionKind.MACRO;
            };
        add(label, kind, view.noun(name.kind()), "", null);
      }
    }
  }

  private static boolean fits(NameIndex.DefinedName name, Slot slot) {
    return switch (name.kind()) {
      case LABEL -> slot.fits().test(Operand.Name.label(name.name(), Span.NONE));
      case DATA -> slot.fits().test(new Operand.Name(name.name(), Section.DATA, null, Span.NONE));
      case VARIABLE -> slot.fits().test(new Operand.Register(0, Span.NONE));
      case MACRO -> !slot.equals(Slot.NOTHING);
    };
  }

  /** The last label above the cursor that is written in full. Those under it have short names. */
  private String parent(List<NameIndex.DefinedName> all) {
    return all.stream()
        .filter(
            name ->
                name.kind() == CrossReferences.Kind.LABEL && name.span().file().equals(view.file()))
        .filter(name -> name.span().start() < offset && name.name().equals(name.span().text()))
        .max(Comparator.comparingInt(name -> name.span().start()))
        .map(NameIndex.DefinedName::name)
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

  private void add(
      String label, SuggestionKind category, String detail, String help, @Nullable String snippet) {
    Span typed = view.file().span(typedStart, offset);
    items.putIfAbsent(label, new Suggestion(label, category, detail, help, typed, snippet));
  }
}
