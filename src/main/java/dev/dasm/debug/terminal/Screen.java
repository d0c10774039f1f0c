package dev.dasm.debug.terminal;

import dev.dasm.machine.host.SystemHost;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.source.TerminalText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * Writes the program's output and the debugger's messages to one terminal. A message always starts
 * on a new line, even if the program has left one unfinished.
 */
public final class Screen {
  static final String BOLD = "1";
  static final String DIM = "2";
  static final String YELLOW = "33";

  private final OutputStream out;
  private final OutputStream err;
  private final boolean colour;
  private boolean lineIsOpen;

  public Screen(OutputStream out, OutputStream err, boolean colour) {
    this.out = out;
    this.err = err;
    this.colour = colour;
  }

  /** The streams for the program. */
  public SystemHost.Streams streams(InputStream in, boolean interactive) {
    OutputStream tracked =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            lineIsOpen = length == 0 ? lineIsOpen : bytes[offset + length - 1] != '\n';
          }
        };
    return new SystemHost.Streams(in, tracked, err, interactive);
  }

  /** Writes a line, in which the program's own text can do nothing to the terminal. */
  void line(String text) {
    line("", text);
  }

  void line(String style, String text) {
    String escaped = TerminalText.escape(text);
    boolean painted = colour && !style.isEmpty();
    write(out, (painted ? TerminalText.paint(style, escaped) : escaped) + "\n");
  }

  void lines(String text) {
    text.lines().forEach(this::line);
  }

  void report(Diagnostic diagnostic) {
    write(out, DiagnosticRenderer.render(diagnostic, colour));
  }

  void error(String message) {
    write(err, "error: " + TerminalText.escape(message) + "\n");
  }

  /** Ends the line that the program has begun, if there is one. */
  void endLine() {
    if (lineIsOpen) {
      lineIsOpen = false;
      write(out, "\n");
    }
  }

  private void write(OutputStream stream, String text) {
    endLine();
    try {
      stream.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
