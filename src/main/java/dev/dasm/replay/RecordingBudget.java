package dev.dasm.replay;

/**
 * Limits the size of a recording and the time to make it. The limit on steps is not enough, since
 * one step may copy a whole string or clear a block of memory.
 */
final class RecordingBudget {
  private static final long MAX_KEPT = 24_000_000;
  private static final long MAX_LOOKED_AT = 1_000_000_000;

  private long kept;
  private long lookedAt;

  /** Counts characters that go into the page. */
  void keep(long characters) {
    kept += characters;
  }

  /** Counts characters or cells that were read. */
  void lookAt(long elements) {
    lookedAt += elements;
  }

  boolean isSpent() {
    return kept > MAX_KEPT || lookedAt > MAX_LOOKED_AT;
  }
}
