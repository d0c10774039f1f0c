package dev.dasm.page;

import dev.dasm.syntax.Lexeme;
import java.util.Locale;

/** The classes that colour source code in {@code look.css}. */
public final class LexemeStyle {
  private LexemeStyle() {}

  public static String of(Lexeme lexeme) {
    return lexeme.defines() == null ? lexeme.role().name().toLowerCase(Locale.ROOT) : "definition";
  }
}
