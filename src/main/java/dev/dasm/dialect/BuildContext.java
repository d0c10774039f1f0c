package dev.dasm.dialect;

import dev.dasm.assembler.Assembler;
import dev.dasm.image.Image;
import dev.dasm.ir.Assembly;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a build gives to a dialect's front end.
 *
 * @param options those that shape the program, and are kept in its image
 * @param defines macros from the command line
 */
public record BuildContext(
    SortedMap<String, String> options,
    Map<String, String> defines,
    List<Path> includeFolders,
    SourceLoader loader,
    Diagnostics diagnostics,
    CrossReferences references) {

  /** A build with no options and no files to include. */
  public static BuildContext plain() {
    return plain(new TreeMap<>());
  }

  /** A build with no files to include. */
  public static BuildContext plain(SortedMap<String, String> options) {
    return new BuildContext(
        options,
        Map.of(),
        List.of(),
        SourceLoader.NONE,
        new Diagnostics(),
        CrossReferences.IGNORED);
  }

  /** Lowers and assembles. The result is null if there was an error, which was reported. */
  public @Nullable Image build(Dialect dialect, List<SourceFile> files) {
    Assembly assembly = lower(dialect, files);
    return assembly == null ? null : assemble(dialect, assembly);
  }

  /** The first half of {@link #build}. The result is null if the build was abandoned. */
  public @Nullable Assembly lower(Dialect dialect, List<SourceFile> files) {
    try {
      return dialect.lower(files, this);
    } catch (Diagnostics.Abandoned e) {
      return null;
    }
  }

  /** The second half of {@link #build}. */
  public @Nullable Image assemble(Dialect dialect, Assembly assembly) {
    try {
      Image image =
          Assembler.assemble(
              assembly, dialect.name(), options, dialect::advisor, diagnostics, references);
      return diagnostics.hasErrors() ? null : image;
    } catch (Diagnostics.Abandoned e) {
      return null;
    }
  }

  public void report(Diagnostic diagnostic) {
    diagnostics.report(diagnostic);
  }
}
