package dev.dasm.machine;

import java.util.Arrays;

/**
 * Bytes, read and written 1, 2, 4 or 8 at a time, little-endian and at any alignment.
 *
 * <p>They are kept eight to a word, so the commonest access, of an aligned word, is one array
 * access. A byte array would need a var handle for that, which is slow until HotSpot has optimised
 * the code around it, and slow to optimise.
 */
public final class ByteMemory extends LongMemory {

  /** Makes the range from floor to ceiling, with the window from low to high. */
  public ByteMemory(int floor, int ceiling, int low, int high) {
    super(floor, ceiling, low, high);
    if (floor % Long.BYTES != 0 || low % Long.BYTES != 0) {
      throw new IllegalArgumentException("bytes must start at a multiple of 8");
    }
  }

  @Override
  public long read(long address, int width) {
    return PackedBytes.load(words, (int) address - low(), width);
  }

  @Override
  public void write(long address, int width, long value) {
    PackedBytes.store(words, (int) address - low(), width, value);
  }

  /** As {@link #read}, anywhere in the range and without widening the window. */
  public long peek(long address, int width) {
    long value = peek(address + width - 1);
    for (int i = width - 2; i >= 0; i--) {
      value = value << Byte.SIZE | (peek(address + i) & 0xFF);
    }
    return value;
  }

  /** Sets bytes of the window to one value. */
  public void fill(int address, int count, byte value) {
    int at = address - low();
    for (int end = at + count; at < end; ) {
      if (at % Long.BYTES == 0 && end - at >= Long.BYTES) {
        Arrays.fill(
            words, at / Long.BYTES, end / Long.BYTES, (value & 0xFFL) * 0x0101010101010101L);
        at = end & -Long.BYTES;
      } else {
        PackedBytes.storeByte(words, at++, value);
      }
    }
  }

  /** Copies bytes of the window to the start of an array. */
  public void copyOut(long address, byte[] bytes, int count) {
    int first = (int) address - low();
    for (int i = 0; i < count; i++) {
      bytes[i] = (byte) PackedBytes.loadByte(words, first + i);
    }
  }

  /** Copies the start of an array into the window. */
  public void copyIn(long address, byte[] bytes, int count) {
    int first = (int) address - low();
    for (int i = 0; i < count; i++) {
      PackedBytes.storeByte(words, first + i, bytes[i]);
    }
  }

  @Override
  public int elementBytes() {
    return Byte.BYTES;
  }

  @Override
  public int addressesPerSlot() {
    return Long.BYTES;
  }
}
