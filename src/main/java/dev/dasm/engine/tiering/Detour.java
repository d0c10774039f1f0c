package dev.dasm.engine.tiering;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Region;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a run in the evaluator, and why it came about. If a region made today would have
 * avoided it, its instructions count as that region's misses.
 */
public final class Detour {
  /** The region that is out of date, if one is. */
  @Nullable Region blamed;

  /** Whether it began where the fuel happened to run out, which says nothing about the code. */
  boolean isChance;

  /** Starts afresh after an exit, whose own instruction has been evaluated if it had to be. */
  public void begin(Region region, Exit exit, boolean ranPlainJava) {
    boolean avoidable =
        switch (exit.cause) {
          case UNSEEN -> !ranPlainJava;
          case COMPUTED -> true;
          case OUTSIDE -> !region.isFull;
          default -> false;
        };
    blamed = avoidable && region.predates(exit.site) ? region : null;
    isChance = exit.cause == Exit.Cause.FUEL;
    if (blamed != null) {
      blamed.misses++;
    }
  }

  /** Notes that code is entered. A routine will come back, so only other code ends the detour. */
  public void entered(CodeSite site) {
    if (!site.startsRoutine || site.owner == blamed) {
      end();
    }
  }

  /** Counts an instruction. No region could have gone on through one that ran plain Java. */
  public void evaluated(boolean ranPlainJava) {
    if (ranPlainJava) {
      end();
    } else if (blamed != null) {
      blamed.misses++;
    }
  }

  public boolean isChance() {
    return isChance;
  }

  public void end() {
    blamed = null;
    isChance = false;
  }
}
