package dev.dasm.source;

/** Receives each definition and use of a name during a build. A plain build ignores them. */
public interface CrossReferences {
  CrossReferences IGNORED = new CrossReferences() {};

  /** What a name stands for. */
  enum Kind {
    LABEL,
    DATA,
    VARIABLE,
    MACRO
  }

  /** The name at {@code definition} is defined there. */
  default void defined(Kind kind, String name, Span definition) {}

  /** The name at {@code use} means the one at {@code definition}. */
  default void used(Span use, Span definition) {}

  /** The directive at {@code use} includes {@code file}. */
  default void included(Span use, SourceFile file) {}
}
