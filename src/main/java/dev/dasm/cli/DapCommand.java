package dev.dasm.cli;

import dev.dasm.debug.dap.DapConnection;
import dev.dasm.options.Arguments;
import dev.dasm.options.Flag;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.SettingException;
import java.util.List;

/** {@code dasm dap}. */
final class DapCommand implements Command {
  @Override
  public String synopsis() {
    return "";
  }

  @Override
  public String summary() {
    return "Serve an editor's debugger, by the Debug Adapter Protocol on standard input and output.";
  }

  @Override
  public List<Flag> flags() {
    return List.of();
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    if (!arguments.operands().isEmpty()) {
      throw new SettingException("`dap` takes no file; the editor names the program");
    }
    new DapConnection(terminal.directory()).serve(terminal.in(), terminal.out());
    return ExitStatus.OK;
  }
}
