package dev.dasm.source;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The encodings that editors save source in, and how to tell them apart. */
public final class Encoding {
  /** Enough text to judge by, since source is mostly ASCII. */
  private static final int SAMPLE_BYTES = 4096;

  private Encoding() {}

  /** The charset of some text. A byte-order mark decodes to U+FEFF in it. */
  public static Charset detect(byte[] bytes) {
    Charset wide = utf16(bytes);
    if (wide != null) {
      return wide;
    }
    return isUtf8(bytes) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }

  /** UTF-16 in the byte order of some text, or null if the text is not UTF-16. */
  public static @Nullable Charset utf16(byte[] bytes) {
    if (bytes.length >= 2) {
      int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
      if (mark == 0xFFFE) {
        return StandardCharsets.UTF_16LE;
      }
      if (mark == 0xFEFF) {
        return StandardCharsets.UTF_16BE;
      }
    }
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    // In UTF-16 the high byte of every ASCII character is zero, and few low bytes are.
    int asciiCharacters = Math.abs(zeros[0] - zeros[1]);
    if (bytes.length % 2 == 0 && asciiCharacters > sample / 32) {
      Charset wide = zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
      // Text that is mostly in another script still has line ends.
      String start = new String(bytes, 0, sample, wide);
      boolean hasLines = asciiCharacters > 1 && (start.contains("\n") || start.contains("\r"));
      if (asciiCharacters > sample / 8 || hasLines) {
        return wide;
      }
    }
    return null;
  }

  /**
   * Decodes a file.
   *
   * @throws Mistake if it is too large, or is not text
   */
  public static SourceFile decode(String name, byte[] bytes) {
    Span top = Span.topOf(name);
    if (bytes.length > BuildLimits.MAX_SOURCE_BYTES) {
      throw new Mistake(
          top,
          "the file is larger than the limit of " + (BuildLimits.MAX_SOURCE_BYTES >> 20) + " MiB",
          "check that it is the program, not its data");
    }
    String text = new String(bytes, detect(bytes));
    if (text.indexOf('\0') >= 0 || isNoise(text)) {
      throw new Mistake(top, "the file is not text", "save the program as plain text, in UTF-8");
    }
    return new SourceFile(name, text);
  }

  /** A tenth of random bytes are control characters that no text uses, not even for effects. */
  private static boolean isNoise(String text) {
    int sample = Math.min(text.length(), SAMPLE_BYTES);
    int controls = 0;
    for (int i = 0; i < sample; i++) {
      char c = text.charAt(i);
      controls += c < ' ' && "\u0007\b\t\n\u000B\f\r\u001B".indexOf(c) < 0 ? 1 : 0;
    }
    return controls > Math.max(3, sample / 20);
  }

  public static boolean isUtf8(byte[] bytes) {
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
