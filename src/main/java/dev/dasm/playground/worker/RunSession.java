package dev.dasm.playground.worker;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.StopEvent;
import dev.dasm.debug.StopEvent.Reason;
import dev.dasm.debug.explain.Explainer;
import dev.dasm.grade.tests.Expectations;
import dev.dasm.grade.tests.Transcript;
import dev.dasm.page.ShownValues;
import dev.dasm.source.SourceFile;
import dev.dasm.toolchain.Ending;
import java.io.IOException;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One loaded program. It answers the page's requests to move it, and replies with views of it. */
final class RunSession {
  /** How long a request may move the machine before it replies. */
  private static final long SLICE_NANOS = 30_000_000;

  /** Drawing a running machine more often would only take time from the run. */
  private static final long VIEW_NANOS = 100_000_000;

  /** Where a view is slow, as of a million calls, the program runs this many times as long. */
  private static final int RUN_PER_VIEW = 8;

  private final Debugger debugger;
  private final BrowserHost host;
  private final RunMessages warnings;
  private final @Nullable Expectations expected;
  private final boolean warns;
  private final Mover mover;
  private final MachineView machine;
  private final OutputView output;
  private Mover.@Nullable Move move;
  private long nextViewAt;

  /** Explaining an ending replays the run, so it is done once. */
  private @Nullable Object explainedEnding;

  RunSession(
      Debugger debugger,
      BrowserHost host,
      RunMessages warnings,
      @Nullable Expectations expected,
      boolean warns) {
    this.debugger = debugger;
    this.host = host;
    this.warnings = warnings;
    this.expected = expected;
    this.warns = warns;
    this.mover = new Mover(debugger);
    this.machine = new MachineView(debugger);
    this.output = new OutputView(debugger, host);
    host.countStepsWith(debugger.core()::steps);
  }

  @Nullable Object answer(Request request) throws IOException {
    String ask = request.text("ask");
    long count = request.has("count") ? request.number("count") : Long.MAX_VALUE;
    return switch (ask) {
      case "forwards" -> start(() -> mover.forwards(count));
      case "backwards" -> start(() -> mover.backwards(count));
      case "goTo" -> start(() -> mover.to(request.number("step")));
      case "lastChange" -> start(() -> mover.toLastChange(machine.place(request)));
      case "more" -> proceed();
      case "view" -> view();
      case "memory" -> {
        machine.showMemoryAt(request.text("address"));
        yield view();
      }
      case "breakpoints" -> setBreakpoints(request.objects("breakpoints"));
      case "input" -> {
        host.type(request.text("text"));
        if (request.flag("end")) {
          host.endInput();
        }
        yield null;
      }
      case "explain" -> explain(debugger.interruption()).toJson();
      case "output" -> Base64.getEncoder().encodeToString(debugger.output(0));
      case "file" -> Base64.getEncoder().encodeToString(host.files().read(request.text("name")));
      default -> throw new IllegalArgumentException(ask);
    };
  }

  /** A line without an instruction stands for the next one that has any. */
  @Nullable Object setBreakpoints(List<Request> lines) {
    Set<Integer> positions = new HashSet<>();
    for (Request line : lines) {
      for (SourceFile file : debugger.program().image().files()) {
        Map.Entry<Integer, List<List<Integer>>> found =
            file.name().equals(line.text("file"))
                ? debugger.source().lines(file).ceilingEntry((int) line.number("line"))
                : null;
        if (found != null) {
          found.getValue().forEach(run -> positions.add(run.get(0)));
        }
      }
    }
    mover.setBreakpoints(positions);
    return null;
  }

  /** The machine at rest, with what its last step changed. */
  Map<String, @Nullable Object> view() {
    mover.endSearch();
    long outputBefore = machine.retraceLastStep();
    Map<String, @Nullable Object> view = machine.toJson();
    view.put("atBreakpoint", mover.isAtBreakpoint());
    view.put("output", output.toJson(outputBefore, true));
    view.put("messages", warnings.toJson());
    view.put("files", host.files().changed());
    Ending ending = debugger.ending();
    if (ending != null) {
      explainedEnding = explainedEnding == null ? describe(ending) : explainedEnding;
      view.put("ending", explainedEnding);
    }
    return view;
  }

  private Object start(Supplier<Mover.Move> next) {
    mover.endSearch();
    move = next.get();
    nextViewAt = System.nanoTime();
    return proceed();
  }

  private Object proceed() {
    long began = System.nanoTime();
    StopEvent event;
    do {
      event = Objects.requireNonNull(move).advance();
    } while (event == null && System.nanoTime() - began < SLICE_NANOS);
    OptionalLong sleep = host.sleepLeftNanos();
    boolean paused = event != null && event.reason() == Reason.PAUSED;
    if (event == null || (paused && sleep.isPresent())) {
      return progress(paused ? Math.max(0, sleep.orElse(0)) : 0);
    }
    Map<String, @Nullable Object> view = view();
    view.put("reason", paused ? "input" : Reply.word(event.reason()));
    StopEvent.Change change = event.change();
    if (change != null) {
      view.put(
          "change",
          Reply.of(
              "before",
              ShownValues.show(change.before()),
              "after",
              ShownValues.show(change.after())));
    }
    return view;
  }

  /** The reply to a move that is not over. It has a view only if one is due. */
  private Object progress(long sleepNanos) {
    Map<String, @Nullable Object> reply =
        Reply.of("reason", "unfinished", "sleepMillis", sleepNanos / 1e6);
    long began = System.nanoTime();
    if (began + sleepNanos - nextViewAt >= 0) {
      machine.forgetLastStep();
      reply.putAll(machine.toJson());
      reply.put("output", output.toJson(debugger.outputSize(), false));
      nextViewAt = began + Math.max(VIEW_NANOS, RUN_PER_VIEW * (System.nanoTime() - began));
    }
    return reply;
  }

  private Object describe(Ending ending) {
    RunMessages messages = explain(ending);
    Object test = null;
    if (expected != null) {
      String errors = warnings.text() + host.standardError() + messages.text();
      Map<?, ?> state = expected.states().isEmpty() ? Map.of() : ending.state();
      test =
          verdict(expected, new Transcript(ending.status(), host.standardOutput(), errors, state));
    }
    return Reply.of(
        "status",
        ending.status(),
        "message",
        messages.error(),
        "messages",
        messages.toJson(),
        "test",
        test);
  }

  private RunMessages explain(Ending ending) {
    RunMessages messages = new RunMessages();
    Explainer.explainAfter(warnings.diagnostics(), ending, warns).forEach(messages::add);
    return messages;
  }

  static Object verdict(Expectations expected, Transcript actual) {
    String difference = expected.difference(actual);
    return Reply.of("passed", difference == null, "difference", difference);
  }
}
