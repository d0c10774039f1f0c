package dev.dasm.frontend;

import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.function.Consumer;

/** A line of text to parse, which knows where each of its characters is written. */
public interface Fragment {
  String text();

  /** Where the characters from {@code start} up to {@code end} are written. */
  Span span(int start, int end);

  /** Gives each line of a file that is not empty to {@code action}, past a {@code #!} line. */
  static void forEachLine(SourceFile file, Consumer<Stretch> action) {
    for (int start = file.programStart(); start < file.text().length(); ) {
      int end = file.endOfLine(start);
      if (end > start) {
        action.accept(new Stretch(file, start, file.text().substring(start, end)));
      }
      start = end + 1;
    }
  }

  /** Text as it stands in a file. */
  record Stretch(SourceFile file, int offset, String text) implements Fragment {
    @Override
    public Span span(int start, int end) {
      return file.span(offset + start, offset + end);
    }
  }
}
