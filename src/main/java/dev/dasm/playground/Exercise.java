package dev.dasm.playground;

import dev.dasm.dialect.Dialect;
import dev.dasm.editor.assist.AnalysedProgram;
import dev.dasm.options.BuildFlags;
import dev.dasm.playground.worker.FileRole;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Recogniser;
import dev.dasm.toolchain.SettingException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The files that a playground opens on, with all that their builds read.
 *
 * @param files by their paths from the first one's folder
 * @param options the words that the page starts with in its options
 */
public record Exercise(Map<String, Entry> files, List<String> options) {
  /** A browser's storage holds little more than this. */
  private static final int MAX_LENGTH = 2 << 20;

  /** One file. */
  public record Entry(String text, FileRole role) {}

  /**
   * Reads some files, and those that they include or name in an {@code args:} comment. They need
   * not build, since an exercise may have gaps.
   *
   * @param runWords options for each run, and then perhaps {@code --} and arguments
   * @throws IOException with a message for the user
   * @throws Mistake if a file is not text, or the first is in no language
   */
  public static Exercise read(List<Path> paths, BuildSettings settings, List<String> runWords)
      throws IOException {
    SourceLoader disk = SourceLoader.disk(settings.directory());
    Path folder = Objects.requireNonNull(absolute(paths.get(0), settings).getParent());
    Map<String, Entry> files = new LinkedHashMap<>();
    Map<String, Entry> needed = new LinkedHashMap<>();
    Dialect language = settings.dialect();
    for (Path path : paths) {
      SourceFile file;
      try {
        file = disk.load(path);
      } catch (IOException e) {
        throw FileErrors.unreadable(path, e);
      }
      language = language == null ? Recogniser.recognise(file) : language;
      FileRole role = files.isEmpty() ? FileRole.PROGRAM : FileRole.likely(file, language);
      String name = name(path, folder, settings);
      // One that another includes must not be linked as well.
      role = role == FileRole.LINKED && needed.containsKey(name) ? FileRole.SUPPORT : role;
      if (role != FileRole.SUPPORT) {
        Dialect own = files.isEmpty() ? language : Recogniser.recognise(file);
        for (SourceFile read : new AnalysedProgram(own, file, List.of(), settings, disk).files()) {
          needed.put(
              name(FileNames.path(read.name()), folder, settings),
              new Entry(read.text(), FileRole.SUPPORT));
        }
      }
      files.putIfAbsent(name, new Entry(file.text(), role));
    }
    needed.forEach(files::putIfAbsent);
    if (files.values().stream().mapToLong(entry -> entry.text.length()).sum() > MAX_LENGTH) {
      throw new SettingException("a playground holds at most 2 MiB of source");
    }
    List<String> options = buildWords(settings, folder);
    options.addAll(runWords);
    return new Exercise(files, options);
  }

  Object toJson() {
    List<Object> json = new ArrayList<>();
    files.forEach(
        (name, entry) -> {
          Map<String, String> file = new LinkedHashMap<>();
          file.put("name", name);
          file.put("text", entry.text);
          file.put("role", entry.role.name().toLowerCase(Locale.ROOT));
          json.add(file);
        });
    String words = options.stream().map(Exercise::quoted).collect(Collectors.joining(" "));
    return new TreeMap<>(Map.of("files", json, "options", words));
  }

  /** The page must not tell where the files were, so the folders of -I become relative. */
  private static List<String> buildWords(BuildSettings settings, Path folder) {
    List<String> words = new ArrayList<>(BuildFlags.words(settings));
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i - 1).equals("-I")) {
        String name = name(FileNames.path(words.get(i)), folder, settings);
        words.set(i, name.isEmpty() ? "." : name);
      }
    }
    return words;
  }

  private static String quoted(String word) {
    return word.matches("[\\w./=:,+-]+") ? word : "'" + word.replace("'", "'\"'\"'") + "'";
  }

  private static String name(Path path, Path folder, BuildSettings settings) {
    return FileNames.name(folder.relativize(absolute(path, settings)))
        .replace(File.separatorChar, '/');
  }

  private static Path absolute(Path path, BuildSettings settings) {
    return settings.directory().resolve(path).toAbsolutePath().normalize();
  }
}
