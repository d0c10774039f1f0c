package dev.dasm.editor.lsp;

import dev.dasm.dialect.Dialect;
import dev.dasm.source.FileNames;
import dev.dasm.source.SourceFile;
import dev.dasm.toolchain.Dialects;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;

/**
 * A file that is open in the editor, as of one version.
 *
 * @param path the path that all its names share; a made-up one if it has never been saved
 * @param language the editor's name for its language
 * @param text exactly as the editor has it
 */
record OpenDocument(
    String uri, Path path, String language, int version, String text, SourceFile file) {
  private static final String LANGUAGE_PREFIX = "dasm-";

  static OpenDocument of(String uri, Path path, String language, int version, String text) {
    // To the editor a byte-order mark has a column, so a space stands in for it.
    boolean marked = text.startsWith("\uFEFF") && !text.startsWith("#!", 1);
    SourceFile file = new SourceFile(FileNames.name(path), marked ? " " + text.substring(1) : text);
    return new OpenDocument(uri, path, language, version, text, file);
  }

  OpenDocument edited(int newVersion, List<TextDocumentContentChangeEvent> changes) {
    StringBuilder edited = new StringBuilder(text);
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      int start = range == null ? 0 : Positions.offset(edited, range.getStart());
      int end = range == null ? edited.length() : Positions.offset(edited, range.getEnd());
      edited.replace(Math.min(start, end), Math.max(start, end), change.getText());
    }
    return of(uri, path, language, newVersion, edited.toString());
  }

  /** The dialect that the editor names, as {@code dasm-dart} or as {@code dart}. */
  @Nullable Dialect namedDialect() {
    return Dialects.named(
        language.startsWith(LANGUAGE_PREFIX)
            ? language.substring(LANGUAGE_PREFIX.length())
            : language);
  }
}
