package dev.dasm.editor.lsp;

import dev.dasm.editor.Formatter;
import dev.dasm.options.StatedArguments;
import dev.dasm.source.CrossReferences;
import dev.dasm.toolchain.BuildSettings;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/** Formats an open document, unless it has syntax errors. */
final class Formatting {
  private Formatting() {}

  /** An edit for each line that changes, so that cursors and marks on the others stay. */
  static List<TextEdit> edits(AnalysedFile view, BuildSettings settings, Workspace workspace) {
    BuildSettings own = StatedArguments.of(view.file(), view.dialect(), settings).settings();
    if (!view.syntax()
        .syntaxErrors(view.file(), own.context(workspace, CrossReferences.IGNORED))
        .isEmpty()) {
      return List.of();
    }
    String text = view.document().text();
    String tidy = Formatter.format(view.syntax(), text);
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
