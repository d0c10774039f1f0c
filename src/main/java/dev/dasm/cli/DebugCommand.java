package dev.dasm.cli;

import dev.dasm.RunOptions;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.terminal.InteractivePrompt;
import dev.dasm.debug.terminal.Screen;
import dev.dasm.debug.terminal.Shell;
import dev.dasm.machine.Stop;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.source.FileErrors;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.RunSettings;
import dev.dasm.toolchain.SettingException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** {@code dasm debug}. */
final class DebugCommand implements Command {
  private static final Flag INPUT =
      Flag.valued("--input", "FILE", "the program's standard input, instead of the keyboard");

  @Override
  public String synopsis() {
    return "[options] FILE... [-- program arguments]";
  }

  @Override
  public String summary() {
    return "Debug a program, forwards and backwards.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(
        List.of(List.of(INPUT, RunFlags.NO_WARNINGS), RunFlags.MACHINE, BuildFlags.ALL));
  }

  @Override
  @SuppressWarnings("SystemConsoleNull") // JLine copes with a console that is no terminal.
  public int run(Arguments arguments, Terminal terminal) {
    if (arguments.operands().contains("-")) {
      throw new SettingException(
          "the debugger reads its commands from standard input; name a file");
    }
    RunSettings settings = RunFlags.settings(arguments, RunOptions.builder(), terminal.directory());
    Executable program = Programs.openToRun(arguments, terminal);
    boolean typed = terminal.interactive() && System.console() != null;
    Screen screen = new Screen(terminal.out(), terminal.err(), typed && terminal.colour());
    try (InputStream given = input(arguments, terminal);
        InteractivePrompt keyboard = typed ? new InteractivePrompt(screen) : null) {
      InputStream in = keyboard == null || arguments.has(INPUT) ? given : keyboard.programInput();
      try (Debugger debugger = new Debugger(program, settings, screen.streams(in, typed))) {
        Shell shell = new Shell(debugger, screen);
        if (keyboard == null) {
          shell.read(terminal.in());
        } else {
          keyboard.serve(shell, debugger);
        }
      }
      return ExitStatus.OK;
    } catch (Stop stop) {
      throw Failure.of(stop);
    } catch (UncheckedIOException e) {
      throw Failure.cannotWrite("the output", Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw new Failure(ExitStatus.CANNOT_READ, "cannot read commands: " + FileErrors.describe(e));
    }
  }

  private static InputStream input(Arguments arguments, Terminal terminal) {
    if (!arguments.has(INPUT)) {
      return new ByteArrayInputStream(new byte[0]);
    }
    String name = arguments.value(INPUT);
    try {
      Path file = terminal.directory().resolve(Arguments.path(name));
      // Opening a folder succeeds, and only reading it fails.
      return Files.isDirectory(file)
          ? new ByteArrayInputStream(Files.readAllBytes(file))
          : Files.newInputStream(file);
    } catch (IOException e) {
      throw Failure.cannotRead(name, e);
    }
  }
}
