package dev.dasm.debug.dap;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.Lvalue;
import dev.dasm.debug.SourceIndex;
import dev.dasm.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.BreakpointNotVerifiedReason;
import org.eclipse.lsp4j.debug.DataBreakpoint;
import org.eclipse.lsp4j.debug.DataBreakpointAccessType;
import org.eclipse.lsp4j.debug.FunctionBreakpoint;
import org.eclipse.lsp4j.debug.InstructionBreakpoint;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.jspecify.annotations.Nullable;

/**
 * The client's breakpoints. It sets them a group at a time, and may do so before there is a program
 * to set them in.
 */
final class ClientBreakpoints {
  private final ClientSources sources;
  private final Map<String, List<Wanted>> groups = new LinkedHashMap<>();
  private @Nullable Debugger debugger;
  private int lastId;

  /** Adds a point to a debugger, and notes in the answer where it went. */
  private interface Setter {
    dev.dasm.debug.Breakpoint set(Debugger debugger, Breakpoint answer);
  }

  private static final class Wanted {
    final Breakpoint answer = new Breakpoint();
    final Setter setter;
    dev.dasm.debug.@Nullable Breakpoint point;

    Wanted(Setter setter) {
      this.setter = setter;
    }
  }

  ClientBreakpoints(ClientSources sources) {
    this.sources = sources;
  }

  /** Sets those that have waited for the program, and returns them. */
  List<Breakpoint> attach(Debugger launched) {
    debugger = launched;
    return groups.values().stream().flatMap(List::stream).map(this::set).toList();
  }

  /** The client's id for a point. */
  @Nullable Integer idOf(dev.dasm.debug.@Nullable Breakpoint point) {
    return groups.values().stream()
        .flatMap(List::stream)
        .filter(wanted -> point != null && point.equals(wanted.point))
        .map(wanted -> wanted.answer.getId())
        .findFirst()
        .orElse(null);
  }

  Breakpoint[] setLines(Source source, SourceBreakpoint[] lines) {
    String group =
        "in " + (source.getPath() == null ? source.getSourceReference() : source.getPath());
    return replace(
        group,
        lines,
        wanted ->
            (target, answer) -> {
              int number = sources.lineFromClient(wanted.getLine());
              SourceIndex.Line line = target.source().line(sources.file(source), number);
              answer.setSource(sources.of(line.file()));
              answer.setLine(sources.lineToClient(line.number()));
              return add(target, line.positions(), wanted.getCondition());
            });
  }

  Breakpoint[] setLabels(FunctionBreakpoint[] labels) {
    return replace(
        "labels",
        labels,
        wanted ->
            (target, answer) -> {
              List<Integer> positions = target.source().label(wanted.getName());
              Span span = target.core().span(positions.get(0));
              answer.setSource(sources.of(span.file()));
              answer.setLine(sources.lineToClient(span.line()));
              return add(target, positions, wanted.getCondition());
            });
  }

  Breakpoint[] setInstructions(InstructionBreakpoint[] instructions) {
    return replace(
        "instructions",
        instructions,
        wanted ->
            (target, answer) -> {
              long pc =
                  new MemoryRequests(target, sources)
                      .position(wanted.getInstructionReference(), wanted.getOffset());
              if (!target.disassembly().hasCode(pc)) {
                throw new DebuggerException("there is no instruction here");
              }
              return add(target, List.of((int) pc), wanted.getCondition());
            });
  }

  Breakpoint[] setData(DataBreakpoint[] data) {
    return replace(
        "data",
        data,
        wanted ->
            (target, answer) -> {
              DataBreakpointAccessType access = wanted.getAccessType();
              if (access != null && access != DataBreakpointAccessType.WRITE) {
                throw new DebuggerException("only changes can be watched");
              }
              Lvalue place = target.expressions().find(wanted.getDataId());
              return target.breakpoints().addWatchpoint(place, orEmpty(wanted.getCondition()));
            });
  }

  private <T> Breakpoint[] replace(String group, T[] requests, Function<T, Setter> setters) {
    List<Wanted> fresh = Stream.of(requests).map(setters).map(Wanted::new).toList();
    for (Wanted old : groups.getOrDefault(group, List.of())) {
      if (debugger != null && old.point != null) {
        debugger.breakpoints().delete(old.point.number());
      }
    }
    groups.put(group, fresh);
    fresh.forEach(wanted -> wanted.answer.setId(++lastId));
    return fresh.stream().map(this::set).toArray(Breakpoint[]::new);
  }

  private Breakpoint set(Wanted wanted) {
    Breakpoint answer = wanted.answer;
    try {
      if (debugger == null) {
        answer.setReason(BreakpointNotVerifiedReason.PENDING);
      } else {
        wanted.point = wanted.setter.set(debugger, answer);
        answer.setVerified(true);
        answer.setReason(null);
      }
    } catch (DebuggerException refusal) {
      answer.setReason(BreakpointNotVerifiedReason.FAILED);
      answer.setMessage(refusal.getMessage());
    }
    return answer;
  }

  private static dev.dasm.debug.Breakpoint add(
      Debugger target, List<Integer> positions, @Nullable String condition) {
    return target.breakpoints().addBreakpoint("", positions, orEmpty(condition));
  }

  private static String orEmpty(@Nullable String condition) {
    return Objects.requireNonNullElse(condition, "");
  }
}
