package dev.dasm.debug.dap;

import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;

/** The protocol's events, and one of dasm's own. */
interface DapClient extends IDebugProtocolClient {
  /** Lets an editor move the cursor to its console. Only an interactive launch sends it. */
  @JsonNotification
  void waitingForInput();
}
