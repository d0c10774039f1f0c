package dev.dasm.cli;

import dev.dasm.editor.lsp.LspSession;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.SettingException;
import java.util.List;

/** {@code dasm lsp}. */
final class LspCommand implements Command {
  private static final Flag STDIO = Flag.plain("--stdio", "changes nothing; many editors pass it");

  @Override
  public String synopsis() {
    return "[options]";
  }

  @Override
  public String summary() {
    return "Serve an editor, by the Language Server Protocol.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(List.of(List.of(STDIO), BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    if (!arguments.operands().isEmpty()) {
      throw new SettingException("`lsp` takes no file; the editor opens them");
    }
    BuildSettings settings = BuildFlags.read(arguments, terminal.directory()).settings();
    return LspSession.serve(terminal.in(), terminal.out(), settings);
  }
}
