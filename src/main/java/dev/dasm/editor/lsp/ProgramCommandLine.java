package dev.dasm.editor.lsp;

import dev.dasm.editor.assist.AnalysedProgram;
import dev.dasm.options.BuildFlags;
import dev.dasm.source.SourceFile;
import java.util.ArrayList;
import java.util.List;

/**
 * The words with which {@code dasm run} builds a program as the server did.
 *
 * @param program the path of its first file
 * @param options its other files, and its build options
 */
record ProgramCommandLine(String program, List<String> options) {
  static ProgramCommandLine of(AnalysedProgram analysed) {
    List<String> words = new ArrayList<>();
    analysed.sources().stream().skip(1).map(SourceFile::name).forEach(words::add);
    words.addAll(BuildFlags.words(analysed.settings()));
    return new ProgramCommandLine(analysed.root().name(), words);
  }
}
