package dev.dasm.options;

import dev.dasm.dialect.Dialect;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.SettingException;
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
 * How a program says that it is built: the {@code args:} comments that {@code dasm test} reads too.
 * They add options to those of the command line, and name further source files.
 *
 * @param place the first such comment, or else the top of the file
 */
public record StatedArguments(
    BuildSettings settings, List<Path> files, Span place, @Nullable String mistake) {

  /** Reads the comments of a file, on top of the settings of the command line. */
  public static StatedArguments of(SourceFile file, Dialect dialect, BuildSettings given) {
    List<SettingComment> comments =
        SettingComment.allIn(file).stream()
            .filter(comment -> comment.key().text().equals("args"))
            .toList();
    Span place =
        comments.isEmpty()
            ? file.top()
            : file.span(comments.get(0).key().start(), comments.get(0).value().end());
    Path path = given.directory().resolve(FileNames.path(file.name())).toAbsolutePath();
    Path folder = Objects.requireNonNull(path.getParent());
    try {
      List<String> words = new ArrayList<>();
      comments.forEach(
          comment -> words.addAll(Words.split(comment.value().text(), comment.value())));
      return read(words, place, dialect, folder, given);
    } catch (SettingException | Mistake e) {
      BuildSettings plain = read(List.of(), place, dialect, folder, given).settings;
      return new StatedArguments(plain, List.of(), place, e.getMessage());
    }
  }

  private static StatedArguments read(
      List<String> words, Span place, Dialect dialect, Path folder, BuildSettings given) {
    Arguments arguments = Arguments.parse(words, BuildFlags.ALL);
    BuildSettings own = BuildFlags.read(arguments, folder).settings();
    Dialect chosen = own.dialect() == null || given.dialect() != null ? dialect : own.dialect();
    SortedMap<String, String> options = new TreeMap<>(given.options());
    options.putAll(own.options());
    // One server serves all dialects, so an option that is not for this one is no mistake.
    options.keySet().retainAll(chosen.options());
    Map<String, String> defines = new LinkedHashMap<>(given.defines());
    defines.putAll(own.defines());
    List<Path> includes = new ArrayList<>();
    own.includeFolders().forEach(include -> includes.add(folder.resolve(include)));
    includes.addAll(given.includeFolders());
    List<Path> files =
        arguments.operands().stream().map(Arguments::path).map(folder::resolve).toList();
    if (!files.isEmpty() && !chosen.linksFiles()) {
      throw new SettingException("a " + chosen.title() + " program is one file");
    }
    return new StatedArguments(
        new BuildSettings(chosen, options, defines, includes, given.directory()),
        files,
        place,
        null);
  }
}
