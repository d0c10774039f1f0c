package dev.dasm.cli;

import dev.dasm.BuildOptions;
import dev.dasm.image.ImageFormat;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.ExitStatus;
import java.util.List;

/** {@code dasm build}. */
final class BuildCommand implements Command {
  private static final Flag OUTPUT =
      Flag.valued("-o", "OUT", "the image to write (the first file's name, with .dimg)");

  private final BuildSettings defaults;

  BuildCommand() {
    this(BuildOptions.builder().build().settings());
  }

  /** The command with settings that hold unless its words say otherwise. */
  BuildCommand(BuildSettings defaults) {
    this.defaults = defaults;
  }

  @Override
  public String synopsis() {
    return "[options] FILE... [-o OUT]";
  }

  @Override
  public String summary() {
    return "Assemble source files into an image.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(List.of(List.of(OUTPUT), BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    String output = Outputs.named(OUTPUT, ImageFormat.EXTENSION, arguments);
    BuildSettings settings =
        BuildFlags.read(arguments, BuildOptions.builder(defaults), terminal.directory()).settings();
    Executable program = Programs.open(arguments, settings, terminal);
    Outputs.requireNoSource(output, program, terminal);
    Outputs.requireNoOtherSource(output, ImageFormat.EXTENSION, terminal);
    terminal.save(output, ImageFormat.write(program.image()));
    return ExitStatus.OK;
  }
}
