package dev.dasm.debug;

import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A breakpoint, which has positions, or a watchpoint, which has something that it watches. */
public final class Breakpoint {
  private final int number;
  private final String description;
  private final List<Integer> positions;
  private final @Nullable Lvalue watched;
  private boolean temporary;
  private long ignoreCount;
  private LongPredicate hitCondition = count -> true;
  private @Nullable Runnable log;
  private long hits;

  // These change the compiled tests, so they are set through Breakpoints.
  String condition = "";
  boolean enabled = true;

  Breakpoint(int number, String description, List<Integer> positions, @Nullable Lvalue watched) {
    this.number = number;
    this.description = description;
    this.positions = positions;
    this.watched = watched;
  }

  public int number() {
    return number;
  }

  /** Where or what it is, for the user. */
  public String description() {
    return description;
  }

  public List<Integer> positions() {
    return positions;
  }

  public @Nullable Lvalue watched() {
    return watched;
  }

  /** What must hold for it to be hit, or empty. */
  public String condition() {
    return condition;
  }

  public boolean isEnabled() {
    return enabled;
  }

  public boolean isTemporary() {
    return temporary;
  }

  /** How often the run has come to it going forwards, with its condition true. */
  public long hits() {
    return hits;
  }

  public long ignoreCount() {
    return ignoreCount;
  }

  /** Has it deleted when it first stops the program. */
  public void makeTemporary() {
    temporary = true;
  }

  /** Lets the next hits pass. */
  public void ignore(long count) {
    ignoreCount = count;
  }

  /** Lets only those hits count whose number, from 1, passes a test. */
  public void setHitCondition(LongPredicate test) {
    hitCondition = test;
  }

  /** Makes it a logpoint, which runs an action and never stops the program. */
  public void setLog(Runnable action) {
    log = action;
  }

  boolean isLogpoint() {
    return log != null;
  }

  void resetHits() {
    hits = 0;
  }

  /** Counts a hit, and returns whether it stops the program. */
  boolean countHit() {
    hits++;
    if (ignoreCount > 0) {
      ignoreCount--;
      return false;
    }
    boolean counts = hitCondition.test(hits);
    if (counts && log != null) {
      log.run();
    }
    return counts && log == null;
  }
}
