package dev.dasm.debug.dap;

import dev.dasm.RunOptions;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.RunSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The arguments of {@code launch}, read as the command line would read them. */
record LaunchRequest(
    Arguments words, Path directory, String stdin, boolean stopOnEntry, boolean noDebug) {

  static LaunchRequest of(Map<String, Object> launch, Path home) {
    String program = text(launch, "program");
    if (program.isEmpty()) {
      throw new DebuggerException("`program` must name the file to debug");
    }
    Path directory = home.resolve(Arguments.path(text(launch, "cwd")));
    if (!Files.isDirectory(directory.toAbsolutePath())) {
      throw new DebuggerException("`cwd` is no folder: " + directory);
    }
    List<String> words =
        new ArrayList<>(List.of(program.startsWith("-") ? "./" + program : program));
    words.addAll(texts(launch, "options"));
    words.add("--");
    words.addAll(texts(launch, "args"));
    List<Flag> flags = new ArrayList<>(RunFlags.MACHINE);
    flags.addAll(BuildFlags.ALL);
    return new LaunchRequest(
        Arguments.parse(words, flags),
        directory,
        text(launch, "stdin"),
        Objects.equals(launch.get("stopOnEntry"), true),
        Objects.equals(launch.get("noDebug"), true));
  }

  Build build() {
    try {
      return new Builder(BuildFlags.read(words, directory).settings())
          .open(words.operands().stream().map(Arguments::path).toList());
    } catch (IOException e) {
      throw new DebuggerException(String.valueOf(e.getMessage()));
    }
  }

  Debugger load(Executable program, OutputStream out, OutputStream err) {
    RunSettings settings = RunFlags.settings(words, RunOptions.builder(), directory);
    InputStream in = new ByteArrayInputStream(stdin.getBytes(StandardCharsets.UTF_8));
    return new Debugger(program, settings, new SystemHost.Streams(in, out, err, false));
  }

  private static String text(Map<String, Object> launch, String key) {
    if (Objects.requireNonNullElse(launch.get(key), "") instanceof String text) {
      return text;
    }
    throw new DebuggerException("`" + key + "` must be a string");
  }

  private static List<String> texts(Map<String, Object> launch, String key) {
    if (Objects.requireNonNullElse(launch.get(key), List.of()) instanceof List<?> list
        && list.stream().allMatch(String.class::isInstance)) {
      return list.stream().map(String.class::cast).toList();
    }
    throw new DebuggerException("`" + key + "` must be an array of strings");
  }
}
