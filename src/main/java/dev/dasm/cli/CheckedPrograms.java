package dev.dasm.cli;

import dev.dasm.dialect.Dialect;
import dev.dasm.ir.Assembly;
import dev.dasm.options.Arguments;
import dev.dasm.options.StatedArguments;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sorts the files and folders that {@code check} is given into programs, and builds each. */
final class CheckedPrograms {
  private final BuildSettings settings;
  private final Terminal terminal;

  /**
   * What is kept of a build.
   *
   * @param isPart whether it lacks the entry that its dialect needs, as a library does
   * @param files all that it read
   */
  record Result(boolean builds, boolean isPart, List<Diagnostic> diagnostics, Set<Path> files) {}

  CheckedPrograms(BuildSettings settings, Terminal terminal) {
    this.settings = settings;
    this.terminal = terminal;
  }

  List<Result> of(List<String> words) {
    List<String> files = new ArrayList<>(words);
    files.removeIf(word -> SourceFolders.isFolder(word, terminal));
    List<Result> programs =
        new ArrayList<>(files.isEmpty() && !words.isEmpty() ? List.of() : named(files));
    for (String word : words) {
      if (SourceFolders.isFolder(word, terminal)) {
        programs.addAll(inFolder(SourceFolders.sources(word, settings, terminal)));
      }
    }
    return programs;
  }

  /** Files of one dialect that links are one program, unless several of them have an entry. */
  private List<Result> named(List<String> files) {
    if (files.size() <= 1) {
      return List.of(build(settings, files));
    }
    List<Dialect> dialects =
        files.stream().map(this::dialectOf).filter(Objects::nonNull).distinct().toList();
    if (dialects.size() > 1 || !dialects.stream().allMatch(Dialect::linksFiles)) {
      return files.stream().map(file -> build(settings, List.of(file))).toList();
    }
    Result joined = build(settings, files);
    BuildSettings own = dialects.isEmpty() ? settings : withDialect(dialects.get(0));
    List<String> parts = files.stream().filter(file -> build(own, List.of(file)).isPart).toList();
    List<Result> apart = new ArrayList<>();
    for (String root : files) {
      if (!parts.contains(root)) {
        apart.add(
            build(
                own,
                files.stream().filter(file -> file.equals(root) || parts.contains(file)).toList()));
      }
    }
    // DUMDUM's `main` is a plain tag in a program that has a `MAIN`.
    boolean needEachOther = joined.builds && !apart.stream().allMatch(Result::builds);
    return apart.size() <= 1 || needEachOther ? List.of(joined) : apart;
  }

  /** Each file is a program, unless it has no entry and a program includes or links it. */
  private List<Result> inFolder(List<String> files) {
    Map<String, Result> programs = new LinkedHashMap<>();
    files.forEach(file -> programs.put(file, asStated(file, List.of())));
    List<String> parts =
        files.stream().filter(file -> Objects.requireNonNull(programs.get(file)).isPart).toList();
    Set<Path> used = new HashSet<>();
    for (Map.Entry<String, Result> program : programs.entrySet()) {
      if (!program.getValue().isPart) {
        if (!program.getValue().builds) {
          program.setValue(linked(program.getKey(), program.getValue(), parts));
        }
        used.addAll(program.getValue().files);
      }
    }
    parts.stream().filter(part -> used.contains(absolute(part))).forEach(programs::remove);
    return List.copyOf(programs.values());
  }

  /** A program with the parts beside and below it, if that is what it lacked. */
  private Result linked(String root, Result alone, List<String> parts) {
    Path folder = absolute(root).getParent();
    List<String> near =
        parts.stream()
            .filter(
                part ->
                    absolute(part).startsWith(folder)
                        && Objects.equals(dialectOf(part), dialectOf(root)))
            .toList();
    Result linked = near.isEmpty() ? alone : asStated(root, near);
    return linked.builds ? linked : alone;
  }

  /** Builds a file as its {@code args:} comments say, with more files if they name none. */
  private Result asStated(String file, List<String> more) {
    List<String> files = new ArrayList<>(List.of(file));
    try {
      SourceFile source = SourceLoader.disk(settings.directory()).load(Arguments.path(file));
      StatedArguments stated =
          StatedArguments.of(source, Objects.requireNonNull(dialectOf(file)), settings);
      if (stated.mistake() != null) {
        return failed(Diagnostic.error(stated.place(), stated.mistake()));
      }
      Path here = settings.directory().toAbsolutePath().normalize();
      for (Path linked : stated.files()) {
        files.add(
            FileNames.name(
                Arguments.path(file).isAbsolute()
                    ? linked.normalize()
                    : here.relativize(linked.normalize())));
      }
      files.addAll(stated.files().isEmpty() ? more : List.of());
      return build(stated.settings(), files);
    } catch (Mistake notText) {
      return failed(notText.diagnostic());
    } catch (IOException e) {
      return failed(
          Diagnostic.error(
              Span.topOf(file),
              Objects.requireNonNull(FileErrors.unreadable(Arguments.path(file), e).getMessage())));
    } catch (Failure | SettingException e) {
      // One bad program does not keep the others from being checked.
      return failed(Diagnostic.error(Span.topOf(file), Objects.requireNonNull(e.getMessage())));
    }
  }

  private static Result failed(Diagnostic error) {
    return new Result(false, false, List.of(error), Set.of());
  }

  private Result build(BuildSettings chosen, List<String> files) {
    Build build = Programs.build(new Builder(chosen).checking(), files, terminal);
    Assembly assembly = build.assembly();
    Dialect dialect = chosen.dialect();
    Set<Path> read = new HashSet<>();
    if (assembly != null && dialect != null) {
      assembly.files().forEach(file -> read.add(absolute(file.name())));
    }
    boolean isPart =
        assembly != null && assembly.entry() == null && dialect != null && dialect.linksFiles();
    return new Result(build.executable() != null, isPart, build.diagnostics(), read);
  }

  private BuildSettings withDialect(Dialect dialect) {
    return new BuildSettings(
        dialect,
        settings.options(),
        settings.defines(),
        settings.includeFolders(),
        settings.directory());
  }

  private @Nullable Dialect dialectOf(String file) {
    return settings.dialect() == null ? Dialects.ofFile(file) : settings.dialect();
  }

  private Path absolute(String file) {
    return settings.directory().resolve(FileNames.path(file)).toAbsolutePath().normalize();
  }
}
