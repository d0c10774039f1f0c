package dev.dasm.toolchain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Engine;
import dev.dasm.engine.Instrument;
import dev.dasm.machine.Stop;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.source.TerminalText;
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
  private @Nullable ImageCore core;
  private int refusals;

  private Execution(Executable program, RunSettings settings, SystemHost.Streams streams) {
    this.program = program;
    this.settings = settings;
    this.streams = streams;
    this.host = settings.host(program, streams, this::refused);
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
    return new Execution(program, settings, streams).toEnd(tool);
  }

  private Ending toEnd(Function<ImageCore, Instrument> tool) {
    Stop stop;
    try (host) {
      try {
        ImageCore loaded = settings.load(program, host);
        core = loaded;
        Engine engine = new Engine(loaded, host, settings.mode(), tool.apply(loaded));
        return new Ending(program, loaded, drive(loaded, engine), null);
      } finally {
        host.flush();
      }
    } catch (Stop stopped) {
      stop = stopped;
    } catch (OutOfMemoryError e) {
      stop = Stop.fault(Stop.Category.JAVA_HEAP, Heap.TOO_SMALL, Heap.ADVICE);
    }
    return new Ending(program, core, ExitStatus.of(stop.kind()), stop);
  }

  private int drive(ImageCore machine, Engine engine) {
    long limit = settings.limits().steps();
    OptionalInt status = engine.run(settings.trace() ? 0 : limit);
    while (status.isEmpty() && machine.steps() < limit) {
      String place = machine.span(machine.pc()).fileAndLine();
      String line = (machine.steps() + 1) + "\t" + place + "\t" + machine.describe(machine.pc());
      complain(TerminalText.escape(line) + "\n");
      status = engine.run(machine.steps() + 1);
    }
    if (status.isEmpty()) {
      throw Stop.stepLimit(limit);
    }
    return status.getAsInt();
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
      streams.err().write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new Stop(Stop.Kind.OUTPUT_CLOSED, "standard error is closed", null);
    }
  }
}
