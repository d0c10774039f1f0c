package dev.dasm.cli;

import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Disassembly;
import dev.dasm.toolchain.ExitStatus;
import java.util.List;

/** {@code dasm disasm}. */
final class DisasmCommand implements Command {
  private static final Flag SOURCE =
      Flag.plain("--source", "print a program that builds and behaves the same");

  @Override
  public String synopsis() {
    return "[options] FILE... [--source]";
  }

  @Override
  public String summary() {
    return "List an image or a program: addresses, bytes, instructions and source lines.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(List.of(List.of(SOURCE), BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    BuildSettings settings = BuildFlags.read(arguments, terminal.directory()).settings();
    Disassembly disassembly = new Disassembly(Programs.open(arguments, settings, terminal));
    terminal.print(arguments.has(SOURCE) ? disassembly.source() : disassembly.listing());
    return ExitStatus.OK;
  }
}
