package dev.dasm.cli;

import dev.dasm.RunOptions;
import dev.dasm.debug.Debugger;
import dev.dasm.machine.Stop;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.replay.Recording;
import dev.dasm.replay.ReplayPage;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.RunSettings;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** {@code dasm replay}. */
final class ReplayCommand implements Command {
  private static final Flag OUTPUT =
      Flag.valued("-o", "OUT.html", "the page to write (the first file's name, with .html)");

  // A program that never ends is just what a learner wants to show, so these apply by default.
  private static final long MAX_STEPS = 5_000_000_000L;
  private static final long MAX_OUTPUT = 16 << 20;

  @Override
  public String synopsis() {
    return "[options] FILE... [-o OUT.html] [-- program arguments]";
  }

  @Override
  public String summary() {
    return "Run a program, and write a web page that plays the run forwards and backwards.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(
        List.of(List.of(OUTPUT, RunFlags.NO_WARNINGS), RunFlags.MACHINE, BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    String page = Outputs.named(OUTPUT, ".html", arguments);
    RunOptions.Builder defaults = RunOptions.builder().maxSteps(MAX_STEPS).maxOutput(MAX_OUTPUT);
    RunSettings settings = RunFlags.settings(arguments, defaults, terminal.directory());
    Executable program = Programs.openToRun(arguments, terminal);
    Outputs.requireNoSource(page, program, terminal);
    Recording recording = record(program, settings, terminal);
    Ending ending = recording.ending();
    terminal.report(ending);
    terminal.save(page, ReplayPage.of(recording).getBytes(StandardCharsets.UTF_8));
    terminal.complain(summary(page, recording.keptSteps(), ending.steps()));
    return ending.status();
  }

  private static Recording record(Executable program, RunSettings settings, Terminal terminal) {
    try (Debugger debugger = new Debugger(program, settings, terminal.streams())) {
      return Recording.of(debugger);
    } catch (Stop unfit) {
      throw Failure.of(unfit);
    }
  }

  private static String summary(String page, long kept, long steps) {
    String part = kept == steps ? "" : "the start and the end of ";
    return String.format(
        Locale.ROOT, "wrote %s: %s%,d %s\n", page, part, steps, steps == 1 ? "step" : "steps");
  }
}
