package dev.dasm.debug.dap;

import dev.dasm.debug.DebuggerException;
import dev.dasm.machine.Stop;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * The program's standard input, as lines typed in the debug console. It never blocks: a read with
 * nothing to read pauses the program, which tries that step again when a line has come.
 */
final class ConsoleInput extends InputStream {
  /** A console has no key for the end of input, so this line stands for it. */
  static final String END = "^D";

  private final Queue<Byte> typed = new ArrayDeque<>();
  private boolean ended;
  private boolean waiting;

  void type(String line) {
    if (ended) {
      throw new DebuggerException("the program's input has ended; pause it to look at values");
    }
    ended = line.equals(END);
    for (byte b : (ended ? "" : line + "\n").getBytes(StandardCharsets.UTF_8)) {
      typed.add(b);
    }
    waiting = false;
  }

  boolean isWaiting() {
    return waiting;
  }

  void stopWaiting() {
    waiting = false;
  }

  /** A read that claims not to block is made in the program's own thread. */
  @Override
  public int available() {
    return 1;
  }

  @Override
  public int read() {
    waiting = typed.isEmpty() && !ended;
    if (waiting) {
      throw Stop.paused();
    }
    return typed.isEmpty() ? -1 : typed.remove() & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) {
    int count = 0;
    while (count < length && (count == 0 || !typed.isEmpty())) {
      int next = read();
      if (next < 0) {
        return -1;
      }
      bytes[offset + count++] = (byte) next;
    }
    return count;
  }
}
