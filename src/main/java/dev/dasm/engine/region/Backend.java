package dev.dasm.engine.region;

import org.jspecify.annotations.Nullable;

/** Compiles optimised code. The engine is handed one, and so can be built where there is none. */
public interface Backend {
  /**
   * What came of compiling.
   *
   * @param code null if it would be longer than {@code maxBytes}
   */
  record Compilation(@Nullable RegionCode code, int bytes, int maxBytes) {}

  Compilation compile(Region region, Dispatcher dispatcher);
}
