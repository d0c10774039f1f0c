package dev.dasm.playground.worker;

import dev.dasm.debug.Debugger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The end of the output up to the present step, with the input that was read between it. */
final class OutputView {
  // Laying text out is the page's slowest work, so it gets less while a run may go on.
  private static final int BYTES_AT_END = 128 << 10;
  private static final int BYTES_WHILE_PAUSED = 16 << 10;
  private static final int BYTES_WHILE_RUNNING = 4 << 10;

  private final Debugger debugger;
  private final BrowserHost host;

  OutputView(Debugger debugger, BrowserHost host) {
    this.debugger = debugger;
    this.host = host;
  }

  /**
   * The bytes as a character each, since a step may write half of a UTF-8 sequence. Offsets count
   * from the first of them.
   *
   * @param fresh where the output of the last step starts
   */
  Object toJson(long fresh, boolean atRest) {
    int most =
        !atRest
            ? BYTES_WHILE_RUNNING
            : debugger.ending() == null ? BYTES_WHILE_PAUSED : BYTES_AT_END;
    long start = Math.max(0, debugger.outputSize() - most);
    List<Object> echoes = new ArrayList<>();
    for (BrowserHost.Echo echo : host.echoes()) {
      if (echo.step() < debugger.core().steps() && echo.outputSize() >= start) {
        echoes.add(Reply.of("at", echo.outputSize() - start, "text", echo.text()));
      }
    }
    return Reply.of(
        "skipped",
        start,
        "bytes",
        Base64.getEncoder().encodeToString(debugger.output(start)),
        "fresh",
        Math.max(0, fresh - start),
        "echoes",
        echoes,
        "unreadLines",
        host.unreadLines());
  }
}
