package dev.dasm.debug.dap;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.Literals;
import dev.dasm.debug.Lvalue;
import dev.dasm.debug.SourceIndex;
import dev.dasm.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final Pattern INTERPOLATED = Pattern.compile("\\{([^{}]+)}");

  private final ClientSources sources;
  private final EventSender events;
  private final Map<String, List<Wanted>> groups = new LinkedHashMap<>();
  private @Nullable Debugger debugger;
  private int lastId;

  /** Adds a point to a debugger, notes in the answer where it went, and returns its number. */
  private interface Setter {
    int set(Debugger debugger, Breakpoint answer);
  }

  private static final class Wanted {
    final Breakpoint answer = new Breakpoint();
    final Setter setter;
    final String stopReason;
    final @Nullable String hitCondition;

    /** The debugger's number for it, or 0 while it is not set. */
    int number;

    Wanted(String stopReason, @Nullable String hitCondition, Setter setter) {
      this.stopReason = stopReason;
      this.hitCondition = hitCondition;
      this.setter = setter;
    }
  }

  ClientBreakpoints(ClientSources sources, EventSender events) {
    this.events = events;
    this.sources = sources;
  }

  /** Sets those that have waited for the program, and returns them. */
  List<Breakpoint> attach(Debugger launched) {
    debugger = launched;
    return groups.values().stream().flatMap(List::stream).map(this::set).toList();
  }

  /** Tells the client that the point with a number has stopped the program. */
  void reportHit(int number) {
    groups.values().stream()
        .flatMap(List::stream)
        .filter(wanted -> wanted.number == number)
        .forEach(wanted -> events.stopped(wanted.stopReason, null, wanted.answer.getId()));
  }

  Breakpoint[] setLines(Source source, SourceBreakpoint[] lines) {
    String group =
        "in " + (source.getPath() == null ? source.getSourceReference() : source.getPath());
    return replace(
        group,
        lines,
        wanted ->
            new Wanted(
                "breakpoint",
                wanted.getHitCondition(),
                (target, answer) -> {
                  int number = sources.lineFromClient(wanted.getLine());
                  SourceIndex.CodeLine line = target.source().line(sources.file(source), number);
                  answer.setSource(sources.of(line.file()));
                  answer.setLine(sources.lineToClient(line.number()));
                  int point = add(target, line.positions(), wanted.getCondition());
                  String message = orEmpty(wanted.getLogMessage());
                  if (!message.isEmpty()) {
                    target.breakpoints().get(point).setLog(() -> log(target, message));
                  }
                  return point;
                }));
  }

  Breakpoint[] setLabels(FunctionBreakpoint[] labels) {
    return replace(
        "labels",
        labels,
        wanted ->
            new Wanted(
                "function breakpoint",
                wanted.getHitCondition(),
                (target, answer) -> {
                  List<Integer> positions = target.source().label(wanted.getName());
                  Span span = target.core().span(positions.get(0));
                  answer.setSource(sources.of(span.file()));
                  answer.setLine(sources.lineToClient(span.line()));
                  return add(target, positions, wanted.getCondition());
                }));
  }

  Breakpoint[] setInstructions(InstructionBreakpoint[] instructions) {
    return replace(
        "instructions",
        instructions,
        wanted ->
            new Wanted(
                "instruction breakpoint",
                wanted.getHitCondition(),
                (target, answer) -> {
                  long pc =
                      new MemoryRequests(target, sources)
                          .position(wanted.getInstructionReference(), wanted.getOffset());
                  if (!target.disassembly().hasCode(pc)) {
                    throw new DebuggerException("there is no instruction here");
                  }
                  return add(target, List.of((int) pc), wanted.getCondition());
                }));
  }

  Breakpoint[] setData(DataBreakpoint[] data) {
    return replace(
        "data",
        data,
        wanted ->
            new Wanted(
                "data breakpoint",
                wanted.getHitCondition(),
                (target, answer) -> {
                  DataBreakpointAccessType access = wanted.getAccessType();
                  if (access != null && access != DataBreakpointAccessType.WRITE) {
                    throw new DebuggerException("only changes can be watched");
                  }
                  Lvalue place = VariableRequests.watched(target, wanted.getDataId());
                  return target
                      .breakpoints()
                      .addWatchpoint(place, orEmpty(wanted.getCondition()))
                      .number();
                }));
  }

  private <T> Breakpoint[] replace(String group, T[] requests, Function<T, Wanted> convert) {
    List<Wanted> fresh = Stream.of(requests).map(convert).toList();
    for (Wanted old : groups.getOrDefault(group, List.of())) {
      if (debugger != null && old.number > 0) {
        debugger.breakpoints().delete(old.number);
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
        String hits = orEmpty(wanted.hitCondition);
        LongPredicate hitCondition = hits.isBlank() ? count -> true : HitCondition.parse(hits);
        wanted.number = wanted.setter.set(debugger, answer);
        debugger.breakpoints().get(wanted.number).setHitCondition(hitCondition);
        answer.setVerified(true);
        answer.setReason(null);
      }
    } catch (DebuggerException refusal) {
      answer.setReason(BreakpointNotVerifiedReason.FAILED);
      answer.setMessage(refusal.getMessage());
    }
    return answer;
  }

  /** Prints a logpoint's message, with the value of each {@code {expression}} in it. */
  private void log(Debugger target, String message) {
    target.flushOutput();
    events.say(
        INTERPOLATED
            .matcher(message)
            .replaceAll(found -> Matcher.quoteReplacement(valueOf(target, found.group(1)))));
  }

  private static String valueOf(Debugger target, String expression) {
    try {
      Object value = target.expressions().evaluate(expression);
      return value instanceof String text ? text : Literals.show(value);
    } catch (DebuggerException e) {
      return "(" + e.getMessage() + ")";
    }
  }

  private int add(Debugger target, List<Integer> positions, @Nullable String condition) {
    try {
      return target.breakpoints().addBreakpoint("", positions, orEmpty(condition)).number();
    } catch (DebuggerException refusal) {
      // An editor only greys the breakpoint, and the program would seem to run past it.
      events.say(
          "The breakpoint with the condition `%s` is not set: %s"
              .formatted(condition, refusal.getMessage()));
      throw refusal;
    }
  }

  private static String orEmpty(@Nullable String condition) {
    return Objects.requireNonNullElse(condition, "");
  }
}
