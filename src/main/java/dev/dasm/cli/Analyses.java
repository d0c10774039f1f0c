package dev.dasm.cli;

import dev.dasm.debug.SourceIndex;
import dev.dasm.debug.analysis.Counts;
import dev.dasm.debug.analysis.Lcov;
import dev.dasm.debug.analysis.MemoryChecker;
import dev.dasm.debug.analysis.ProfileReport;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Instrument;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.options.Arguments;
import dev.dasm.options.RunFlags;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.Execution;
import dev.dasm.toolchain.RunSettings;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tools that {@code run} can watch a program with. A plain run does not load this. */
final class Analyses {
  private final Arguments arguments;
  private final Terminal terminal;
  private final Executable program;
  private @Nullable MemoryChecker checker;
  private @Nullable Counts counts;

  Analyses(Arguments arguments, Terminal terminal, Executable program) {
    this.arguments = arguments;
    this.terminal = terminal;
    this.program = program;
    if (arguments.has(RunFlags.COVERAGE)) {
      Outputs.requireNoSource(arguments.value(RunFlags.COVERAGE), program, terminal);
    }
  }

  Ending run(RunSettings settings) {
    return Execution.record(program, settings, terminal.streams(), this::instrument);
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
    SourceIndex source = new SourceIndex(program.image(), core);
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
      checker = new MemoryChecker(core, space, program.code(), terminal::report);
    }
    if (arguments.has(RunFlags.PROFILE) || arguments.has(RunFlags.COVERAGE)) {
      counts = new Counts(core);
    }
    Instrument inner = Objects.requireNonNullElse(checker, Instrument.NONE);
    Instrument outer = Objects.requireNonNullElse(counts, Instrument.NONE);
    return (pc, instruction) -> outer.apply(pc, inner.apply(pc, instruction));
  }
}
