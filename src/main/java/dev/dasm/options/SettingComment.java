package dev.dasm.options;

import dev.dasm.dialect.Dialect;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Dialects;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A line that has only a comment with a setting or an expectation, such as {@code ; args: -r16}.
 *
 * @param key what stands before the colon
 * @param value the rest of the line
 */
public record SettingComment(Span key, Span value) {
  private static final Pattern LINE =
      Pattern.compile(
          "^\\h*(?:"
              + Dialects.ALL.stream()
                  .map(Dialect::lineComment)
                  .distinct()
                  .map(Pattern::quote)
                  .collect(Collectors.joining("|"))
              + ")\\h*(args|run-args|stdin|expect-[a-z]+):\\h*(.*)$",
          Pattern.MULTILINE | Pattern.UNIX_LINES);

  /** Those in a file of any dialect, from the top down. */
  public static List<SettingComment> allIn(SourceFile file) {
    return LINE.matcher(file.text())
        .results()
        .map(
            line ->
                new SettingComment(
                    file.span(line.start(1), line.end(1)), file.span(line.start(2), line.end(2))))
        .toList();
  }
}
