package dev.dasm.dialect.dumdum;

import dev.dasm.dialect.Dialect;
import dev.dasm.ir.Operand;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Lexeme.Role;
import dev.dasm.syntax.Slot;
import dev.dasm.syntax.Syntax;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** DUMDUM for editors. It is written in capitals and without commas: {@code LEA RAX [r0 + 8]}. */
final class DumdumSyntax extends Syntax {

  DumdumSyntax(Dialect dialect) {
    super(dialect, DumdumTerms.all());
  }

  @Override
  protected void classify(List<Lexeme> code) {
    code.set(0, asMnemonic(asTerm(code.get(0), Role.DIRECTIVE)));
    List<Integer> words =
        IntStream.range(1, code.size()).filter(i -> !code.get(i).is(",")).boxed().toList();
    if (words.isEmpty()) {
      return;
    }
    int first = words.get(0);
    if (code.get(0).role() == Role.DIRECTIVE) {
      boolean tag = code.get(0).is("TAG");
      // GLOBAL is itself a name, unless a name follows it.
      boolean global =
          code.get(first).is(DumdumTerms.GLOBAL)
              && words.size() > (tag ? 1 : 2)
              && !code.get(words.get(1)).is("-");
      if (global) {
        code.set(first, asTerm(code.get(first), Role.KEYWORD));
      }
      int name = words.get(global ? 1 : 0);
      code.set(
          name,
          code.get(name).defining(tag ? CrossReferences.Kind.LABEL : CrossReferences.Kind.DATA));
      return;
    }
    words.forEach(i -> code.set(i, asTerm(code.get(i), Role.REGISTER)));
    Lexeme operand = code.get(first);
    String word = operand.text().toUpperCase(Locale.ROOT);
    if (code.get(0).is("MOV") && DumdumShape.SIZES.contains(word)) {
      code.set(first, operand.as(Role.KEYWORD, word));
    } else if (code.get(0).is("CALL") && DumdumShape.FUNCTIONS.contains(word)) {
      // A tag of this name would win, so the letter case matters.
      code.set(first, operand.as(Role.KEYWORD));
    }
  }

  @Override
  public boolean exports(List<Lexeme> line) {
    return line.stream()
        .anyMatch(word -> word.role() == Role.KEYWORD && word.is(DumdumTerms.GLOBAL));
  }

  @Override
  protected boolean isTight(List<Lexeme> code, int index) {
    Lexeme before = code.get(index - 1);
    return before.is("[") || code.get(index).is("]") || isSign(code, index - 1);
  }

  /** Whether a lexeme is the sign of what follows it, rather than an operator between terms. */
  private static boolean isSign(List<Lexeme> code, int index) {
    if (index == 0 || !(code.get(index).is("-") || code.get(index).is("+"))) {
      return false;
    }
    return code.get(index - 1).role() == Role.OTHER || !isInPointer(code.subList(0, index));
  }

  private static boolean isInPointer(List<Lexeme> before) {
    for (int i = before.size() - 1; i >= 0 && !before.get(i).is("]"); i--) {
      if (before.get(i).is("[")) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Slot slotAfter(List<Lexeme> before) {
    if (isInPointer(before)) {
      return new Slot(
          false, term -> DumdumShape.POINTER.accepts(new Operand.Sum(List.of(term), Span.NONE)));
    }
    // A pointer is one operand, and a sign is none.
    return super.slotAfter(
        IntStream.range(0, before.size())
            .filter(i -> !isInPointer(before.subList(0, i)) && !before.get(i).is("-"))
            .mapToObj(before::get)
            .toList());
  }
}
