package dev.dasm.syntax;

import dev.dasm.source.CrossReferences;
import dev.dasm.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A token with its role in its line, such as mnemonic or register, for editors.
 *
 * @param text as written, or in its usual letter case where the case is sure not to matter
 * @param defines what the name is, if it is being defined here
 */
public record Lexeme(Role role, Span span, String text, CrossReferences.@Nullable Kind defines) {
  /** The part that a token plays. */
  public enum Role {
    MNEMONIC,
    /** A word that starts a line, but no instruction. */
    DIRECTIVE,
    KEYWORD,
    REGISTER,
    BUILT_IN_MACRO,
    /** A name that the program chooses. */
    NAME,
    NUMBER,
    STRING,
    COMMENT,
    /** Punctuation, and whatever else means nothing by itself. */
    OTHER
  }

  public int start() {
    return span.start();
  }

  public int end() {
    return span.end();
  }

  /** Whether it is a certain word or mark, in any letter case. */
  public boolean is(String word) {
    return text.equalsIgnoreCase(word);
  }

  /** Whether {@code next} follows it without a space. */
  public boolean touches(Lexeme next) {
    return end() == next.start();
  }

  public Lexeme as(Role other) {
    return new Lexeme(other, span, text, null);
  }

  public Lexeme as(Role other, String spelling) {
    return new Lexeme(other, span, spelling, null);
  }

  public Lexeme defining(CrossReferences.Kind kind) {
    return new Lexeme(Role.NAME, span, text, kind);
  }

  /** The characters from {@code from} up to {@code to}, as a lexeme with no role yet. */
  public Lexeme part(int from, int to) {
    Span part = span.file().span(start() + from, start() + to);
    return new Lexeme(Role.OTHER, part, text.substring(from, to), null);
  }
}
