package dev.dasm.debug.dap;

import com.google.gson.JsonObject;
import dev.dasm.debug.DebuggerException;
import dev.dasm.machine.Stop;
import dev.dasm.source.Diagnostic;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.SettingException;
import java.util.Map;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The responses to requests that fail. */
final class ErrorResponses {
  private ErrorResponses() {}

  static ResponseError explain(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof ResponseErrorException ready) {
      return ready.getResponseError();
    }
    String message;
    if (cause instanceof DebuggerException
        || cause instanceof SettingException
        || cause instanceof Stop) {
      message = cause.getMessage();
    } else if (cause instanceof UnsupportedOperationException) {
      message = "dasm does not support this request";
    } else {
      // LSP4J hands over a missing argument as null, whatever the protocol requires.
      message =
          cause instanceof NullPointerException ? "an argument is missing" : "failed: " + cause;
    }
    // The data becomes the body, which the protocol requires of an error too.
    return new ResponseError(ResponseErrorCode.RequestFailed, message, new JsonObject());
  }

  /**
   * The errors are in the console already. This asks for no dialog, since VS Code's would offer to
   * edit {@code launch.json}.
   */
  static ResponseErrorException buildFailed(Build build) {
    Diagnostic first =
        build.diagnostics().stream().filter(Diagnostic::isError).findFirst().orElseThrow();
    String message = first.span().location() + ": error: " + first.message();
    Map<String, Object> error = Map.of("id", 1, "format", message, "showUser", false);
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, message, Map.of("error", error)));
  }
}
