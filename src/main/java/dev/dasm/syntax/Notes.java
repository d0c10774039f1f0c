package dev.dasm.syntax;

import dev.dasm.source.CrossReferences;
import dev.dasm.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Receives the inline hints and jump targets that an editor shows, besides definitions and uses.
 */
public interface Notes extends CrossReferences {
  /** A few characters belong in front of some text, without being part of it. */
  void hint(Span before, String text, String explanation);

  /** A jump that names no label goes on at {@code landing}, if that is known. */
  void jump(Span jump, @Nullable Span landing, String explanation);
}
