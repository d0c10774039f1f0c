package dev.dasm.engine;

/** Compiles optimised code. The engine is handed one, and so can be built where there is none. */
public interface Backend {
  /** The size that a plan's code would have, over the largest that is allowed. */
  double fullness(Plan plan, long[] registers);

  /** Compiles a plan whose {@link #fullness} is at most 1. */
  Routine compile(Plan plan, long[] registers);
}
