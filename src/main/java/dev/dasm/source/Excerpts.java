package dev.dasm.source;

/** Cuts long text short, and never in the middle of a character. */
public final class Excerpts {
  public static final String ELLIPSIS = "...";

  private Excerpts() {}

  /** A text, or if it is longer than {@code length}, that much of it and an ellipsis. */
  public static String start(String text, int length) {
    return text.length() <= length ? text : text.substring(0, boundary(text, length)) + ELLIPSIS;
  }

  /** An offset, moved back if it would split a surrogate pair. */
  public static int boundary(String text, int offset) {
    boolean splits =
        offset > 0
            && offset < text.length()
            && Character.isSurrogatePair(text.charAt(offset - 1), text.charAt(offset));
    return splits ? offset - 1 : offset;
  }
}
