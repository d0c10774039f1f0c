package dev.dasm.debug.dap;

import dev.dasm.source.Diagnostic;
import dev.dasm.source.DiagnosticRenderer;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.BreakpointEventArguments;
import org.eclipse.lsp4j.debug.ContinuedEventArguments;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.InvalidatedAreas;
import org.eclipse.lsp4j.debug.InvalidatedEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.jspecify.annotations.Nullable;

/** Sends the protocol's events to the client. */
final class EventSender {
  static final int THREAD = 1;

  private final DapClient client;
  private final OutputBatcher batcher;
  private volatile boolean lineIsOpen;

  EventSender(DapClient client, OutputThrottle throttle) {
    this.client = client;
    this.batcher = new OutputBatcher(client, throttle);
  }

  void initialized() {
    client.initialized();
  }

  void stopped(String reason, @Nullable String text, @Nullable Integer breakpoint) {
    StoppedEventArguments stopped = new StoppedEventArguments();
    stopped.setReason(reason);
    stopped.setText(text);
    stopped.setThreadId(THREAD);
    stopped.setAllThreadsStopped(true);
    stopped.setHitBreakpointIds(breakpoint == null ? null : new Integer[] {breakpoint});
    afterOutput().stopped(stopped);
  }

  void continued() {
    ContinuedEventArguments continued = new ContinuedEventArguments();
    continued.setThreadId(THREAD);
    continued.setAllThreadsContinued(true);
    client.continued(continued);
  }

  /** Has the client ask for the variables again. */
  void invalidated() {
    InvalidatedEventArguments invalidated = new InvalidatedEventArguments();
    invalidated.setAreas(new String[] {InvalidatedAreas.VARIABLES});
    client.invalidated(invalidated);
  }

  void waitingForInput() {
    afterOutput().waitingForInput();
  }

  void changed(Breakpoint breakpoint) {
    BreakpointEventArguments changed = new BreakpointEventArguments();
    changed.setReason("changed");
    changed.setBreakpoint(breakpoint);
    client.breakpoint(changed);
  }

  void exited(int status) {
    ExitedEventArguments exited = new ExitedEventArguments();
    exited.setExitCode(status);
    afterOutput().exited(exited);
    terminated();
  }

  void terminated() {
    afterOutput().terminated(new TerminatedEventArguments());
  }

  /** Writes a message of the adapter's own, on a line by itself. */
  void say(String message) {
    output("console", (lineIsOpen ? "\n" : "") + message + "\n");
  }

  private void output(String category, String text) {
    lineIsOpen = !text.endsWith("\n");
    batcher.add(category, text);
  }

  /** The client, once it has been sent the output so far. */
  private DapClient afterOutput() {
    batcher.flush();
    return client;
  }

  void report(Diagnostic diagnostic) {
    output("stderr", (lineIsOpen ? "\n" : "") + DiagnosticRenderer.render(diagnostic));
    batcher.flush();
  }

  /** A stream of the program's. It holds back the start of a character until the rest comes. */
  OutputStream stream(String category) {
    CharsetDecoder decoder =
        StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    return new OutputStream() {
      private ByteBuffer rest = ByteBuffer.allocate(0);

      @Override
      public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        rest = ByteBuffer.allocate(rest.remaining() + length).put(rest).put(bytes, offset, length);
        CharBuffer text = CharBuffer.allocate(rest.capacity());
        decoder.decode(rest.flip(), text, false);
        if (text.position() > 0) {
          output(category, text.flip().toString());
        }
      }
    };
  }
}
