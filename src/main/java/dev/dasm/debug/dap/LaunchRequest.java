package dev.dasm.debug.dap;

import dev.dasm.RunOptions;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.dialect.Dialect;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.options.StatedArguments;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceLoader;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.RunSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of {@code launch}, read as the command line would read them.
 *
 * @param linked the files to link with the program, unless its options name some
 * @param interactive whether a person reads the debug console, and can type the input there
 */
record LaunchRequest(
    Arguments words,
    List<String> linked,
    Path directory,
    @Nullable String stdin,
    boolean interactive,
    boolean stopOnEntry,
    boolean noDebug) {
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
        texts(launch, "linked"),
        directory,
        launch.get("stdin") == null ? null : text(launch, "stdin"),
        Objects.equals(launch.get("interactive"), true),
        Objects.equals(launch.get("stopOnEntry"), true),
        Objects.equals(launch.get("noDebug"), true));
  }

  boolean readsConsole() {
    return interactive && stdin == null;
  }

  Build build() {
    BuildSettings settings = BuildFlags.read(words, directory).settings();
    List<Path> files = new ArrayList<>(words.operands().stream().map(Arguments::path).toList());
    if (files.size() == 1) {
      linked.stream().map(Arguments::path).forEach(files::add);
    }
    StatedArguments stated = statedArguments(files.get(0), settings);
    if (stated != null) {
      if (stated.mistake() != null) {
        throw new DebuggerException(stated.place().location() + ": " + stated.mistake());
      }
      settings = withLaunchOptions(stated.settings(), settings);
      files.addAll(files.size() == 1 ? stated.files() : List.of());
    }
    try {
      return new Builder(settings).open(files);
    } catch (IOException e) {
      throw new DebuggerException(String.valueOf(e.getMessage()));
    }
  }

  /** The program's {@code args:} comments, which the language server goes by too; or null. */
  private @Nullable StatedArguments statedArguments(Path program, BuildSettings settings) {
    Dialect dialect =
        settings.dialect() == null ? Dialects.ofFile(program.toString()) : settings.dialect();
    if (dialect == null || !Files.isRegularFile(directory.resolve(program))) {
      return null;
    }
    try {
      return StatedArguments.of(SourceLoader.disk(directory).load(program), dialect, settings);
    } catch (IOException | Mistake notSource) {
      return null; // The build says what is wrong with the file, unless it is an image.
    }
  }

  /** What the launch says wins over what the comments say. */
  private static BuildSettings withLaunchOptions(BuildSettings stated, BuildSettings launch) {
    SortedMap<String, String> options = new TreeMap<>(stated.options());
    options.putAll(launch.options());
    Map<String, String> defines = new LinkedHashMap<>(stated.defines());
    defines.putAll(launch.defines());
    return new BuildSettings(
        stated.dialect(), options, defines, stated.includeFolders(), stated.directory());
  }

  Debugger load(Executable program, ConsoleInput typed, EventSender events) {
    RunSettings settings = RunFlags.settings(words, RunOptions.builder(), directory);
    InputStream in =
        readsConsole()
            ? typed
            : new ByteArrayInputStream(
                Objects.requireNonNullElse(stdin, "").getBytes(StandardCharsets.UTF_8));
    return new Debugger(
        program,
        settings,
        new SystemHost.Streams(in, events.stream("stdout"), events.stream("stderr"), false));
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
