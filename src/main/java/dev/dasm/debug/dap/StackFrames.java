package dev.dasm.debug.dap;

import dev.dasm.debug.CallFrame;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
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
import org.jspecify.annotations.Nullable;

/** The call stack. Each use of a macro that led to an instruction is a frame too. */
record StackFrames(Debugger debugger, ClientSources sources) {
  /** An endless recursion has a million. */
  private static final int MAX_FRAMES = 10_000;

  private static final int LISTED_AROUND = 10;

  private record ClientFrame(CallFrame call, Span span) {}

  /** The call that a frame of the client's is in. With no id, that is the newest. */
  CallFrame call(@Nullable Integer id) {
    int index = id == null ? 0 : Math.max(0, id - 1);
    List<ClientFrame> frames = frames(Math.min(index + 1, MAX_FRAMES));
    if (index >= frames.size()) {
      throw new DebuggerException("there is no frame " + id);
    }
    return frames.get(index).call;
  }

  private List<ClientFrame> frames(int calls) {
    List<ClientFrame> frames = new ArrayList<>();
    for (CallFrame call : debugger.frames(calls)) {
      debugger
          .core()
          .span(call.pc())
          .chain()
          .forEach(span -> frames.add(new ClientFrame(call, span)));
    }
    return frames;
  }

  StackTraceResponse trace(StackTraceArguments request) {
    List<ClientFrame> frames = frames(MAX_FRAMES);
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

  private StackFrame describe(int id, ClientFrame frame) {
    ImageCore core = debugger.core();
    int pc = frame.call.pc();
    StackFrame described = new StackFrame();
    described.setId(id);
    described.setInstructionPointerReference(
        new MemoryRequests(debugger, sources).codeReference(pc));
    String name = Objects.requireNonNullElse(frame.call.routine(), "(start)");
    if (debugger.disassembly().lacksSource(pc)) {
      name = debugger.source().nameOf(pc);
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
