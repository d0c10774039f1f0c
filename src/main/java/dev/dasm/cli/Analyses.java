package dev.dasm.cli;

import dev.dasm.Problem;
import dev.dasm.Program;
import dev.dasm.Result;
import dev.dasm.RunOptions;
import dev.dasm.assembler.Code;
import dev.dasm.debug.SourceIndex;
import dev.dasm.debug.analysis.Counts;
import dev.dasm.debug.analysis.Lcov;
import dev.dasm.debug.analysis.MemoryChecker;
import dev.dasm.debug.analysis.ProfileReport;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Instrument;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.options.Arguments;
import dev.dasm.options.RunFlags;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Execution;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tools that {@code run} can watch a program with. A plain run does not load this. */
final class Analyses {
  private final Arguments arguments;
  private final Terminal terminal;
  private final Program program;
  private @Nullable MemoryChecker checker;
  private @Nullable Counts counts;

  Analyses(Arguments arguments, Terminal terminal, Program program) {
    this.arguments = arguments;
    this.terminal = terminal;
    this.program = program;
    if (arguments.has(RunFlags.COVERAGE)) {
      BuildCommand.requireNoSource(arguments.value(RunFlags.COVERAGE), program, terminal);
    }
  }

  Result run(RunOptions options) {
    SystemHost.Streams streams =
        new SystemHost.Streams(
            terminal.in(), terminal.out(), terminal.err(), terminal.interactive());
    Ending ending =
        Execution.run(program.executable(), options.settings(), streams, this::instrument);
    return new Result(ending, new byte[0], new byte[0]);
  }

  /** Says what can only be said when the run is over. */
  void report(Ending ending) {
    // A program that was stopped had no chance to free its blocks.
    if (checker != null && ending.stop() == null) {
      checker.reportLeaks();
    }
    ImageCore core = ending.core();
    if (counts == null || core == null) {
      return;
    }
    SourceIndex source = new SourceIndex(program.executable().image(), core);
    if (arguments.has(RunFlags.PROFILE)) {
      terminal.complain(ProfileReport.of(counts, source));
    }
    if (arguments.has(RunFlags.COVERAGE)) {
      String lcov = Lcov.of(counts, source, ending, terminal.directory());
      terminal.save(arguments.value(RunFlags.COVERAGE), lcov.getBytes(StandardCharsets.UTF_8));
    }
  }

  private Instrument instrument(ImageCore core) {
    AddressSpace space = core.inspector().addresses();
    // A language without addresses has no way to misuse memory.
    if (arguments.has(RunFlags.CHECK_MEMORY) && space != null) {
      Code code = program.executable().code();
      checker = new MemoryChecker(core, space, code, found -> terminal.report(new Problem(found)));
    }
    if (arguments.has(RunFlags.PROFILE) || arguments.has(RunFlags.COVERAGE)) {
      counts = new Counts(core);
    }
    Instrument inner = Objects.requireNonNullElse(checker, Instrument.NONE);
    Instrument outer = Objects.requireNonNullElse(counts, Instrument.NONE);
    return (pc, instruction) -> outer.apply(pc, inner.apply(pc, instruction));
  }
}
