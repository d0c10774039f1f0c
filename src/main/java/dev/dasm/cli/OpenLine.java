package dev.dasm.cli;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Remembers whether a program has left a line unfinished where dasm's messages appear, so that the
 * next message can start on a new one. The program's own bytes are never changed.
 */
final class OpenLine {
  private final boolean outputIsShared;

  /** A run under a time limit writes on other threads. */
  private volatile boolean open;

  /** Takes whether standard output goes to the same terminal, pipe or file as standard error. */
  OpenLine(boolean outputIsShared) {
    this.outputIsShared = outputIsShared;
  }

  /** A program's standard output. */
  OutputStream output(OutputStream out) {
    return outputIsShared ? new Watched(out, false) : out;
  }

  /** A program's standard error. */
  OutputStream errors(OutputStream err) {
    return new Watched(err, false);
  }

  /** Standard error, for dasm's messages. */
  OutputStream messages(OutputStream err) {
    return new Watched(err, true);
  }

  private final class Watched extends OutputStream {
    private final OutputStream target;
    private final boolean forMessages;

    Watched(OutputStream target, boolean forMessages) {
      this.target = target;
      this.forMessages = forMessages;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (length > 0) {
        if (forMessages && open) {
          target.write('\n');
        }
        open = !forMessages && bytes[offset + length - 1] != '\n';
        target.write(bytes, offset, length);
      }
    }

    @Override
    public void flush() throws IOException {
      target.flush();
    }
  }
}
