package dev.dasm.frontend;

import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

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

  public void report(Diagnostic diagnostic) {
    diagnostics.report(diagnostic);
  }
}
