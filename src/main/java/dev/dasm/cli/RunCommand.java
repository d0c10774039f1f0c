package dev.dasm.cli;

import dev.dasm.BuildOptions;
import dev.dasm.RunOptions;
import dev.dasm.dialect.dtvm.Dtvm;
import dev.dasm.dialect.dtvm.DtvmListing;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.source.TerminalText;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.Execution;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.RunSettings;
import dev.dasm.toolchain.SettingException;
import dev.dasm.toolchain.StateJson;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** {@code dasm run}. */
final class RunCommand implements Command {
  private final BuildSettings buildDefaults;
  private final RunSettings runDefaults;

  RunCommand() {
    this(BuildOptions.builder().build().settings(), RunOptions.builder().build().settings());
  }

  /** The command with settings that hold unless its words say otherwise. */
  RunCommand(BuildSettings buildDefaults, RunSettings runDefaults) {
    this.buildDefaults = buildDefaults;
    this.runDefaults = runDefaults;
  }

  @Override
  public String synopsis() {
    return "[options] FILE... [-- program arguments]";
  }

  @Override
  public String summary() {
    return "Run source files, or an image. The FILE `-` is standard input.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(
        List.of(RunFlags.MACHINE, RunFlags.REPORTS, RunFlags.ANALYSES, BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Path directory = terminal.directory();
    RunSettings settings = RunFlags.settings(arguments, RunOptions.builder(runDefaults), directory);
    BuildOptions options =
        BuildFlags.read(arguments, BuildOptions.builder(buildDefaults), directory);
    Build build = Programs.buildToRun(arguments, options.settings(), terminal);
    Executable program = Programs.report(build, terminal);
    if (arguments.has(RunFlags.DUMP_REGIONS)) {
      settings = settings.withMode(settings.mode().withLog(text -> show(text, terminal)));
    }
    if (arguments.has(RunFlags.LIST)) {
      return list(program, arguments.has(RunFlags.SHOW_DATA), terminal);
    }
    String stateFile =
        arguments.has(RunFlags.DUMP_STATE) ? arguments.value(RunFlags.DUMP_STATE) : "";
    if (!stateFile.isEmpty()) {
      Outputs.requireNoSource(stateFile, program, terminal);
    }
    boolean watched =
        arguments.has(RunFlags.CHECK_MEMORY)
            || arguments.has(RunFlags.PROFILE)
            || arguments.has(RunFlags.COVERAGE);
    Analyses analyses = watched ? new Analyses(arguments, terminal, program) : null;
    long started = System.nanoTime();
    Ending ending =
        analyses == null
            ? Execution.record(program, settings, terminal.streams())
            : analyses.run(settings);
    long nanos = System.nanoTime() - started;
    terminal.report(ending, !arguments.has(RunFlags.NO_WARNINGS), build.diagnostics());
    if (analyses != null) {
      analyses.report(ending);
    }
    if (arguments.has(RunFlags.STATS)) {
      terminal.complain(
          String.format(
              Locale.ROOT,
              "%d steps in %.3f s, %.1f million steps a second\n",
              ending.steps(),
              nanos / 1e9,
              ending.steps() * 1e3 / nanos));
    }
    if (!stateFile.isEmpty()) {
      terminal.save(
          stateFile, (StateJson.of(ending.state()) + "\n").getBytes(StandardCharsets.UTF_8));
    } else if (arguments.has(RunFlags.DUMP_STATE)) {
      terminal.complain(StateJson.of(ending.state()) + "\n");
    }
    return ending.status();
  }

  /** A listing quotes the program's instructions, whose strings may hold anything. */
  private static void show(String listing, Terminal terminal) {
    StringBuilder safe = new StringBuilder();
    listing.lines().forEach(line -> safe.append(TerminalText.escape(line)).append('\n'));
    terminal.complain(safe.toString());
  }

  private static int list(Executable program, boolean withData, Terminal terminal) {
    if (!(program.dialect() instanceof Dtvm)) {
      throw new SettingException("`-parse-and-print` is for DTVM; `dasm disasm` lists any program");
    }
    terminal.print(DtvmListing.of(program.code(), withData));
    return ExitStatus.OK;
  }
}
