package dev.dasm;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The source has an error, or the image is damaged. The message is what the command line prints.
 */
public final class BuildException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  BuildException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining()));
    this.problems = List.copyOf(problems);
  }

  /** The errors, and any warnings, from the top of each file down. */
  public List<Problem> problems() {
    // They are not serialised.
    return Objects.requireNonNullElse(problems, List.of());
  }
}
