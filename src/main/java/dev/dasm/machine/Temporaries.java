package dev.dasm.machine;

/**
 * The inside of a {@link Value}, for implementations of {@link MicroOps}. A core never needs it.
 *
 * <p>A value is a numbered temporary plus a constant addend, such as {@code t2-8}. Temporary 0 is
 * always zero, which makes constants. The implementation chooses what the others stand for. Two
 * addresses with one temporary are a known distance apart, so the optimiser can follow a stack.
 */
public final class Temporaries {
  private Temporaries() {}

  /** The value of a temporary, with nothing added. */
  public static Value temporary(int number) {
    return new Value(number, 0);
  }

  /** The number of a value's temporary, which is 0 for a constant. */
  public static int tempOf(Value value) {
    return value.temp;
  }

  /** What a value adds to its temporary. */
  public static long addendOf(Value value) {
    return value.addend;
  }
}
