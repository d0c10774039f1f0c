package dev.dasm.engine;

import org.jspecify.annotations.Nullable;

/**
 * Which tiers an engine uses. The result of a run is the same in all.
 *
 * @param optimises whether hot code is optimised
 * @param eager whether all code counts as hot at its first use
 * @param compiler what compiles optimised code that stays hot, or null to interpret it
 */
public record Mode(boolean optimises, boolean eager, @Nullable Backend compiler) {
  /** One instruction at a time, with no optimiser: the reference for the others. */
  public static final Mode STEPWISE = new Mode(false, false, null);

  /** Hot code is optimised, and its micro-ops are interpreted. */
  public static final Mode INTERPRETER = new Mode(true, false, null);

  /** As {@link #INTERPRETER}, and what stays hot is compiled. */
  public static Mode tiered(Backend compiler) {
    return new Mode(true, false, compiler);
  }

  /** Code is optimised at its first use, and compiled at once if there is a compiler. */
  public static Mode eager(@Nullable Backend compiler) {
    return new Mode(true, true, compiler);
  }
}
