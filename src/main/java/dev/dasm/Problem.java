package dev.dasm;

import dev.dasm.source.Diagnostic;
import dev.dasm.source.DiagnosticRenderer;

/** An error, a warning or a fault, with its place. Lines and columns count from 1. */
public final class Problem {
  private final Diagnostic diagnostic;

  Problem(Diagnostic diagnostic) {
    this.diagnostic = diagnostic;
  }

  /** False for a warning. */
  public boolean isError() {
    return diagnostic.isError();
  }

  /** The name of the file. */
  public String file() {
    return diagnostic.span().file().name();
  }

  /** The line where the cause starts. */
  public int line() {
    return diagnostic.span().line();
  }

  /** The column where the cause starts, in code points. */
  public int column() {
    return diagnostic.span().column();
  }

  /** What is wrong, in one sentence. */
  public String message() {
    return diagnostic.message();
  }

  /** The diagnostic inside. */
  @Internal
  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** All of it as the command line shows it, with the source line and how to mend it. */
  @Override
  public String toString() {
    return DiagnosticRenderer.render(diagnostic);
  }
}
