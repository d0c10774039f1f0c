package dev.dasm.machine;

import org.jspecify.annotations.Nullable;

/**
 * A range of addresses that reads as zero until it is written.
 *
 * <p>Only a window of the range is backed by an array, so a small program costs little, and an
 * access inside the window is one range check and one array access. A core sends every other access
 * down a slow path, which widens the window or faults.
 */
public abstract sealed class Memory permits IntMemory, LongMemory {
  /** Each widening throws compiled code away, so there should be few. */
  private static final int GROWTH_FACTOR = 4;

  private static final int MAX_PADDING_BYTES = 8 << 20;

  private final int floor;
  private final int ceiling;
  private int low;
  private int high;
  private boolean isPadded;
  private Core.@Nullable Observer observer;
  private @Nullable Listener listener;

  /** Hears what a core does to a memory in plain Java, which no micro-op shows. */
  public interface Listener {
    void accessed(long address, long count, boolean written);

    default void allocated(long address, long count) {}

    /** The guest asked to free this address, whether or not a block starts there. */
    default void freed(long address) {}
  }

  Memory(int floor, int ceiling, int low, int high) {
    this.floor = floor;
    this.ceiling = ceiling;
    this.low = low;
    this.high = high;
  }

  /** The array behind the window. Its slot 0 starts at the address {@link #low}. */
  public abstract Object array();

  /** Reads inside the window. */
  public abstract long read(long address, int width);

  /** Writes inside the window. */
  public abstract void write(long address, int width, long value);

  /** The bytes in each element. */
  public abstract int elementBytes();

  /** How many addresses share one slot of the array. */
  public int addressesPerSlot() {
    return 1;
  }

  /** Replaces the array by a zeroed one with so many slots. */
  abstract void allocate(int slots);

  /**
   * Lengthens the array, but not the window, to a power of two and some more, unless that would
   * waste too much. Compiled code can then mask its indexes. This happens once for each window, so
   * nothing but compiled code may keep the array.
   */
  public final void padArray() {
    int slots = slots(high - low);
    long padded = 2L * Integer.highestOneBit(slots) + slots / 2;
    if (!isPadded && (padded - slots) * addressesPerSlot() * elementBytes() <= MAX_PADDING_BYTES) {
      Object old = array();
      allocate((int) padded);
      System.arraycopy(old, 0, array(), 0, slots);
    }
    isPadded = true;
  }

  /** The slots that hold so many addresses. */
  final int slots(int addresses) {
    return (addresses + addressesPerSlot() - 1) / addressesPerSlot();
  }

  /** The first address. */
  public final int floor() {
    return floor;
  }

  /** The address after the last. */
  public final int ceiling() {
    return ceiling;
  }

  /** The first address of the window. */
  public final int low() {
    return low;
  }

  /** The address after the window. */
  public final int high() {
    return high;
  }

  /** Whether the window holds {@code width} elements at an address. */
  public final Relation holds(Value address, int width) {
    return address.isWithin(low, (long) high - width + 1);
  }

  /** Whether {@code count} elements at an address exist, backed or not. */
  public final boolean contains(long address, long count) {
    return address >= floor && count >= 0 && address <= ceiling - count;
  }

  /** Reads one element anywhere in the range, without widening the window. */
  public final long peek(long address) {
    return address >= low && address < high ? read(address, 1) : 0;
  }

  /** Widens the window over {@code count} elements, or returns false if they do not exist. */
  public final boolean reach(long address, long count) {
    if (!contains(address, count)) {
      return false;
    }
    if (address < low || address + count > high) {
      int size = high - low;
      long margin = (long) size * (GROWTH_FACTOR - 1);
      int perSlot = addressesPerSlot();
      int newLow = address < low ? (int) Math.max(floor, address - margin) & -perSlot : low;
      long end = address + count;
      int newHigh = end > high ? (int) Math.min(ceiling, end + margin) : high;
      Object old = array();
      allocate(slots(newHigh - newLow));
      isPadded = false;
      System.arraycopy(old, 0, array(), (low - newLow) / perSlot, slots(size));
      low = newLow;
      high = newHigh;
      boundsChanged();
    }
    return true;
  }

  /** Tells the engine that a bound which the core tests addresses against has changed. */
  public final void boundsChanged() {
    if (observer != null) {
      observer.memoryMoved();
    }
  }

  public final @Nullable Listener listener() {
    return listener;
  }

  public final void listen(@Nullable Listener listener) {
    this.listener = listener;
  }

  /** Tells the listener, if there is one, of an access. */
  public final void note(long address, long count, boolean written) {
    if (listener != null && count > 0) {
      listener.accessed(address, count, written);
    }
  }

  final void observe(Core.Observer observer) {
    this.observer = observer;
  }
}
