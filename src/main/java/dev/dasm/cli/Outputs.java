package dev.dasm.cli;

import dev.dasm.options.Arguments;
import dev.dasm.options.Flag;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.Recogniser;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** Chooses the names of output files, and refuses one that would overwrite a source file. */
final class Outputs {
  private Outputs() {}

  /** The file that a flag names, or else the first operand's name with another extension. */
  static String named(Flag flag, String extension, Arguments arguments) {
    if (arguments.has(flag)) {
      return arguments.value(flag);
    }
    if (arguments.operands().contains("-")) {
      throw new SettingException("a program from standard input needs `" + flag.usage() + "`");
    }
    if (arguments.operands().isEmpty()) {
      throw new SettingException("no file is given");
    }
    return arguments.operands().get(0).replaceFirst("(?<=[^/\\\\])\\.[^./\\\\]*$", "") + extension;
  }

  /** Refuses an output file that is one of the program's sources, or is named like any source. */
  static void requireNoSource(String output, Executable program, Terminal terminal) {
    requireNoSource(
        output, program.image().files().stream().map(SourceFile::name).toList(), terminal);
  }

  static void requireNoSource(String output, List<String> sources, Terminal terminal) {
    Path target = terminal.directory().resolve(Arguments.path(output));
    if (!Files.exists(target)) {
      return;
    }
    boolean isSource = Dialects.ofFile(output) != null;
    for (String name : sources) {
      try {
        Path source = terminal.directory().resolve(FileNames.path(name));
        isSource |= Files.exists(source) && Files.isSameFile(source, target);
      } catch (IOException | InvalidPathException e) {
        throw new Failure(ExitStatus.CANNOT_WRITE, "cannot tell if `" + output + "` is a source");
      }
    }
    if (isSource) {
      throw overwritesSource(output);
    }
  }

  /** Refuses an output that lacks its usual extension and holds a program, as {@code other.asm}. */
  static void requireNoOtherSource(String output, String extension, Terminal terminal) {
    Path path = Arguments.path(output);
    if (output.endsWith(extension) || !Files.isRegularFile(terminal.directory().resolve(path))) {
      return;
    }
    try {
      Recogniser.recognise(SourceLoader.disk(terminal.directory()).load(path));
    } catch (IOException | Mistake noSource) {
      return;
    }
    throw overwritesSource(output);
  }

  private static SettingException overwritesSource(String output) {
    return new SettingException("`" + output + "` is a source file, and will not be overwritten");
  }
}
