package dev.dasm.debug.terminal;

import dev.dasm.debug.CallFrame;
import dev.dasm.debug.Debugger;
import dev.dasm.dialect.ImageCore;
import dev.dasm.source.Excerpts;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.List;

/** Shows where the machine is: the source, the instructions and the calls. */
final class CodeView {
  private static final int MAX_LINE_LENGTH = 200;
  private static final int MAX_EXPANSIONS = 8;

  private final Debugger debugger;
  private final ImageCore core;
  private final Screen screen;

  CodeView(Debugger debugger, Screen screen) {
    this.debugger = debugger;
    this.core = debugger.core();
    this.screen = screen;
  }

  /** A position in words, such as {@code sum.dta:7}. */
  String where(int pc) {
    return debugger.disassembly().lacksSource(pc)
        ? pc + ", in code that has no source"
        : core.span(pc).fileAndLine();
  }

  /** The same with its routine, such as {@code sum.dta:7, in square}. */
  String where(CallFrame frame) {
    boolean named = frame.routine() != null && !debugger.disassembly().lacksSource(frame.pc());
    return where(frame.pc()) + (named ? ", in " + frame.routine() : "");
  }

  /** The instruction at a position, with a little around it. */
  void around(int pc) {
    if (debugger.disassembly().lacksSource(pc)) {
      instructions(pc, 1, 2);
      return;
    }
    Span span = core.span(pc);
    lines(span.file(), span.line() - 2, span.line() + 2, pc);
    if (core.instructionIndex(pc) >= 0 && !core.isAsBuilt(pc)) {
      screen.line(Screen.YELLOW, "  rewritten to: " + core.describe(pc));
    } else if (span.origin() != null
        && !span.file().lineText(span.line()).contains(core.describe(pc))) {
      screen.line("  which is: " + core.describe(pc));
    }
    origins(span, "  ");
  }

  void lines(SourceFile file, int first, int last, int markedPc) {
    Span next = core.span(markedPc);
    int count = file.lineCount() - (file.text().endsWith("\n") ? 1 : 0);
    for (int line = Math.max(1, first); line <= Math.min(last, count); line++) {
      boolean current = file.equals(next.file()) && line == next.line();
      String text = "%s %4d | %s".formatted(current ? ">" : " ", line, brief(file.lineText(line)));
      screen.line(current ? Screen.BOLD : Screen.DIM, text.stripTrailing());
    }
  }

  void instructions(int pc, int before, int after) {
    for (int at : debugger.disassembly().around(pc, before, after)) {
      boolean current = at == core.pc();
      String text = "%s %6d  %s".formatted(current ? ">" : " ", at, brief(core.describe(at)));
      screen.line(current ? Screen.BOLD : Screen.DIM, text);
    }
  }

  void backtrace(int most) {
    int[] calls = debugger.inspector().callSites();
    for (CallFrame frame : debugger.frames(most)) {
      int pc = frame.pc();
      screen.line("#%-2d %s: %s".formatted(frame.number(), where(frame), brief(core.describe(pc))));
      if (!debugger.disassembly().lacksSource(pc)) {
        origins(core.span(pc), "    ");
      }
    }
    if (calls.length >= most) {
      screen.line("... and " + (calls.length + 1 - most) + " more; `backtrace COUNT` shows them");
    }
  }

  /** The lines that brought a span into the program. A long chain keeps its outer end. */
  private void origins(Span span, String indent) {
    List<Span> chain = span.chain();
    for (Span use : chain.subList(Math.max(1, chain.size() - MAX_EXPANSIONS), chain.size())) {
      String text = brief(use.file().lineText(use.line()).strip());
      screen.line(indent + "from " + use.fileAndLine() + ": " + text);
    }
  }

  static String brief(String text) {
    return Excerpts.start(text, MAX_LINE_LENGTH);
  }
}
