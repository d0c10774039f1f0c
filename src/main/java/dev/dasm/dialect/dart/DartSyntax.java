package dev.dasm.dialect.dart;

import dev.dasm.dialect.Dialect;
import dev.dasm.ir.Operand;
import dev.dasm.source.CrossReferences;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Lexeme.Role;
import dev.dasm.syntax.Slot;
import dev.dasm.syntax.Syntax;
import dev.dasm.syntax.Term;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** DART for editors. Mnemonics and cells are in capitals: {@code ADD @R0, *loop:}. */
final class DartSyntax extends Syntax {

  DartSyntax(Dialect dialect) {
    super(dialect, DartTerms.all());
  }

  @Override
  public @Nullable Term term(String word) {
    DartRegister cell = DartRegister.find(word);
    return cell != null && cell.exists()
        ? DartTerms.register(word.toUpperCase(Locale.ROOT), cell)
        : null;
  }

  @Override
  protected void classify(List<Lexeme> code) {
    if (code.size() > 1 && code.get(0).is(":")) {
      code.set(1, code.get(1).defining(CrossReferences.Kind.LABEL));
      return;
    }
    super.classify(code);
    for (int i = 1; i < code.size(); i++) {
      Lexeme lexeme = code.get(i);
      boolean label = i + 1 < code.size() && code.get(i + 1).is(":");
      if (lexeme.role() == Role.NAME || lexeme.role() == Role.NUMBER) {
        code.set(i, label ? lexeme.as(Role.NAME) : asTerm(lexeme, Role.REGISTER));
      }
    }
  }

  @Override
  protected boolean isTight(List<Lexeme> code, int index) {
    Lexeme before = code.get(index - 1);
    return code.get(index).is(":") || before.is("*") || before.is("@");
  }

  @Override
  public Slot slotAfter(List<Lexeme> before) {
    boolean addressOf = !before.isEmpty() && before.get(before.size() - 1).is("@");
    return addressOf
        ? new Slot(false, operand -> operand instanceof Operand.Register)
        : super.slotAfter(before);
  }
}
