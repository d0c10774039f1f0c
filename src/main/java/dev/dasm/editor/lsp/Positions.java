package dev.dasm.editor.lsp;

import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Converts between the protocol's line and character, and offsets. Both count UTF-16 units. */
final class Positions {
  private Positions() {}

  /** A position past the end of its line, or of the file, means that end. */
  static int offset(SourceFile file, Position position) {
    if (position.getLine() >= file.lineCount()) {
      return file.text().length();
    }
    int start = file.lineStart(Math.max(0, position.getLine()) + 1);
    return start + Math.max(0, Math.min(position.getCharacter(), file.endOfLine(start) - start));
  }

  /** The same in text whose line ends are as the editor has them. */
  static int offset(CharSequence text, Position position) {
    int at = 0;
    for (int line = 0; line < position.getLine() && at < text.length(); line++) {
      at = endOfLine(text, at);
      boolean pair =
          at + 1 < text.length() && text.charAt(at) == '\r' && text.charAt(at + 1) == '\n';
      at = Math.min(text.length(), at + (pair ? 2 : 1));
    }
    return at + Math.max(0, Math.min(position.getCharacter(), endOfLine(text, at) - at));
  }

  private static int endOfLine(CharSequence text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  static Position position(SourceFile file, int offset) {
    int line = file.lineOf(offset);
    return new Position(line - 1, offset - file.lineStart(line));
  }

  static Range range(Span span) {
    return new Range(position(span.file(), span.start()), position(span.file(), span.end()));
  }
}
