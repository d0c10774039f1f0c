package dev.dasm.playground.worker;

import dev.dasm.source.Diagnostic;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.source.TerminalText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What dasm says about a build or a run, in the words and the layout of the command line. */
final class RunMessages {
  private final List<Object> json = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private @Nullable String lastError;

  void add(Diagnostic diagnostic) {
    lastError = diagnostic.isError() ? diagnostic.message() : lastError;
    add(diagnostic.severity(), DiagnosticRenderer.render(diagnostic));
  }

  /** Adds an error that has no place in a file. */
  void addError(String message) {
    add(Diagnostic.Severity.ERROR, "dasm: error: " + TerminalText.escape(message) + "\n");
  }

  private void add(Diagnostic.Severity severity, String rendered) {
    text.append(rendered);
    json.add(Reply.of("severity", severity.label(), "text", rendered));
  }

  /** The sentence of the last error that has a place, or null. */
  @Nullable String lastError() {
    return lastError;
  }

  String text() {
    return text.toString();
  }

  List<Object> toJson() {
    return json;
  }
}
