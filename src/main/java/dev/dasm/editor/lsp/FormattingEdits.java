package dev.dasm.editor.lsp;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/**
 * Turns a formatted text into edits, one for each line that changes, so that cursors and marks on
 * the other lines stay where they are.
 */
final class FormattingEdits {
  private FormattingEdits() {}

  static List<TextEdit> between(String text, String tidy) {
    List<String> before = List.of(text.split("\r\n|\r|\n", -1));
    List<String> after = tidy.lines().toList();
    List<TextEdit> edits = new ArrayList<>();
    for (int line = 0; line < after.size(); line++) {
      // Only the last line can lack its end.
      String end = line + 1 < before.size() ? "" : tidy.substring(tidy.stripTrailing().length());
      if (!before.get(line).equals(after.get(line) + end)) {
        Range whole =
            new Range(new Position(line, 0), new Position(line, before.get(line).length()));
        edits.add(new TextEdit(whole, after.get(line) + end));
      }
    }
    int last = before.size() - 1;
    Range blankEnd =
        new Range(new Position(after.size(), 0), new Position(last, before.get(last).length()));
    if (last >= after.size() && !blankEnd.getStart().equals(blankEnd.getEnd())) {
      edits.add(new TextEdit(blankEnd, ""));
    }
    return edits;
  }
}
