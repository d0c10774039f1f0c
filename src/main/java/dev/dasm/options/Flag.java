package dev.dasm.options;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An option of a command.
 *
 * @param spelling with its dashes, such as {@code --engine}, {@code -I} or {@code -no-acc}
 * @param argument the word for its value in the help, or null if it takes none
 * @param optional whether the value may be left out; it then has to follow an {@code =}
 * @param choices its values, if they are few, for a shell to offer
 */
public record Flag(
    String spelling,
    @Nullable String argument,
    boolean optional,
    String help,
    List<String> choices) {

  public static Flag plain(String spelling, String help) {
    return new Flag(spelling, null, false, help, List.of());
  }

  public static Flag valued(String spelling, String argument, String help) {
    return new Flag(spelling, argument, false, help, List.of());
  }

  /** A flag whose value may be left out. */
  public static Flag optionallyValued(String spelling, String argument, String help) {
    return new Flag(spelling, argument, true, help, List.of());
  }

  /** This flag, with the values that it can have. */
  public Flag oneOf(List<String> values) {
    return new Flag(spelling, argument, optional, help, List.copyOf(values));
  }

  /** Whether its value names a file or a folder. */
  public boolean takesPath() {
    return argument != null && argument.matches("(FILE|DIR|OUT).*");
  }

  /** Whether it is one letter, which its value may follow without a space. */
  boolean isLetter() {
    return spelling.length() == 2;
  }

  /** How the help shows it. */
  public String usage() {
    if (argument == null) {
      return spelling;
    }
    return optional ? spelling + "[=" + argument + "]" : spelling + " " + argument;
  }
}
