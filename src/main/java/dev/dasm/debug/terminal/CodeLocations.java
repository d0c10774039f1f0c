package dev.dasm.debug.terminal;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.SourceIndex;
import dev.dasm.source.SourceFile;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads where in the code the user means: a line, {@code FILE:LINE}, a label or {@code *POSITION}.
 */
record CodeLocations(Debugger debugger) {
  static final Pattern LINE = Pattern.compile("(?:(.+):)?(\\d{1,9})");

  /** No words mean where the machine is. */
  List<Integer> positions(String words) {
    if (words.isEmpty()) {
      return List.of(debugger.core().pc());
    }
    if (words.startsWith("*")) {
      long pc = debugger.expressions().address(words.substring(1));
      if (!debugger.disassembly().hasCode(pc)) {
        throw new DebuggerException(
            "there is no code at " + pc + "; `disassemble` shows positions");
      }
      return List.of((int) pc);
    }
    SourceIndex.Line line = line(words);
    return line == null ? debugger.source().label(words) : line.positions();
  }

  String describe(String words, List<Integer> positions) {
    SourceIndex.Line line = line(words);
    if (line != null) {
      return line.file().name() + ":" + line.number();
    }
    int pc = positions.get(0);
    return debugger.disassembly().lacksSource(pc)
        ? "*" + pc
        : debugger.core().span(pc).fileAndLine();
  }

  /** A line without a file is in the first, wherever a macro has led the machine. */
  SourceFile file(@Nullable String name) {
    return name == null ? debugger.program().image().files().get(0) : debugger.source().file(name);
  }

  private SourceIndex.@Nullable Line line(String words) {
    Matcher line = LINE.matcher(words);
    return line.matches()
        ? debugger.source().line(file(line.group(1)), Integer.parseInt(line.group(2)))
        : null;
  }
}
