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
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  void add(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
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

  /** The messages that have a place. */
  List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** The sentence of the first error among those, or null. */
  @Nullable String error() {
    return diagnostics.stream()
        .filter(Diagnostic::isError)
        .map(Diagnostic::message)
        .findFirst()
        .orElse(null);
  }

  String text() {
    return text.toString();
  }

  List<Object> toJson() {
    return json;
  }
}
