package dev.dasm.wasm;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import org.teavm.jso.JSBody;

/** The charset of old source files, which TeaVM lacks and the browser has. It only decodes. */
final class Windows1252 extends Charset {
  static final String NAME = "windows-1252";

  Windows1252() {
    super(NAME, new String[0]);
  }

  @Override
  public boolean contains(Charset other) {
    return equals(other);
  }

  @Override
  public CharsetDecoder newDecoder() {
    String characters = characters();
    return new CharsetDecoder(this, 1, 1) {
      @Override
      protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        while (in.hasRemaining() && out.hasRemaining()) {
          out.put(characters.charAt(in.get() & 0xFF));
        }
        return in.hasRemaining() ? CoderResult.OVERFLOW : CoderResult.UNDERFLOW;
      }
    };
  }

  @Override
  public CharsetEncoder newEncoder() {
    throw new UnsupportedOperationException(NAME);
  }

  /** The character of each byte. */
  @JSBody(
      script = "return new TextDecoder('windows-1252').decode(Uint8Array.from(Array(256).keys()));")
  private static native String characters();
}
