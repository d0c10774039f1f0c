package dev.dasm.image;

/**
 * A name that the program defined.
 *
 * @param value an instruction's index, an offset in the data, or a variable's number
 * @param size the bytes of data that it names
 */
public record Symbol(Kind kind, String name, int value, int size) {
  /** What a symbol names. The order is part of the file format. */
  public enum Kind {
    LABEL,
    DATA,
    VARIABLE
  }

  /**
   * Whether a person who writes {@code typed} may mean a label, as {@code Sum} means {@code @sum}.
   */
  public static boolean isLabelSpelling(String typed, String label) {
    return bare(typed).equalsIgnoreCase(bare(label));
  }

  private static String bare(String label) {
    return label.replaceAll("^[@.:]+|:$", "");
  }
}
