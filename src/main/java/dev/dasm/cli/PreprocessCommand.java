package dev.dasm.cli;

import dev.dasm.dialect.Dialect;
import dev.dasm.frontend.BuildContext;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.syntax.Syntax;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.SettingException;
import java.util.List;

/** {@code dasm preprocess}. */
final class PreprocessCommand implements Command {
  /** How much is gathered for one write. */
  private static final int CHUNK = 1 << 16;

  @Override
  public String synopsis() {
    return "[options] FILE...";
  }

  @Override
  public String summary() {
    return "Print a Dot-VM program with its macros and includes expanded.";
  }

  @Override
  public List<Flag> flags() {
    return BuildFlags.ALL;
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    BuildSettings settings = BuildFlags.read(arguments, terminal.directory()).settings();
    List<Source> sources =
        Source.named(arguments).stream()
            .map(word -> Source.read(word, settings, terminal))
            .toList();
    Dialect dialect = sources.get(0).dialect();
    Syntax syntax = dialect.syntax();
    if (sources.size() > 1 && syntax.preprocessor() == null) {
      throw new SettingException(dialect.title() + " has no preprocessor to join several files");
    }
    BuildContext context = Source.context(settings);
    StringBuilder out = new StringBuilder();
    syntax.expand(
        sources.stream().map(Source::file).toList(),
        context,
        line -> {
          out.append(line.text().strip()).append('\n');
          if (out.length() > CHUNK) {
            terminal.print(out.toString());
            out.setLength(0);
          }
        });
    terminal.print(out.toString());
    return terminal.report(context.diagnostics().sorted());
  }
}
