package dev.dasm.machine;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Text and numbers on the standard streams of a host. */
public final class Console {
  /** A sign, 19 digits and a suffix. */
  private static final int NUMBER_BYTES = 21;

  private final Host host;
  private final byte[] scratch = new byte[NUMBER_BYTES];
  private final byte[] line = new byte[256];

  public Console(Host host) {
    this.host = host;
  }

  /** Prints bytes. Like the other printers, it returns a long so as to be a helper itself. */
  public long print(byte[] bytes) {
    return host.write(Host.STDOUT, bytes, 0, bytes.length);
  }

  public long print(String text) {
    return print(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Prints the low byte of a value. */
  public long printByte(long value) {
    scratch[0] = (byte) value;
    return host.write(Host.STDOUT, scratch, 0, 1);
  }

  /** Prints a number in decimal, then the ASCII character {@code suffix} unless that is 0. */
  public long printNumber(long value, long suffix) {
    int start = NUMBER_BYTES;
    if (suffix != 0) {
      scratch[--start] = (byte) suffix;
    }
    // The smallest long has no positive counterpart.
    long rest = value < 0 ? value : -value;
    do {
      scratch[--start] = (byte) ('0' - rest % 10);
      rest /= 10;
    } while (rest != 0);
    if (value < 0) {
      scratch[--start] = '-';
    }
    return host.write(Host.STDOUT, scratch, start, NUMBER_BYTES - start);
  }

  /** The next byte of input, read as text by {@link Host#readText}, or -1 at its end. */
  public int readByte() {
    return host.readText();
  }

  /** The rest of a line of input without its line end. Bytes past {@code max} are dropped. */
  public byte[] readLine(int max) {
    int length = 0;
    byte[] bytes = line;
    for (int next = readByte(); next >= 0 && next != '\n'; next = readByte()) {
      if (length < max) {
        bytes = length < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * length);
        bytes[length++] = (byte) next;
      }
    }
    return Arrays.copyOf(bytes, length);
  }
}
