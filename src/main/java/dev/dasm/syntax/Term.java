package dev.dasm.syntax;

import dev.dasm.ir.Operand;
import dev.dasm.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A word of a language that is not in its opcode table, with its help.
 *
 * @param usage how it is written, with placeholders for what follows it
 * @param operand what it lowers to, so that a {@link Shape} can tell whether it fits
 */
public record Term(
    String word, Lexeme.Role role, String usage, String help, @Nullable Operand operand) {
  public static Term register(String word, Operand.Register operand, String help) {
    return new Term(word, Lexeme.Role.REGISTER, word, help, operand);
  }

  public static Term register(String word, int number, String help) {
    return register(word, new Operand.Register(number, Span.NONE), help);
  }

  public static Term keyword(String word, String help) {
    return new Term(word, Lexeme.Role.KEYWORD, word, help, new Operand.Keyword(word, Span.NONE));
  }

  public static Term directive(String usage, String help) {
    return new Term(usage.split(" ", 2)[0], Lexeme.Role.DIRECTIVE, usage, help, null);
  }

  public static Term macro(String word, String help) {
    return new Term(word, Lexeme.Role.BUILT_IN_MACRO, word, help, null);
  }
}
