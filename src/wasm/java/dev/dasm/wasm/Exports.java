package dev.dasm.wasm;

import dev.dasm.playground.worker.Requests;
import org.teavm.jso.JSExport;

/** What the WebAssembly module offers to JavaScript. Each worker has an instance of its own. */
public final class Exports {
  private static final Requests REQUESTS = new Requests();

  private Exports() {}

  /** Answers one request. Both are JSON. */
  @JSExport
  public static String answer(String request) {
    return REQUESTS.answer(request);
  }
}
