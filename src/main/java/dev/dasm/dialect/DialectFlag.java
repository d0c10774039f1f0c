package dev.dasm.dialect;

import org.jspecify.annotations.Nullable;

/**
 * A build option that one dialect has, such as DTVM's {@code -r N}. Images store it by its key.
 *
 * @param spelling on the command line, with its dashes
 * @param argument the word for its value in the help, or null if it takes none
 * @param bounds null unless the value is a whole number
 */
public record DialectFlag(
    String key, String spelling, @Nullable String argument, String help, @Nullable Bounds bounds) {
  /** The least and the greatest value, and the message for any other. */
  public record Bounds(int min, int max, String refusal) {}

  public static DialectFlag plain(String key, String spelling, String help) {
    return new DialectFlag(key, spelling, null, help, null);
  }

  public static DialectFlag name(String key, String spelling, String help) {
    return new DialectFlag(key, spelling, "NAME", help, null);
  }

  public static DialectFlag number(String key, String spelling, String help, Bounds bounds) {
    return new DialectFlag(key, spelling, "N", help, bounds);
  }
}
