package dev.dasm.debug.dap;

import dev.dasm.debug.Debugger;
import dev.dasm.dialect.ImageCore;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;

/** The call stack. Each use of a macro that led to an instruction is a frame too. */
record StackFrames(Debugger debugger, ClientSources sources) {
  /** An endless recursion has a million. */
  private static final int MAX_FRAMES = 10_000;

  private static final int LISTED_AROUND = 10;

  private record Frame(int pc, Span span) {}

  StackTraceResponse trace(StackTraceArguments request) {
    ImageCore core = debugger.core();
    List<Frame> frames = new ArrayList<>();
    int[] calls = debugger.inspector().callSites();
    for (int i = -1; i < calls.length && frames.size() < MAX_FRAMES; i++) {
      int pc = i < 0 ? core.pc() : calls[i];
      core.span(pc).chain().forEach(span -> frames.add(new Frame(pc, span)));
    }
    int start = Math.max(0, Objects.requireNonNullElse(request.getStartFrame(), 0));
    int levels = Objects.requireNonNullElse(request.getLevels(), 0);
    StackTraceResponse response = new StackTraceResponse();
    response.setTotalFrames(frames.size());
    response.setStackFrames(
        IntStream.range(start, frames.size())
            .limit(levels > 0 ? levels : frames.size())
            .mapToObj(index -> describe(index + 1, frames.get(index)))
            .toArray(StackFrame[]::new));
    return response;
  }

  private StackFrame describe(int id, Frame frame) {
    ImageCore core = debugger.core();
    int pc = frame.pc;
    StackFrame described = new StackFrame();
    described.setId(id);
    described.setInstructionPointerReference(
        new MemoryRequests(debugger, sources).codeReference(pc));
    String name = debugger.source().nameOf(pc);
    if (debugger.disassembly().lacksSource(pc)) {
      List<Integer> listed = debugger.disassembly().around(pc, 0, LISTED_AROUND);
      String text =
          listed.stream()
              .map(at -> at + "  " + core.describe(at) + "\n")
              .collect(Collectors.joining());
      described.setSource(sources.ofText(name, text));
      described.setLine(sources.lineToClient(1));
      described.setColumn(sources.columnToClient(1));
    } else {
      described.setSource(sources.of(frame.span.file()));
      described.setLine(sources.lineToClient(frame.span.line()));
      described.setColumn(sources.column(frame.span));
    }
    if (frame.span.origin() != null) {
      name += " (" + frame.span.origin().description().replaceFirst(" here$", "") + ")";
    } else if (debugger.disassembly().hasCode(pc) && !core.isAsBuilt(pc)) {
      name += ": " + core.describe(pc);
    }
    described.setName(name);
    return described;
  }
}
