package dev.dasm.dialect.darkvm;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * One entry of {@link DarkVmStrings}: a string that is the start of an array.
 *
 * <p>A short string is in the slot's own array, which the next string in the slot uses again, so it
 * makes no garbage. A long one may share its array with the strings that it starts with, so
 * appending to it copies only what is added. Those bytes never change.
 */
final class StringSlot {
  /** The length of a slot's own array. It holds any int. */
  private static final int SHORT = 24;

  private static final byte[] NONE = {};

  private byte[] bytes = NONE;
  private int length;

  /** Whether the rest of a long string's array is free for it to grow into. */
  private boolean mayGrow;

  int length() {
    return length;
  }

  /** The array that starts with the string. The caller must not change or keep it. */
  byte[] array() {
    return bytes;
  }

  String decode(int maxBytes) {
    return new String(bytes, 0, Math.min(length, maxBytes), StandardCharsets.UTF_8);
  }

  /** Compares as unsigned bytes. */
  int compare(StringSlot other) {
    int shared = Math.min(length, other.length);
    if (shared > SHORT) {
      return Arrays.compareUnsigned(bytes, 0, length, other.bytes, 0, other.length);
    }
    for (int i = 0; i < shared; i++) {
      if (bytes[i] != other.bytes[i]) {
        return (bytes[i] & 0xFF) - (other.bytes[i] & 0xFF);
      }
    }
    return length - other.length;
  }

  /** Becomes a text, which nothing may change afterwards. */
  StringSlot set(byte[] text) {
    bytes = text.length > SHORT ? text : Arrays.copyOf(text, SHORT);
    length = text.length;
    mayGrow = false;
    return this;
  }

  /** Becomes a number in decimal. */
  StringSlot setDecimal(long number) {
    useOwnArray();
    int at = SHORT;
    // The smallest long has no positive counterpart.
    long rest = number < 0 ? number : -number;
    do {
      long tenth = rest / 10;
      bytes[--at] = (byte) ('0' + tenth * 10 - rest);
      rest = tenth;
    } while (rest != 0);
    if (number < 0) {
      bytes[--at] = '-';
    }
    length = SHORT - at;
    System.arraycopy(bytes, at, bytes, 0, length);
    return this;
  }

  /** Becomes one string followed by another. */
  void setJoined(StringSlot first, StringSlot second) {
    length = first.length + second.length;
    if (length <= SHORT) {
      useOwnArray();
      System.arraycopy(first.bytes, 0, bytes, 0, first.length);
    } else if (first.mayGrow && length <= first.bytes.length) {
      bytes = first.bytes;
      first.mayGrow = false;
    } else {
      // Only a string that has outgrown its array is likely to be appended to again.
      bytes = new byte[first.mayGrow ? length + length / 4 : length];
      System.arraycopy(first.bytes, 0, bytes, 0, first.length);
    }
    System.arraycopy(second.bytes, 0, bytes, first.length, second.length);
    mayGrow = length > SHORT;
  }

  /** Lets go of a long string's array. */
  void release() {
    if (length > SHORT) {
      bytes = NONE;
    }
    length = 0;
  }

  /** A slot with the same string, which stays so whatever happens to this one. */
  StringSlot copy() {
    StringSlot copy = new StringSlot();
    copy.bytes = length > SHORT ? bytes : length == 0 ? NONE : bytes.clone();
    copy.length = length;
    return copy;
  }

  private void useOwnArray() {
    if (bytes.length != SHORT) {
      bytes = new byte[SHORT];
    }
  }
}
