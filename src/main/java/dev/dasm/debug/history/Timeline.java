package dev.dasm.debug.history;

import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.ExecutionEngine;
import dev.dasm.engine.Instrument;
import dev.dasm.engine.Mode;
import dev.dasm.machine.Core;
import dev.dasm.machine.Stop;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.Rerun;
import dev.dasm.toolchain.RunSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A run that can be at any of its steps. It goes back by restoring a snapshot and running forwards
 * from there, against the recording of the host. Being at step k is the state that {@code
 * --max-steps k} leaves.
 */
public final class Timeline {
  /** A step back runs again for about this long. */
  private static final long SNAPSHOT_NANOS = 15_000_000;

  /** Where snapshots are slow, the program runs this many times as long between two. */
  private static final int RUN_PER_SNAPSHOT = 3;

  private static final long MIN_SLICE = 1 << 12;
  private static final long MAX_SLICE = 1 << 24;

  private final Executable program;
  private final ImageCore core;
  private final RecordingHost host;
  private final RunSettings settings;
  private final Snapshots snapshots;
  private final List<ExecutionEngine> engines = new ArrayList<>();
  private final ExecutionEngine plain;

  /** What the user changed, by step. It is done again whenever the run comes by. */
  private final NavigableMap<Long, Runnable> edits = new TreeMap<>();

  /** The engine that last ran for long, and so has the code compiled. */
  private ExecutionEngine warm;

  private @Nullable Ending ending;
  private long furthest;

  /** The step at which a limit ends the run, and the limit unless it is that of steps. */
  private long lastStep;

  private @Nullable Stop limit;
  private long slice = MIN_SLICE;
  private long nanosToSnapshot = SNAPSHOT_NANOS;

