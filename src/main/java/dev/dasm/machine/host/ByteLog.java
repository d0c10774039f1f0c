package dev.dasm.machine.host;

import java.util.Arrays;

/** A growing list of bytes that can be read from any index, and truncated. */
public final class ByteLog {
  private byte[] bytes = new byte[32];
  private int size;

  public int size() {
    return size;
  }

  public void write(int value) {
    makeRoom(1);
    bytes[size++] = (byte) value;
  }

  public void write(byte[] buffer, int offset, int length) {
    makeRoom(length);
    System.arraycopy(buffer, offset, bytes, size, length);
    size += length;
  }

  public int get(long index) {
    return bytes[(int) index] & 0xFF;
  }

  public void copy(long from, byte[] buffer, int offset, int length) {
    System.arraycopy(bytes, (int) from, buffer, offset, length);
  }

  public void truncate(long newSize) {
    size = (int) Math.min(size, newSize);
  }

  private void makeRoom(int count) {
    if (count > bytes.length - size) {
      // A length that no array can have ends in an OutOfMemoryError, as any lack of heap does.
      long wanted = (long) size + Math.max(count, size);
      bytes = Arrays.copyOf(bytes, (int) Math.min(wanted, Integer.MAX_VALUE));
    }
  }
}
