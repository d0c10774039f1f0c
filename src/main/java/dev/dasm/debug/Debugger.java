package dev.dasm.debug;

import dev.dasm.debug.StopEvent.Reason;
import dev.dasm.debug.history.RecordingHost;
import dev.dasm.debug.history.Timeline;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.ExecutionEngine;
import dev.dasm.engine.Instrument;
import dev.dasm.engine.Mode;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.Pipeline;
import dev.dasm.toolchain.RunSettings;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program forwards and backwards, for any dialect and any user interface. It starts before
 * the first step. Each move, such as {@link #step} or {@link #resumeBack}, returns why it stopped.
 * Only {@link #wantPause} may be called from another thread.
 */
public final class Debugger implements AutoCloseable {
  /** Snapshots get this share of Java's heap, up to a bound. */
  private static final int HEAP_SHARE = 4;

  private static final long MAX_SNAPSHOT_BYTES = 512L << 20;

  private final Executable program;
  private final SystemHost world;
  private final RecordingHost host;
  private final ImageCore core;
  private final Inspector inspector;
  private final Timeline timeline;
  private final Expressions expressions;
  private final Breakpoints breakpoints;
  private final BreakpointSearch search;
  private final LiveDisassembly disassembly;
  private final @Nullable MemoryAccessLog touches;
  private final ExecutionEngine stepper;
  private final Set<String> refusals = new HashSet<>();
  private @Nullable SourceIndex source;
  private @Nullable RoutineNames routines;
  private List<MemoryAccess> touched = List.of();

  /**
   * Loads a program. Its output goes to the streams once, when a step first runs.
   *
   * @throws Stop if it does not fit its memory
   */
  public Debugger(Executable program, RunSettings settings, SystemHost.Streams streams) {
    this(
        program,
        settings,
        self ->
            settings.host(
                program, streams, what -> self.refused(what, settings, streams.messages())));
  }

  /** Loads a program on a host that the caller has made, as on a platform without a disk. */
  public Debugger(Executable program, RunSettings settings, SystemHost world) {
    this(program, settings, self -> world);
  }

  private Debugger(
      Executable program, RunSettings settings, Function<Debugger, SystemHost> hostFor) {
    this.program = program;
    this.world = hostFor.apply(this);
    this.host = new RecordingHost(world);
    this.core = Pipeline.load(program, settings, host);
    this.inspector = core.inspector();
    long budget = Math.min(MAX_SNAPSHOT_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    this.timeline = new Timeline(program, core, host, settings, budget);
    this.expressions = new Expressions(core, program.image(), new Aliases(program.aliases()));
    this.breakpoints =
        new Breakpoints(core, expressions, tests -> timeline.engine(settings.mode(), tests));
    this.search = new BreakpointSearch(core, timeline, breakpoints);
    this.disassembly = new LiveDisassembly(core, program.image());
    this.touches =
        expressions.hasAddresses() ? new MemoryAccessLog(expressions.space().memory()) : null;
    this.stepper = timeline.engine(Mode.STEPWISE, touches == null ? Instrument.NONE : touches);
  }

  public Executable program() {
    return program;
  }

  /** The machine, to look at: its steps, its position and its instructions. */
  public ImageCore core() {
    return core;
  }

  /** Its registers, its stack and its calls. */
  public Inspector inspector() {
    return inspector;
  }

  public Expressions expressions() {
    return expressions;
  }

  public Breakpoints breakpoints() {
    return breakpoints;
  }

  public LiveDisassembly disassembly() {
    return disassembly;
  }

  /** The memory that the last move touched, in order, if that was one step forwards. */
  public List<MemoryAccess> touched() {
    return touched;
  }

  /** The position of the instruction of the last step. There must have been one. */
  public int lastPosition() {
    long now = core.steps();
    List<MemoryAccess> kept = touched;
    goTo(now - 1);
    int pc = core.pc();
    goTo(now);
    touched = kept;
    return pc;
  }

  public SourceIndex source() {
    if (source == null) {
      source = new SourceIndex(program.image(), core);
    }
    return source;
  }

  /** The calls that have not returned, newest first, up to a number of them. */
  public List<CallFrame> frames(int most) {
    if (routines == null) {
      routines = new RoutineNames(program.code(), core, source());
    }
    return routines.frames(most);
  }

  /** How the run ended, if the machine is at its end. A step that faults is not counted. */
  public @Nullable Ending ending() {
    return timeline.ending();
  }

  /** The run as if it had been interrupted here, for an explanation of what it is doing. */
  public Ending interruption() {
    return timeline.interruption();
  }

  /** The furthest step that the run has reached. */
  public long furthest() {
    return timeline.furthest();
  }

  /** The latest step, up to a given one, that {@link #goTo} reaches without running any. */
  public long snapshotUpTo(long step) {
    return timeline.snapshotUpTo(step);
  }

  /** The bytes that the program has written to both standard streams, up to this step. */
  public long outputSize() {
    return host.outputSize();
  }

  /** Those bytes from an offset on. Only the first 16 MiB of a run's output are kept. */
  public byte[] output(long from) {
    return host.output(from);
  }

  /** Passes on the output so far. The end of every move does this too. */
  public void flushOutput() {
    world.flush();
  }

  /** Makes the present move end soon, or the next if there is none; or takes that back. */
  public void wantPause(boolean wanted) {
    host.wantPause(wanted);
  }

  /** Goes to where that many steps are done, or to the end, past all breakpoints. */
  public StopEvent goTo(long step) {
    return move(
        () -> {
          timeline.goTo(step);
          return arrived();
        });
  }

  /** Goes back to where a paused move began, to make it again. Its hits are not counted twice. */
  public StopEvent rewind(long step) {
    return attempt(
        () -> {
          timeline.goTo(step);
          return arrived();
        });
  }

  /** Takes one step, past all breakpoints, and returns the memory that it touched, in order. */
  public List<MemoryAccess> stepAndTell() {
    move(
        () -> {
          observedStep();
          return arrived();
        });
    return touched;
  }

  /** Takes some steps, unless a breakpoint or a watchpoint comes first. */
  public StopEvent step(long count) {
    if (count == 0) {
      return move(
          () -> {
            breakpoints.remember();
            return asStep(untilHit(core.steps()), core.steps());
          });
    }
    long until = core.steps() + Math.min(count, Long.MAX_VALUE - core.steps());
    return move(() -> asStep(forwards(until, Breakpoints.ANY_DEPTH), until));
  }

  /** Undoes some steps, unless a breakpoint or a watchpoint comes first. */
  public StopEvent stepBack(long count) {
    return move(() -> search.backwards(core.steps() - count, Breakpoints.ANY_DEPTH));
  }

  public StopEvent resume() {
    return step(Long.MAX_VALUE);
  }

  /** As {@link #resume}, but a breakpoint stops it even where it is now. */
  public StopEvent runOn() {
    return move(
        () -> {
          breakpoints.stopOutside(Breakpoints.ANY_DEPTH);
          breakpoints.remember();
          return untilHit(Long.MAX_VALUE);
        });
  }

  /** Goes back to the start, and runs on from there. */
  public StopEvent restart() {
    StopEvent back = goTo(0);
    breakpoints.resetHits();
    return back.reason() == Reason.PAUSED ? back : runOn();
  }

  public StopEvent resumeBack() {
    return stepBack(Long.MAX_VALUE);
  }

  /** Takes a step, and if that is a call, runs until it has returned. */
  public StopEvent next() {
    return move(
        () -> {
          int calls = inspector.callSites().length;
          StopEvent event = forwards(core.steps() + 1, Breakpoints.ANY_DEPTH);
          if (inspector.callSites().length <= calls) {
            return asStep(event, core.steps());
          }
          if (event.reason() != Reason.ARRIVED) {
            return event;
          }
          breakpoints.stopOutside(expressions.frameDepth());
          return untilHit(Long.MAX_VALUE);
        });
  }

  /** Undoes a step, and if that was a return, goes back to before its call. */
  public StopEvent nextBack() {
    return move(
        () -> {
          int calls = inspector.callSites().length;
          StopEvent event = search.backwards(core.steps() - 1, Breakpoints.ANY_DEPTH);
          // One step may leave several calls.
          while (event.reason() == Reason.ARRIVED && inspector.callSites().length > calls) {
            event = search.backwards(-1, expressions.frameDepth());
          }
          return event;
        });
  }

  /** Runs until the newest call has returned. */
  public StopEvent finish() {
    long depth = requireCall();
    return move(() -> forwards(Long.MAX_VALUE, depth));
  }

  /** Runs until this call comes to one of some positions, or returns. */
  public StopEvent until(IntPredicate positions) {
    long depth =
        inspector.callSites().length == 0 ? Breakpoints.ANY_DEPTH : expressions.frameDepth();
    breakpoints.stopAt(positions);
    try {
      return move(() -> forwards(Long.MAX_VALUE, depth));
    } finally {
      breakpoints.stopAt(Breakpoints.NO_TARGETS);
    }
  }

  /** Goes back to before the newest call. */
  public StopEvent finishBack() {
    long depth = requireCall();
    return move(() -> search.backwards(-1, depth));
  }

  /** Changes a value, and drops the future. At a fault, the faulty step can then be tried again. */
  public void set(Lvalue place, @Nullable Object value) {
    Ending ending = ending();
    if (ending != null && ending.stop() != null) {
      goTo(core.steps());
    }
    if (ending() != null) {
      throw new DebuggerException("the program has ended; go back before you change a value");
    }
    move(
        () -> {
          timeline.edit(() -> expressions.write(place, value));
          return arrived();
        });
  }

  /** Closes the files that the program left open. */
  @Override
  public void close() {
    world.close();
  }

  private StopEvent move(Supplier<StopEvent> motion) {
    long from = core.steps();
    StopEvent event = attempt(motion);
    if (core.steps() < from) {
      breakpoints.countAgainAfter(core.steps());
    }
    Breakpoint point = event.point();
    if (point != null && point.isTemporary()) {
      breakpoints.delete(point.number());
    }
    return event;
  }

  private StopEvent attempt(Supplier<StopEvent> motion) {
    long from = core.steps();
    touched = List.of();
    try {
      return motion.get();
    } catch (Timeline.Paused paused) {
      return StopEvent.of(Reason.PAUSED);
    } finally {
      touched = core.steps() == from + 1 ? touched : List.of();
      world.flush();
    }
  }

  private void observedStep() {
    try {
      timeline.run(stepper, core.steps() + 1);
    } finally {
      touched = touches == null ? List.of() : touches.take();
    }
  }

  private StopEvent arrived() {
    return StopEvent.of(ending() == null ? Reason.ARRIVED : Reason.END);
  }

  private long requireCall() {
    if (inspector.callSites().length == 0) {
      throw new DebuggerException("the program is not inside a call");
    }
    return expressions.frameDepth();
  }

  private StopEvent forwards(long until, long frameDepth) {
    breakpoints.stopOutside(frameDepth);
    breakpoints.remember();
    // This leaves the breakpoint that the machine may be at.
    observedStep();
    return untilHit(until);
  }

  private StopEvent untilHit(long until) {
    StopEvent hit = search.firstHit(until, true);
    return hit == null || ending() != null ? arrived() : hit;
  }

  /** A step that ends at a breakpoint counts as a hit, but is reported as a step. */
  private StopEvent asStep(StopEvent event, long lastStep) {
    Breakpoint point = event.point();
    boolean plain = event.reason() == Reason.BREAKPOINT && point != null && !point.isTemporary();
    return plain && core.steps() == lastStep ? arrived() : event;
  }

  private void refused(String what, RunSettings settings, OutputStream errors) {
    Span span = core.span(core.pc());
    if (refusals.add(span.location())) {
      world.flush();
      new PrintStream(errors, true, StandardCharsets.UTF_8)
          .print(DiagnosticRenderer.render(settings.refusal(span, what)));
    }
  }
}
