package dev.dasm.machine.host;

import dev.dasm.source.Encoding;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Reads a descriptor as UTF-8 text with LF line ends, however an editor saved it. A byte-order mark
 * is dropped, UTF-16 is converted, and CRLF and CR become LF. Other bytes pass unchanged.
 *
 * <p>It never waits for more than the next character, since a person may be typing.
 */
final class TextInput {
  private static final int BUFFER_BYTES = 8 << 10;
  private static final byte[] UTF_8_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  private final Descriptor source;

  /** Bytes that have been read but not decoded, such as half a UTF-16 character. */
  private final byte[] raw = new byte[BUFFER_BYTES];

  private int rawCount;

  private byte[] text = raw;
  private int position;
  private int end;

  private Charset charset = StandardCharsets.UTF_8;
  private boolean started;
  private boolean afterCarriageReturn;

  TextInput(Descriptor source) {
    this.source = source;
  }

  /** The next byte, or -1 at the end. */
  int read() {
    while (position < end || fill()) {
      int next = text[position++] & 0xFF;
      boolean endsCrlf = afterCarriageReturn && next == '\n';
      afterCarriageReturn = next == '\r';
      if (!endsCrlf) {
        return afterCarriageReturn ? '\n' : next;
      }
    }
    return -1;
  }

  private boolean fill() {
    boolean atEnd = false;
    while (position >= end && !atEnd) {
      int count = source.read(raw, rawCount, raw.length - rawCount);
      atEnd = count <= 0;
      rawCount += Math.max(0, count);
      if (rawCount > 0 && (started || atEnd || !isPartOfMark())) {
        decode(atEnd);
      }
    }
    return position < end;
  }

  private boolean isPartOfMark() {
    return rawCount == 1
        ? raw[0] == UTF_8_MARK[0] || raw[0] == (byte) 0xFF || raw[0] == (byte) 0xFE
        : rawCount == 2 && raw[0] == UTF_8_MARK[0] && raw[1] == UTF_8_MARK[1];
  }

  private void decode(boolean atEnd) {
    if (!started) {
      Charset wide = Encoding.utf16(Arrays.copyOf(raw, rawCount & ~1));
      charset = wide == null ? charset : wide;
    }
    int used = rawCount;
    if (charset.equals(StandardCharsets.UTF_8)) {
      end = used;
    } else {
      used = atEnd ? used : wholeUtf16Bytes();
      text = new String(raw, 0, used, charset).getBytes(StandardCharsets.UTF_8);
      end = text.length;
      System.arraycopy(raw, used, raw, 0, rawCount - used);
    }
    rawCount -= used;
    boolean marked =
        !started
            && end >= UTF_8_MARK.length
            && Arrays.equals(Arrays.copyOf(text, UTF_8_MARK.length), UTF_8_MARK);
    position = marked ? UTF_8_MARK.length : 0;
    started = true;
  }

  /** Leaves out an odd byte, and the first half of a surrogate pair. */
  private int wholeUtf16Bytes() {
    int even = rawCount & ~1;
    int lastHighByte = even - (charset.equals(StandardCharsets.UTF_16LE) ? 1 : 2);
    return even > 0 && (raw[lastHighByte] & 0xFC) == 0xD8 ? even - 2 : even;
  }
}
