package dev.dasm.cli;

import dev.dasm.dialect.Dialect;
import dev.dasm.editor.ExpandedText;
import dev.dasm.editor.ParsedText;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.Grammar;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.syntax.Syntax;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.SettingException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** {@code dasm parse}. */
final class ParseCommand implements Command {
  private static final Flag FORMAT =
      Flag.valued("--format", "NAME", "tree (the default), tokens, or dot for Graphviz")
          .oneOf(List.of("tree", "tokens", "dot"));
  private static final Flag PREPROCESSOR =
      Flag.plain("--preprocessor", "Dot-VM: parse the text as written, not as expanded");

  @Override
  public String synopsis() {
    return "[options] FILE";
  }

  @Override
  public String summary() {
    return "Print a file's parse tree or its tokens.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(List.of(List.of(FORMAT, PREPROCESSOR), BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Function<ParsedText, String> format =
        switch (arguments.has(FORMAT) ? arguments.value(FORMAT) : "tree") {
          case "tree" -> ParsedText::tree;
          case "tokens" -> ParsedText::tokens;
          case "dot" -> ParsedText::dot;
          default -> throw arguments.invalid(FORMAT, "tree, tokens or dot");
        };
    List<String> words = Source.named(arguments);
    if (words.size() > 1) {
      throw new SettingException("`parse` takes one file");
    }
    BuildSettings settings = BuildFlags.read(arguments, terminal.directory()).settings();
    BuildContext context = Source.context(settings);
    try {
      Source source = Source.read(words.get(0), settings, terminal);
      ParsedText parse = parse(source, arguments.has(PREPROCESSOR), context);
      terminal.print(format.apply(parse));
      List<Diagnostic> diagnostics = new ArrayList<>(context.diagnostics().sorted());
      diagnostics.addAll(parse.errors());
      return terminal.report(diagnostics);
    } catch (Mistake tooDeep) {
      return terminal.report(List.of(tooDeep.diagnostic()));
    } catch (OutOfMemoryError e) {
      throw Failure.heapExhausted(ExitStatus.BUILD_FAILED);
    }
  }

  private static ParsedText parse(Source source, boolean asWritten, BuildContext context) {
    Dialect dialect = source.dialect();
    Syntax syntax = dialect.syntax();
    Grammar preprocessor = syntax.preprocessor();
    Fragment written = new Fragment.Stretch(source.file(), 0, source.file().text());
    if (preprocessor == null) {
      if (asWritten) {
        throw new SettingException(dialect.title() + " has no preprocessor");
      }
      return new ParsedText(dialect.grammar(), written);
    }
    return asWritten
        ? new ParsedText(preprocessor, written)
        : new ParsedText(dialect.grammar(), new ExpandedText(syntax, source.file(), context));
  }
}
