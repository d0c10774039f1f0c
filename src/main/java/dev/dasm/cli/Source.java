package dev.dasm.cli;

import dev.dasm.dialect.Dialect;
import dev.dasm.frontend.BuildContext;
import dev.dasm.options.Arguments;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Encoding;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.Recogniser;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** A file that a command works on as text, rather than as a program. */
record Source(byte[] bytes, SourceFile file, Dialect dialect) {
  /** Reads the file that a word names, or standard input for {@code -}. */
  static Source read(String word, BuildSettings settings, Terminal terminal) {
    byte[] bytes;
    try (InputStream in =
        word.equals("-")
            ? terminal.in()
            : Files.newInputStream(terminal.directory().resolve(Arguments.path(word)))) {
      bytes = SourceLoader.sequential(in).readNBytes(BuildLimits.MAX_SOURCE_BYTES + 1);
    } catch (IOException e) {
      throw Failure.cannotRead(word, e);
    }
    try {
      SourceFile file = Encoding.decode(word.equals("-") ? Programs.STDIN : word, bytes);
      Dialect given = settings.dialect();
      return new Source(bytes, file, given == null ? Recogniser.recognise(file) : given);
    } catch (Mistake mistake) {
      terminal.report(mistake.diagnostic());
      throw new Failure(ExitStatus.BUILD_FAILED);
    }
  }

  /** The words of a command that name files. There is at least one. */
  static List<String> named(Arguments arguments) {
    List<String> words = new ArrayList<>(arguments.operands());
    words.addAll(arguments.programArguments());
    if (words.isEmpty()) {
      throw new SettingException("no file is given");
    }
    return words;
  }

  /** The context of a build that reads from the disk. */
  static BuildContext context(BuildSettings settings) {
    return settings.context(SourceLoader.disk(settings.directory()), CrossReferences.IGNORED);
  }
}
