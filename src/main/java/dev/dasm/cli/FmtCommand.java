package dev.dasm.cli;

import dev.dasm.editor.Formatter;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.StatedArguments;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Encoding;
import dev.dasm.syntax.Syntax;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.ExitStatus;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** {@code dasm fmt}. */
final class FmtCommand implements Command {
  private static final Flag CHECK =
      Flag.plain("--check", "change nothing: list the files that would change, and exit with 1");

  private static final int WOULD_CHANGE = 1;

  @Override
  public String synopsis() {
    return "[--check] PATH...";
  }

  @Override
  public String summary() {
    return "Tidy source files in place, or `-` to standard output.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(List.of(List.of(CHECK), BuildFlags.ALL));
  }

  /** One bad file does not keep the others from being done. The gravest status is returned. */
  @Override
  public int run(Arguments arguments, Terminal terminal) {
    BuildSettings settings = BuildFlags.read(arguments, terminal.directory()).settings();
    int status = ExitStatus.OK;
    for (String word : SourceFolders.expand(Source.named(arguments), settings, terminal)) {
      try {
        status = Math.max(status, format(word, settings, arguments.has(CHECK), terminal));
      } catch (Failure failure) {
        terminal.report(failure);
        status = Math.max(status, failure.status());
      } catch (OutOfMemoryError e) {
        throw Failure.heapExhausted(ExitStatus.BUILD_FAILED);
      }
    }
    return status;
  }

  private static int format(
      String word, BuildSettings settings, boolean checking, Terminal terminal) {
    Source source = Source.read(word, settings, terminal);
    BuildSettings stated = StatedArguments.of(source.file(), source.dialect(), settings).settings();
    Syntax syntax = Objects.requireNonNull(stated.dialect()).syntax();
    List<Diagnostic> errors = syntax.syntaxErrors(source.file(), Source.context(stated));
    if (!errors.isEmpty()) {
      return terminal.report(errors);
    }
    byte[] tidy = tidy(source, syntax);
    boolean changed = !Arrays.equals(tidy, source.bytes());
    if (checking) {
      terminal.print(changed ? source.file().name() + "\n" : "");
      return changed ? WOULD_CHANGE : ExitStatus.OK;
    }
    if (word.equals("-")) {
      try {
        terminal.out().write(tidy);
      } catch (IOException e) {
        throw Failure.cannotWrite("the output", e);
      }
    } else if (changed) {
      terminal.save(word, tidy);
    }
    return ExitStatus.OK;
  }

  private static byte[] tidy(Source source, Syntax syntax) {
    Charset charset = Encoding.detect(source.bytes());
    String text = Formatter.format(syntax, new String(source.bytes(), charset));
    byte[] bytes = text.getBytes(charset);
    // Some bytes stand for no character, and an encoding is only ever guessed from the bytes.
    boolean faithful =
        Arrays.equals(new String(source.bytes(), charset).getBytes(charset), source.bytes())
            && new String(bytes, Encoding.detect(bytes)).equals(text);
    if (!faithful) {
      throw new Failure(
          ExitStatus.BUILD_FAILED,
          "`%s` would not keep its characters as %s; save it as UTF-8 first"
              .formatted(source.file().name(), charset));
    }
    return bytes;
  }
}
