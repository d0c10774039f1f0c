package dev.dasm.playground.worker;

import dev.dasm.dialect.Dialect;
import dev.dasm.machine.host.MemoryFiles;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.options.Words;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The files of a page, the one of them that is run, and the options that the user has typed. */
final class Project implements SourceLoader {
  /** The working directory. */
  static final Path ROOT = Path.of("/");

  private static final List<Flag> RUN_FLAGS =
      List.of(
          RunFlags.MAX_STEPS,
          RunFlags.MAX_OUTPUT,
          RunFlags.TIMEOUT,
          RunFlags.MEMORY,
          RunFlags.CLOCK,
          RunFlags.NO_WARNINGS,
          RunFlags.NO_COLOUR,
          RunFlags.NO_COLOUR_CODES);

  private final Map<String, SourceFile> files = new LinkedHashMap<>();
  private final List<SourceFile> linkable = new ArrayList<>();
  private final SourceFile main;
  private final String options;

  Project(Request json) {
    for (Request each : json.objects("files")) {
      SourceFile file = new SourceFile(each.text("name"), each.text("text"));
      files.put(MemoryFiles.normalise(file.name()), file);
      if (each.text("role").equals(Reply.word(FileRole.LINKED))) {
        linkable.add(file);
      }
    }
    this.main = file(json.text("main"));
    this.options = json.text("options");
  }

  SourceFile main() {
    return main;
  }

  SourceFile file(String name) {
    return Objects.requireNonNull(files.get(MemoryFiles.normalise(name)), name);
  }

  /** The files to link with the main one, but for those that it names itself. */
  List<SourceFile> linked(Dialect dialect, List<Path> named) {
    List<String> others = named.stream().map(Project::key).toList();
    return linkable.stream()
        .filter(file -> dialect.linksFiles() && !file.equals(main))
        .filter(
            file ->
                dialect.equals(Objects.requireNonNullElse(Dialects.ofFile(file.name()), dialect)))
        .filter(file -> !others.contains(MemoryFiles.normalise(file.name())))
        .toList();
  }

  List<String> options() {
    return Words.split(options, main.top());
  }

  /**
   * Parses words as {@code dasm run} does.
   *
   * @throws SettingException also for an option that needs a disk, a terminal or the JIT
   */
  static Arguments parse(List<String> words) {
    List<Flag> flags = new ArrayList<>(RunFlags.MACHINE);
    flags.addAll(RunFlags.REPORTS);
    flags.addAll(RunFlags.ANALYSES);
    List<Flag> unusable = flags.stream().filter(flag -> !RUN_FLAGS.contains(flag)).toList();
    flags.addAll(BuildFlags.ALL);
    Arguments arguments = Arguments.parse(words, flags);
    for (Flag flag : unusable) {
      if (arguments.has(flag)) {
        throw new SettingException(
            "`" + flag.spelling() + "` works on the command line, but not in the playground");
      }
    }
    return arguments;
  }

  /** The files as a run finds them. */
  Map<String, byte[]> contents() {
    Map<String, byte[]> contents = new LinkedHashMap<>();
    files.forEach((name, file) -> contents.put(name, file.text().getBytes(StandardCharsets.UTF_8)));
    return contents;
  }

  @Override
  public SourceFile load(Path path) throws IOException {
    SourceFile file = files.get(key(path));
    if (file == null) {
      throw new NoSuchFileException(path.toString());
    }
    return file;
  }

  @Override
  public Path identify(Path path) throws IOException {
    return Path.of(load(path).name());
  }

  private static String key(Path path) {
    return MemoryFiles.normalise(path.toString());
  }
}
