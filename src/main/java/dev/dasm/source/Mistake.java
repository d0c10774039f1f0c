package dev.dasm.source;

/** Thrown to give up on one statement. The loop over the statements reports it and goes on. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  public Mistake(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public Mistake(Span span, String message) {
    this(Diagnostic.error(span, message));
  }

  public Mistake(Span span, String message, String help) {
    this(Diagnostic.error(span, message).withHelp(help));
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
