package dev.dasm.cli;

import dev.dasm.RunOptions;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.playground.Exercise;
import dev.dasm.playground.PlaygroundPage;
import dev.dasm.source.Mistake;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code dasm playground}. */
final class PlaygroundCommand implements Command {
  private static final Flag OUTPUT =
      Flag.valued("-o", "OUT.html", "the page to write (playground.html)");

  private static final List<Flag> FOR_RUNS =
      List.of(
          RunFlags.MAX_STEPS,
          RunFlags.MAX_OUTPUT,
          RunFlags.MEMORY,
          RunFlags.CLOCK,
          RunFlags.NO_WARNINGS);

  @Override
  public String synopsis() {
    return "[options] [FILE...] [-o OUT.html] [-- program arguments]";
  }

  @Override
  public String summary() {
    return "Write a web page in which to edit, run and debug programs. It opens on the files.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(List.of(List.of(OUTPUT), FOR_RUNS, BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    String page = arguments.has(OUTPUT) ? arguments.value(OUTPUT) : "playground.html";
    Exercise exercise = exercise(arguments, terminal);
    Outputs.requireNoSource(page, arguments.operands(), terminal);
    Outputs.requireNoOtherSource(page, ".html", terminal);
    if (!PlaygroundPage.isBuilt()) {
      throw new Failure(
          ExitStatus.UNAVAILABLE,
          "this jar was built with -Dquick, and has no playground; build it with `mvn package`");
    }
    terminal.save(page, PlaygroundPage.of(exercise).getBytes(StandardCharsets.UTF_8));
    terminal.complain("wrote " + page + "; open it in a browser\n");
    return ExitStatus.OK;
  }

  private static @Nullable Exercise exercise(Arguments arguments, Terminal terminal) {
    BuildSettings settings = BuildFlags.read(arguments, terminal.directory()).settings();
    // This refuses a bad value now, rather than in the page.
    RunFlags.read(arguments, RunOptions.builder()).build();
    List<String> runWords = new ArrayList<>();
    for (Flag flag : FOR_RUNS) {
      if (arguments.has(flag)) {
        runWords.add(flag.spelling());
        if (flag.argument() != null) {
          runWords.add(arguments.value(flag));
        }
      }
    }
    if (!arguments.programArguments().isEmpty()) {
      runWords.add("--");
      runWords.addAll(arguments.programArguments());
    }
    if (arguments.operands().isEmpty()) {
      if (!runWords.isEmpty() || BuildFlags.ALL.stream().anyMatch(arguments::has)) {
        throw new SettingException("these options are for a program, and no file is given");
      }
      return null;
    }
    if (arguments.operands().contains("-")) {
      throw new SettingException("a playground's files need names, so `-` cannot be one");
    }
    try {
      return Exercise.read(
          arguments.operands().stream().map(Arguments::path).toList(), settings, runWords);
    } catch (IOException e) {
      throw Failure.cannotRead(e);
    } catch (Mistake notSource) {
      throw new Failure(terminal.report(List.of(notSource.diagnostic())));
    }
  }
}
