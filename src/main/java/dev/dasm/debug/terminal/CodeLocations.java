package dev.dasm.debug.terminal;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.SourceIndex;
import dev.dasm.source.SourceFile;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a place in the code: a line, {@code FILE:LINE}, a label or {@code *POSITION}.
 *
 * @param here the position that is meant when no place is given
 */
record CodeLocations(Debugger debugger, int here) {
  static final Pattern LINE = Pattern.compile("(?:(.+):)?(\\d{1,9})");

  List<Integer> positions(String words) {
    if (words.isEmpty()) {
      return List.of(here);
    }
    if (words.startsWith("*")) {
      long pc = debugger.expressions().address(words.substring(1));
      if (!debugger.disassembly().hasCode(pc)) {
        throw new DebuggerException(
            "there is no code at " + pc + "; `disassemble` shows positions");
      }
      return List.of((int) pc);
    }
    List<SourceIndex.CodeLine> lines = lines(words);
    return lines.isEmpty()
        ? debugger.source().label(words)
        : lines.stream().flatMap(line -> line.positions().stream()).toList();
  }

  /** The lines that some words lead to, such as {@code a/u.dotvm:2, b/u.dotvm:2}. */
  String describe(String words) {
    List<SourceIndex.CodeLine> lines = lines(words);
    Stream<String> places =
        lines.isEmpty()
            ? positions(words).stream().map(this::describe)
            : lines.stream().map(line -> line.file().name() + ":" + line.number());
    return String.join(", ", places.distinct().toList());
  }

  private String describe(int pc) {
    return debugger.disassembly().lacksSource(pc)
        ? "*" + pc
        : debugger.core().span(pc).fileAndLine();
  }

  /** A line without a file is in the first, wherever a macro has led the machine. */
  List<SourceFile> files(@Nullable String name) {
    return name == null
        ? debugger.program().image().files().subList(0, 1)
        : debugger.source().files(name);
  }

  private List<SourceIndex.CodeLine> lines(String words) {
    Matcher line = LINE.matcher(words);
    if (!line.matches()) {
      return List.of();
    }
    int number = Integer.parseInt(line.group(2));
    return line.group(1) == null
        ? List.of(debugger.source().line(files(null).get(0), number))
        : debugger.source().linesIn(line.group(1), number);
  }
}
