package dev.dasm.machine;

/** A memory whose array is of longs. */
public abstract sealed class LongMemory extends Memory permits ByteMemory, StackMemory {
  long[] words;

  LongMemory(int floor, int ceiling, int low, int high) {
    super(floor, ceiling, low, high);
    words = new long[slots(high - low)];
  }

  @Override
  public final long[] array() {
    return words;
  }

  @Override
  final void allocate(int slots) {
    words = new long[slots];
  }
}
