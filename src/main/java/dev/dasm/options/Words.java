package dev.dasm.options;

import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Splits text into words as a POSIX shell does, with its quotes and without its expansions. */
public final class Words {
  private Words() {}

  /**
   * The words of a text.
   *
   * @param span where it is written
   * @throws Mistake if a quote is not closed
   */
  public static List<String> split(String text, Span span) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    int at = 0;
    while (at < text.length()) {
      char next = text.charAt(at++);
      boolean blank = quote == 0 && Character.isWhitespace(next);
      if (blank && inWord) {
        words.add(word.toString());
        word.setLength(0);
      } else if (next == '\\' && at < text.length() && escapes(quote, text.charAt(at))) {
        word.append(text.charAt(at++));
      } else if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
        quote = quote == 0 ? next : 0;
      } else if (!blank) {
        word.append(next);
      }
      inWord = !blank;
    }
    if (quote != 0) {
      throw new Mistake(span, "the quote " + quote + " is not closed");
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  private static boolean escapes(char quote, char following) {
    return quote == 0 || (quote == '"' && (following == '"' || following == '\\'));
  }
}
