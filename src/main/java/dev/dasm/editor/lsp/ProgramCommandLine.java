package dev.dasm.editor.lsp;

import dev.dasm.editor.assist.AnalysedProgram;
import dev.dasm.options.BuildFlags;
import dev.dasm.source.SourceFile;
import java.util.List;

/**
 * The words with which {@code dasm run} builds a program as the server did.
 *
 * @param program the path of its first file
 * @param linked the paths of the files that are linked with it
 * @param options its build options
 */
record ProgramCommandLine(String program, List<String> linked, List<String> options) {
  static ProgramCommandLine of(AnalysedProgram analysed) {
    return new ProgramCommandLine(
        analysed.root().name(),
        analysed.sources().stream().skip(1).map(SourceFile::name).toList(),
        BuildFlags.words(analysed.settings()));
  }
}
