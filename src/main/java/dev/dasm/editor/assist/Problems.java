package dev.dasm.editor.assist;

import dev.dasm.ir.Assembly;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the errors and warnings of a file's programs, where to underline each, and its fix. */
public final class Problems {
  /**
   * A diagnostic at one span, which may be in any file of the program. An error inside a macro has
   * two markers: one where the text is written, and one where the macro is used.
   *
   * @param notes other spans that explain it
   */
  public record Marker(
      Span span, Diagnostic diagnostic, List<Diagnostic.Note> notes, @Nullable QuickFix fix) {}

  /** Replaces the text of a marker's span. */
  public record QuickFix(String title, String replacement) {}

  private Problems() {}

  public static List<Marker> of(AnalysedFile view) {
    List<Marker> markers = new ArrayList<>();
    for (AnalysedProgram program : view.programs()) {
      boolean library = isLibrary(program, view.lexicon());
      for (Diagnostic diagnostic : program.diagnostics()) {
        if (!library || !diagnostic.isNoEntry()) {
          spans(diagnostic, view).forEach(span -> markers.add(marker(diagnostic, span, view)));
        }
      }
    }
    return markers;
  }

  /** A file that exports names, or has only macros, lacks an entry on purpose. */
  private static boolean isLibrary(AnalysedProgram program, LexemeCache lexicon) {
    Assembly assembly = program.assembly();
    return assembly != null
        && program.dialect().linksFiles()
        && !program.hasEntry()
        && (assembly.units().get(0).isEmpty()
            || !lexicon.exports(program.root(), program.dialect()).isEmpty());
  }

  /** Where the text is written, and the use of a macro or the include that first led there. */
  private static Set<Span> spans(Diagnostic diagnostic, AnalysedFile view) {
    List<Span> chain = diagnostic.span().chain();
    Span outermost = chain.get(chain.size() - 1);
    Set<Span> spans = new LinkedHashSet<>();
    spans.add(view.isFile(outermost.file()) ? outermost : view.file().top());
    Span written = diagnostic.span().written();
    if (view.isFile(written.file())) {
      // An argument of a macro is the more exact place within its use.
      spans.removeIf(use -> use.file().equals(written.file()) && use.line() == written.line());
      spans.add(written);
    }
    return spans;
  }

  private static Marker marker(Diagnostic diagnostic, Span span, AnalysedFile view) {
    boolean isWrittenHere = span.equals(diagnostic.span().written());
    List<Diagnostic.Note> notes = new ArrayList<>(diagnostic.notes());
    if (isWrittenHere) {
      notes.addAll(diagnostic.originNotes());
    } else {
      notes.add(new Diagnostic.Note(diagnostic.span(), "the text is written here"));
    }
    notes.removeIf(note -> !view.isFile(note.span().file()));
    String replacement = isWrittenHere ? diagnostic.replacement() : null;
    QuickFix fix =
        replacement == null ? null : new QuickFix(title(span.text(), replacement), replacement);
    return new Marker(span, diagnostic, notes, fix);
  }

  private static String title(String text, String replacement) {
    if (replacement.isBlank()) {
      return "Remove `" + text.strip() + "`";
    }
    return (text.isEmpty() ? "Insert `" : "Change to `") + replacement.strip() + "`";
  }
}
