package dev.dasm.machine.host;

import java.io.ByteArrayOutputStream;

/** Bytes that can be read back from any place, and cut short. */
public final class ByteLog extends ByteArrayOutputStream {
  public void copy(long from, byte[] buffer, int offset, int length) {
    System.arraycopy(buf, (int) from, buffer, offset, length);
  }

  public int get(long index) {
    return buf[(int) index] & 0xFF;
  }

  public void truncate(long size) {
    count = (int) Math.min(count, size);
  }
}
