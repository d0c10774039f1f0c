package dev.dasm.toolchain;

import dev.dasm.dialect.Dialect;
import dev.dasm.frontend.BuildContext;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one build.
 *
 * @param dialect null to recognise it
 * @param options those that shape the program; see {@link Dialect#options}
 * @param directory where relative paths start
 */
public record BuildSettings(
    @Nullable Dialect dialect,
    SortedMap<String, String> options,
    Map<String, String> defines,
    List<Path> includeFolders,
    Path directory) {

  public BuildSettings withDialect(@Nullable Dialect other) {
    return new BuildSettings(other, options, defines, includeFolders, directory);
  }

  /** The context of a build that reads its files through {@code loader}. */
  public BuildContext context(SourceLoader loader, CrossReferences references) {
    return context(loader, references, new Diagnostics());
  }

  BuildContext context(SourceLoader loader, CrossReferences references, Diagnostics diagnostics) {
    return new BuildContext(options, defines, includeFolders, loader, diagnostics, references);
  }
}
