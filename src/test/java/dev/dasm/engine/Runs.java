package dev.dasm.engine;

import dev.dasm.BuildException;
import dev.dasm.BuildOptions;
import dev.dasm.Dasm;
import dev.dasm.RunOptions;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.jvm.JvmBackend;
import dev.dasm.engine.region.Region;
import dev.dasm.machine.Host;
import dev.dasm.machine.Limits;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.Execution;
import dev.dasm.toolchain.Pipeline;
import dev.dasm.toolchain.RunSettings;
import dev.dasm.toolchain.StateJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs programs in any mode, and describes all that a user could see of the result. */
final class Runs {
  static final Mode AUTO = Mode.tiered(new JvmBackend());
  static final Mode JIT = Mode.eager(new JvmBackend());

  private static final String INPUT = "12\n3.5\nx\n";

  private Runs() {}

  record Seen(String output, String state, String problem) {}

  static Executable build(String dialect, String text) {
    try {
      return Dasm.build("program", text, BuildOptions.builder().dialect(dialect).build())
          .executable();
    } catch (BuildException e) {
      throw new AssertionError(e.getMessage() + text, e);
    }
  }

  static Seen run(Executable program, Mode mode, long maxSteps, long maxOutput) {
    return run(program, mode, maxSteps, maxOutput, INPUT);
  }

  static Seen run(Executable program, Mode mode, long maxSteps, long maxOutput, String input) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Ending ending =
        Execution.run(program, settings(mode, maxSteps, maxOutput), streams(input, output));
    String problem =
        ending.diagnostic() == null ? "" : DiagnosticRenderer.render(ending.diagnostic());
    return new Seen(
        output.toString(StandardCharsets.ISO_8859_1), StateJson.of(ending.state()), problem);
  }

  /** A machine with its engine, to run in pieces. */
  record Machine(ImageCore core, ExecutionEngine engine) {
    List<Region> regions() {
      return engine.tiering().regions().all();
    }

    Region lastRegion() {
      return regions().get(regions().size() - 1);
    }

    List<Region.Stage> stages() {
      return regions().stream().map(region -> region.stage).toList();
    }

    long work() {
      return engine.tiering().regions().work();
    }
  }

  static Machine machine(Executable program, Mode mode) {
    return machine(program, mode, INPUT);
  }

  static Machine machine(Executable program, Mode mode, String input) {
    RunSettings settings = settings(mode, Limits.NONE, Limits.NONE);
    Host host =
        settings.host(program, streams(input, OutputStream.nullOutputStream()), refusal -> {});
    ImageCore core = Pipeline.load(program, settings, host);
    return new Machine(core, new ExecutionEngine(core, host, mode, Instrument.NONE));
  }

  private static SystemHost.Streams streams(String text, OutputStream output) {
    InputStream input = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    return new SystemHost.Streams(input, output, output, false);
  }

  private static RunSettings settings(Mode mode, long maxSteps, long maxOutput) {
    return RunOptions.builder()
        .maxSteps(maxSteps)
        .maxOutput(maxOutput)
        .noFiles()
        .clock(0)
        .build()
        .settings()
        .withMode(mode);
  }
}
