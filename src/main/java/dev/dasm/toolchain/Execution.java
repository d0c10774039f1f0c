package dev.dasm.toolchain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.ExecutionEngine;
import dev.dasm.engine.Instrument;
import dev.dasm.machine.Host;
import dev.dasm.machine.Stop;
import dev.dasm.machine.host.HostJournal;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.source.DiagnosticRenderer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a program, from its start to its end. */
public final class Execution {
  /** A program that keeps trying must not flood standard error. */
  private static final int MAX_REFUSALS_SHOWN = 10;

  private final Executable program;
  private final RunSettings settings;
  private final SystemHost.Streams streams;
  private final SystemHost host;
  private final Host guestHost;
  private final @Nullable Rerun rerun;
  private @Nullable ImageCore core;
  private int refusals;

  private Execution(
      Executable program, RunSettings settings, SystemHost.Streams streams, boolean recorded) {
    this.program = program;
    this.settings = settings;
    this.streams = streams;
    this.host = settings.host(program, streams, this::refused);
    HostJournal journal = recorded ? new HostJournal(host) : null;
    this.guestHost = journal == null ? host : journal;
    this.rerun =
        journal == null
            ? null
            : new Rerun(settings.withMode(settings.mode().withLog(null)), journal);
  }

  /** Runs a program. */
  public static Ending run(Executable program, RunSettings settings, SystemHost.Streams streams) {
    return run(program, settings, streams, core -> Instrument.NONE);
  }

  /** Runs a program under the instrument that a tool makes for its machine. */
  public static Ending run(
      Executable program,
      RunSettings settings,
      SystemHost.Streams streams,
      Function<ImageCore, Instrument> tool) {
    return new Execution(program, settings, streams, false).toEnd(tool);
  }

  /** As {@link #run}, and the ending has a {@link Rerun}, by which it can be explained. */
  public static Ending record(
      Executable program, RunSettings settings, SystemHost.Streams streams) {
    return record(program, settings, streams, core -> Instrument.NONE);
  }

  /** As {@link #record}, under the instrument that a tool makes for the machine. */
  public static Ending record(
      Executable program,
      RunSettings settings,
      SystemHost.Streams streams,
      Function<ImageCore, Instrument> tool) {
    return new Execution(program, settings, streams, true).toEnd(tool);
  }

  private Ending toEnd(Function<ImageCore, Instrument> tool) {
    Stop stop;
    try (host) {
      try {
        ImageCore loaded = Pipeline.load(program, settings, guestHost);
        core = loaded;
        Instrument instrument = tool.apply(loaded);
        long limit = settings.limits().steps();
        OptionalInt status =
            settings.trace()
                ? trace(loaded, instrument, limit)
                : Pipeline.run(loaded, settings, host, instrument);
        if (status.isEmpty()) {
          throw Stop.stepLimit(limit);
        }
        return new Ending(program, loaded, status.getAsInt(), null, rerun);
      } finally {
        host.flush();
      }
    } catch (Stop stopped) {
      stop = stopped;
    } catch (OutOfMemoryError e) {
      stop = Stop.fault(Stop.Category.JAVA_HEAP, Heap.TOO_SMALL, Heap.ADVICE);
    }
    return new Ending(program, core, ExitStatus.of(stop.kind()), stop, rerun);
  }

  private OptionalInt trace(ImageCore machine, Instrument tool, long limit) {
    StepTrace trace = new StepTrace(machine, program.code(), tool);
    ExecutionEngine engine = new ExecutionEngine(machine, host, settings.mode(), trace);
    OptionalInt status = engine.run(0);
    while (status.isEmpty() && machine.steps() < limit) {
      trace.begin();
      try {
        status = engine.run(machine.steps() + 1);
      } finally {
        complain(trace.line());
      }
    }
    return status;
  }

  private void refused(String what) {
    if (core != null && refusals++ < MAX_REFUSALS_SHOWN) {
      complain(DiagnosticRenderer.render(settings.refusal(core.span(core.pc()), what)));
    }
  }

  /** Writes to standard error, after the output so far, and outside the output limit. */
  private void complain(String text) {
    host.flush();
    try {
      streams.messages().write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new Stop(Stop.Kind.OUTPUT_CLOSED, "standard error is closed", null);
    }
  }
}
