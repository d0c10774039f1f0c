package dev.dasm.toolchain;

import dev.dasm.source.Diagnostic;

/** The message for when Java's heap runs out, as opposed to the guest's own memory. */
public final class Heap {
  public static final String ADVICE = "give Java more, as in `java -Xmx2g -jar dasm.jar`";

  /** Why a run was stopped. */
  public static final String TOO_SMALL = "the program needs more memory than Java's heap has";

  private Heap() {}

  /** Whether a build or a run failed because the heap ran out. */
  public static boolean ranOut(Diagnostic error) {
    return error.severity() == Diagnostic.Severity.OUT_OF_HEAP;
  }
}
