package dev.dasm.cli;

import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.RunFlags;
import dev.dasm.source.BuildLimits;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Opens the program that a command line names. */
final class Programs {
  /** The name of standard input in messages. */
  static final String STDIN = "<stdin>";

  private Programs() {}

  /** Builds or loads it and reports its warnings, or fails with its errors reported. */
  static Executable open(Arguments arguments, BuildSettings settings, Terminal terminal) {
    return report(build(new Builder(settings), arguments.operands(), terminal), terminal);
  }

  /** Builds it with all the warnings of {@code check}, or with none under --no-warnings. */
  static Build buildToRun(Arguments arguments, BuildSettings settings, Terminal terminal) {
    Builder builder = new Builder(settings);
    if (!arguments.has(RunFlags.NO_WARNINGS)) {
      return build(builder.withWarnings(), arguments.operands(), terminal);
    }
    Build build = build(builder, arguments.operands(), terminal);
    return build.executable() == null ? build : new Build(build.executable(), List.of());
  }

  /** Reports the build of {@link #buildToRun}, with the settings that the words give. */
  static Executable openToRun(Arguments arguments, Terminal terminal) {
    BuildSettings settings = BuildFlags.read(arguments, terminal.directory()).settings();
    return report(buildToRun(arguments, settings, terminal), terminal);
  }

  /** Reports what a build has to say, and returns its program or fails. */
  static Executable report(Build build, Terminal terminal) {
    int status = terminal.report(build.diagnostics());
    if (build.executable() == null) {
      throw new Failure(status);
    }
    return build.executable();
  }

  /** Builds the files that some words name, where {@code -} is standard input. */
  static Build build(Builder builder, List<String> words, Terminal terminal) {
    if (words.isEmpty()) {
      throw new SettingException("no file is given");
    }
    try {
      if (words.equals(List.of("-"))) {
        return builder.open(STDIN, terminal.in().readNBytes(BuildLimits.MAX_SOURCE_BYTES + 1));
      }
      List<Path> files = new ArrayList<>();
      for (String word : words) {
        files.add(Arguments.path(word));
      }
      return builder.open(files);
    } catch (IOException e) {
      throw Failure.cannotRead(e);
    } catch (OutOfMemoryError e) {
      throw Failure.heapExhausted(ExitStatus.BUILD_FAILED);
    }
  }
}
