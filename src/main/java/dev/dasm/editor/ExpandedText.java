package dev.dasm.editor;

import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Syntax;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A preprocessor's output as one text, whose offsets map back to the source files. */
public final class ExpandedText implements Fragment {
  private final StringBuilder text = new StringBuilder();
  private final NavigableMap<Integer, Fragment> lines = new TreeMap<>();

  /** Expands a file. Mistakes are reported to the context. */
  public ExpandedText(Syntax syntax, SourceFile file, BuildContext context) {
    lines.put(0, new Fragment.Stretch(file, 0, ""));
    syntax.expand(
        List.of(file),
        context,
        line -> {
          lines.put(text.length(), line);
          text.append(line.text()).append('\n');
        });
  }

  @Override
  public String text() {
    return text.toString();
  }

  @Override
  public Span span(int start, int end) {
    Map.Entry<Integer, Fragment> line = lines.floorEntry(start);
    int length = line.getValue().text().length();
    return line.getValue()
        .span(Math.min(start - line.getKey(), length), Math.min(end - line.getKey(), length));
  }
}