  /** An instrument throws this to stop an engine before an instruction. */
  public static final class InstrumentStop extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InstrumentStop() {
      super(null, null, false, false);
    }
  }

  /** Ends a move early, at a whole step, because a pause was asked for. */
  public static final class Paused extends RuntimeException {
    private static final long serialVersionUID = 1;

    Paused() {
      super(null, null, false, false);
    }
  }

  /** Starts before the first step, and keeps snapshots of about {@code maxBytes} in all. */
  public Timeline(
      Executable program, ImageCore core, RecordingHost host, RunSettings settings, long maxBytes) {
    this.program = program;
    this.core = core;
    this.host = host;
    this.settings = settings;
    this.snapshots = new Snapshots(core, core.inspector(), host, maxBytes);
    this.lastStep = settings.limits().steps();
    this.plain = engine(settings.mode(), Instrument.NONE);
    this.warm = plain;
    snapshots.take();
    settle();
  }

  /** Makes another engine for the same machine, so that no instrument has to be taken out again. */
  public ExecutionEngine engine(Mode mode, Instrument instrument) {
    ExecutionEngine engine = new ExecutionEngine(core, host, mode, instrument);
    engines.add(engine);
    core.observe(
        new Core.Observer() {
          @Override
          public void codeChanged(int pc) {
            engines.forEach(each -> each.codeChanged(pc));
          }

          @Override
          public void memoryMoved() {
            engines.forEach(ExecutionEngine::memoryMoved);
          }
        });
    return engine;
  }

  /** The engine with no instrument. */
  public ExecutionEngine plain() {
    return plain;
  }

  /** How the run ended, if it is at its end. */
  public @Nullable Ending ending() {
    return ending;
  }

  /** The ending that the run would have if it were interrupted at this step. */
  public Ending interruption() {
    Stop stop = new Stop(Stop.Kind.INTERRUPTED, "the run was paused here", null);
    return new Ending(program, core, ExitStatus.INTERRUPTED, stop, new Rerun(settings, host));
  }

  /** The furthest step that has been reached. */
  public long furthest() {
    return furthest;
  }

  /** The latest step, up to a given one, that can be reached without running. */
  public long snapshotUpTo(long step) {
    return snapshots.latestUpTo(step);
  }

  public long snapshotBytes() {
    return snapshots.bytes();
  }

  /** Goes to a step, or to the end if that comes first. No instrument stops it. */
  public void goTo(long step) {
    long start = snapshots.latestUpTo(step);
    if (step < core.steps() || start > core.steps() || (ending != null && step == core.steps())) {
      restore(start);
    }
    try {
      run(warm, step);
    } catch (InstrumentStop ignored) {
      run(plain, step);
    }
  }

  /**
   * Runs an engine forwards to a step, or to the end if that comes first.
   *
   * @throws InstrumentStop if its instrument does
   * @throws Paused if a pause is asked for
   */
  public void run(ExecutionEngine engine, long step) {
    while (ending == null && core.steps() < step) {
      long from = core.steps();
      if (from >= lastStep) {
        end(limit == null ? Stop.stepLimit(lastStep) : limit);
        return;
      }
      Long nextEdit = edits.higherKey(from);
      long to = Math.min(Math.min(step, lastStep), from + slice);
      to = Math.min(to, nextEdit == null ? to : nextEdit);
      host.setReplaying(from < furthest);
      runSlice(engine, from < furthest ? Math.min(to, furthest) : to);
    }
  }

  /** Changes the machine, which must not have ended, and drops what came after this step. */
  public void edit(Runnable change) {
    long now = core.steps();
    change.run();
    edits.tailMap(now, false).clear();
    edits.merge(
        now,
        change,
        (first, second) ->
            () -> {
              first.run();
              second.run();
            });
    host.dropFuture();
    snapshots.dropAfter(now);
    snapshots.take();
    furthest = now;
    lastStep = settings.limits().steps();
    limit = null;
    settle();
  }

  private void runSlice(ExecutionEngine engine, long to) {
    boolean whole = to - core.steps() == slice;
    long began = System.nanoTime();
    try {
      advance(engine, to);
    } finally {
      furthest = Math.max(furthest, core.steps());
      nanosToSnapshot -= System.nanoTime() - began;
    }
    if (whole) {
      boolean quick = System.nanoTime() - began < SNAPSHOT_NANOS / 4;
      slice = quick ? Math.min(MAX_SLICE, slice * 2) : Math.max(MIN_SLICE, slice / 2);
      warm = engine;
    }
    Runnable edit = ending == null ? edits.get(to) : null;
    if (edit != null) {
      edit.run();
      settle();
    }
    if (ending == null && nanosToSnapshot <= 0) {
      began = System.nanoTime();
      snapshots.take();
      nanosToSnapshot = Math.max(SNAPSHOT_NANOS, RUN_PER_SNAPSHOT * (System.nanoTime() - began));
    }
  }

  private void advance(ExecutionEngine engine, long to) {
    try {
      if (to > core.steps()) {
        host.poll();
      }
      engine
          .run(to)
          .ifPresent(
              status ->
                  ending = new Ending(program, core, status, null, new Rerun(settings, host)));
    } catch (Stop stop) {
      if (stop.kind() == Stop.Kind.FAULT) {
        end(stop);
      } else {
        cutShort(stop);
      }
    }
  }

  /** The world may stop a run in the middle of a step, so this goes back to that step's start. */
  private void cutShort(Stop stop) {
    long step = core.steps();
    furthest = Math.max(furthest, step);
    boolean paused = stop.kind() == Stop.Kind.INTERRUPTED;
    if (!paused) {
      lastStep = step;
      limit = stop;
    }
    host.wantPause(false);
    restore(snapshots.latestUpTo(step));
    goTo(step);
    if (paused) {
      throw new Paused();
    }
    end(stop);
  }

  private void restore(long step) {
    snapshots.restore(step);
    ending = null;
    nanosToSnapshot = Math.max(nanosToSnapshot, SNAPSHOT_NANOS);
    settle();
  }

  /** Runs what takes no step, so that the machine is before a step or at its end. */
  private void settle() {
    host.setReplaying(true);
    advance(plain, core.steps());
  }

  private void end(Stop stop) {
    ending = new Ending(program, core, ExitStatus.of(stop.kind()), stop, new Rerun(settings, host));
  }
}
