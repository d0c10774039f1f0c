package dev.dasm.debug.explain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.ExecutionEngine;
import dev.dasm.engine.Instrument;
import dev.dasm.engine.Mode;
import dev.dasm.machine.Stop;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.Pipeline;
import dev.dasm.toolchain.RegisterNames;
import dev.dasm.toolchain.Rerun;
import dev.dasm.toolchain.RoutineCall;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a recorded program again on fresh machines, within one bound on time for all of them. */
final class Replayer {
  /** Only so many of the last steps are traced. Each keeps about half a kilobyte. */
  static final int TRACED_STEPS = 50_000;

  private static final long MAX_NANOS = 3_000_000_000L;

  /** A loop is looked for wherever the replay is after this long, since it may never end. */
  private static final long MAX_NANOS_TO_LOOP = 400_000_000;

  /** A shorter run is replayed whole, so that its notes do not depend on the machine's load. */
  private static final long MIN_STEPS_TO_LOOP = 1 << 22;

  private static final long SLICE_STEPS = 1 << 18;

  final Executable program;
  private final Rerun rerun;
  private final @Nullable RoutineCall call;
  private final long began = System.nanoTime();

  /** Takes the call that the run started with, if it did not start at the program's entry. */
  Replayer(Executable program, Rerun rerun, @Nullable RoutineCall call) {
    this.program = program;
    this.rerun = rerun;
    this.call = call;
  }

  /**
   * Runs at full speed to near a step, and traces from there up to it.
   *
   * @param mayStopShort whether to trace earlier steps instead, if getting there takes long
   * @throws Stop if the bounds are reached before tracing begins
   */
  Evidence trace(long lastStep, boolean mayStopShort) {
    ReplayHost host = new ReplayHost(rerun.recording(), began + MAX_NANOS);
    ImageCore core = Pipeline.load(program, rerun.settings(), host);
    RegisterNames names = new RegisterNames(core);
    ExecutionEngine fast =
        new ExecutionEngine(core, host, rerun.settings().mode(), Instrument.NONE);
    long firstStep = lastStep - TRACED_STEPS;
    if (call != null && firstStep > 0) {
      call.start(core, program.image());
    }
    while (core.steps() < firstStep && !(mayStopShort && hasGoneFarEnough(core))) {
      host.poll();
      if (fast.run(Math.min(firstStep, core.steps() + SLICE_STEPS)).isPresent()) {
        throw Stop.endOfRecording();
      }
    }
    Tracer tracer = new Tracer(core);
    host.reportTo(tracer);
    if (call != null && firstStep <= 0) {
      tracer.traceCallFromOutside(m -> call.start(core, program.image(), m));
    }
    long end = Math.min(lastStep, core.steps() + TRACED_STEPS);
    Stop stop = run(new ExecutionEngine(core, host, Mode.STEPWISE, tracer), end);
    return new Evidence(this, core, names, tracer, stop);
  }

  private boolean hasGoneFarEnough(ImageCore core) {
    return core.steps() >= MIN_STEPS_TO_LOOP && System.nanoTime() - began > MAX_NANOS_TO_LOOP;
  }

  /** Runs up to a step under a tool, and returns whether it got there. */
  boolean replay(long lastStep, Function<ImageCore, Instrument> tool) {
    ReplayHost host = new ReplayHost(rerun.recording(), began + MAX_NANOS);
    ImageCore core = Pipeline.load(program, rerun.settings(), host);
    if (call != null) {
      call.start(core, program.image());
    }
    Mode mode = lastStep > TRACED_STEPS ? rerun.settings().mode() : Mode.STEPWISE;
    return run(new ExecutionEngine(core, host, mode, tool.apply(core)), lastStep) == null;
  }

  private static @Nullable Stop run(ExecutionEngine engine, long lastStep) {
    try {
      engine.run(lastStep);
      return null;
    } catch (Stop stop) {
      return stop;
    }
  }
}
