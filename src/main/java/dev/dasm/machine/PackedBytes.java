package dev.dasm.machine;

/**
 * Little-endian bytes in an array of words, for {@link ByteMemory} and for compiled code. An offset
 * counts bytes. Java takes a long's shift count modulo 64, so {@code offset << 3} is a byte's place
 * in its word.
 */
public final class PackedBytes {
  private PackedBytes() {}

  public static long loadByte(long[] words, int offset) {
    return (byte) (words[offset >> 3] >> (offset << 3));
  }

  public static void storeByte(long[] words, int offset, long value) {
    int shift = offset << 3;
    words[offset >> 3] = (words[offset >> 3] & ~(0xFFL << shift)) | (value & 0xFF) << shift;
  }

  /** Loads 1 to 8 bytes as one signed value. */
  public static long load(long[] words, int offset, int width) {
    int shift = (offset & 7) << 3;
    int unused = Long.SIZE - width * Byte.SIZE;
    long bits = words[offset >> 3] >>> shift;
    if (shift > unused) {
      bits |= words[(offset >> 3) + 1] << -shift;
    }
    return bits << unused >> unused;
  }

  /** Stores the low 1 to 8 bytes of a value. */
  public static void store(long[] words, int offset, int width, long value) {
    int index = offset >> 3;
    int shift = (offset & 7) << 3;
    int unused = Long.SIZE - width * Byte.SIZE;
    long mask = -1L >>> unused;
    words[index] = (words[index] & ~(mask << shift)) | (value & mask) << shift;
    if (shift > unused) {
      words[index + 1] = (words[index + 1] & ~(mask >>> -shift)) | (value & mask) >>> -shift;
    }
  }
}
