package dev.dasm.engine;

import dev.dasm.engine.region.Backend;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which tiers an engine uses. The result of a run is the same in all.
 *
 * @param optimises whether hot code is optimised
 * @param eager whether all code counts as hot at its first use
 * @param compiler what compiles optimised code that stays hot, or null to interpret it
 * @param log what is told, in lines of text, of each region that is made, compiled or discarded
 */
public record Mode(
    boolean optimises, boolean eager, @Nullable Backend compiler, @Nullable Consumer<String> log) {
  /** One instruction at a time, with no optimiser: the reference for the others. */
  public static final Mode STEPWISE = new Mode(false, false, null, null);

  /** Hot code is optimised, and its micro-ops are interpreted. */
  public static final Mode INTERPRETER = new Mode(true, false, null, null);

  /** As {@link #INTERPRETER}, and what stays hot is compiled. */
  public static Mode tiered(Backend compiler) {
    return new Mode(true, false, compiler, null);
  }

  /** Code is optimised at its first use, and compiled at once if there is a compiler. */
  public static Mode eager(@Nullable Backend compiler) {
    return new Mode(true, true, compiler, null);
  }

  public Mode withLog(@Nullable Consumer<String> newLog) {
    return new Mode(optimises, eager, compiler, newLog);
  }
}
