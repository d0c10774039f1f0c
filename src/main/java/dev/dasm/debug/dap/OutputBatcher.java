package dev.dasm.debug.dap;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;

/**
 * Joins pieces of output into few events. An editor spends milliseconds on each event, however
 * short, and a logpoint in a loop makes thousands of pieces a second.
 */
final class OutputBatcher {
  /** Text waits this long for more to join it, unless the program stops or asks for input. */
  private static final long WAIT_MILLIS = 300;

  private final DapClient client;
  private final OutputThrottle throttle;
  private final Executor later =
      CompletableFuture.delayedExecutor(WAIT_MILLIS, TimeUnit.MILLISECONDS);
  private final StringBuilder waiting = new StringBuilder();
  private String waitingCategory = "";

  OutputBatcher(DapClient client, OutputThrottle throttle) {
    this.client = client;
    this.throttle = throttle;
  }

  /** Adds text of a category, such as {@code stdout}, once the throttle allows it. */
  void add(String category, String text) {
    throttle.await(text, startsEvent(category));
    append(category, text);
  }

  /** Sends what is waiting. */
  synchronized void flush() {
    if (!waiting.isEmpty()) {
      OutputEventArguments output = new OutputEventArguments();
      output.setCategory(waitingCategory);
      output.setOutput(waiting.toString());
      waiting.setLength(0);
      client.output(output);
    }
  }

  private synchronized boolean startsEvent(String category) {
    return waiting.isEmpty() || !category.equals(waitingCategory);
  }

  private synchronized void append(String category, String text) {
    if (startsEvent(category)) {
      flush();
      waitingCategory = category;
      later.execute(this::flushLate);
    }
    waiting.append(text);
  }

  private void flushLate() {
    try {
      flush();
    } catch (JsonRpcException clientIsGone) {
      // The connection ends when its input does.
    }
  }
}
