package dev.dasm.debug.history;

import java.io.ByteArrayOutputStream;

/** Bytes that can be read back from any place, and cut short. */
final class ByteLog extends ByteArrayOutputStream {
  void copy(long from, byte[] buffer, int offset, int length) {
    System.arraycopy(buf, (int) from, buffer, offset, length);
  }

  int get(long index) {
    return buf[(int) index] & 0xFF;
  }

  void truncate(long size) {
    count = (int) Math.min(count, size);
  }
}
