package dev.dasm.source;

/**
 * The quotes, dashes and spaces that word processors and web pages put in the place of ASCII ones.
 */
public final class Typography {
  private static final String DASHES = "‐‑‒–—―−";
  private static final String SINGLE_QUOTES = "‘’‚‛";
  private static final String DOUBLE_QUOTES = "“”„‟«»";

  private Typography() {}

  /** Whether the grammars take a character as a space within a line. */
  public static boolean isBlank(char c) {
    return " \t\f\u000B\u00A0\u202F\uFEFF".indexOf(c) >= 0;
  }

  /** The ASCII character that a typographic one stands for. Any other stands for itself. */
  public static char plain(char c) {
    if (DASHES.indexOf(c) >= 0) {
      return '-';
    }
    return SINGLE_QUOTES.indexOf(c) >= 0 ? '\'' : DOUBLE_QUOTES.indexOf(c) >= 0 ? '"' : c;
  }

  /** The index of the first typographic character in a text, or -1. */
  public static int find(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (plain(text.charAt(i)) != text.charAt(i)) {
        return i;
      }
    }
    return -1;
  }

  /** The error of writing a typographic character at a span. */
  public static Diagnostic error(char c, Span span) {
    String plain = String.valueOf(plain(c));
    return Diagnostic.error(
            span, "`" + c + "` is a typographic " + (plain.equals("-") ? "dash" : "quote"))
        .suggesting(plain)
        .withHelp("type the plain `" + plain + "` instead");
  }
}
