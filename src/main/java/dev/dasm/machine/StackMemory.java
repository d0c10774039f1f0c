package dev.dasm.machine;

import java.util.function.Supplier;

/**
 * A stack of 64-bit words that the guest cannot address. A register holds its depth. Words above
 * the top mean nothing, so compiled code need not store what is popped before anything can see it.
 */
public final class StackMemory extends LongMemory {
  private static final int FIRST_WORDS = 1024;

  private final int depthRegister;
  private final Supplier<Stop> overflow;

  /**
   * Makes a stack.
   *
   * @param overflow the fault of pushing past {@code maxWords}
   */
  public StackMemory(int depthRegister, int maxWords, Supplier<Stop> overflow) {
    super(0, maxWords, 0, FIRST_WORDS);
    this.depthRegister = depthRegister;
    this.overflow = overflow;
  }

  public int depthRegister() {
    return depthRegister;
  }

  /** Makes room for words on top, and returns the address of the first. */
  public Value push(MicroOps m, int count) {
    Value top = m.get(depthRegister);
    if (!m.likely(holds(top, count)) && !reach(m.actual(top), count)) {
      throw overflow.get();
    }
    m.set(depthRegister, top.plus(count));
    return top;
  }

  /** Whether there are that many words, when there nearly always are. */
  public boolean has(MicroOps m, int count) {
    return m.likely(holds(top(m, count), count));
  }

  /** The address of the first of the top words. */
  public Value top(MicroOps m, int count) {
    return m.get(depthRegister).plus(-count);
  }

  /** Drops words that the stack {@link #has}, and returns the address of the first. */
  public Value pop(MicroOps m, int count) {
    Value first = top(m, count);
    m.set(depthRegister, first);
    return first;
  }

  @Override
  public long read(long address, int width) {
    return words[(int) address];
  }

  @Override
  public void write(long address, int width, long value) {
    words[(int) address] = value;
  }

  @Override
  public int elementBytes() {
    return Long.BYTES;
  }
}
