package dev.dasm.editor.lsp;

import dev.dasm.dialect.Syntax;
import dev.dasm.ir.Assembly;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Turns the diagnostics of builds into the editor's, and into its quick fixes. */
final class DiagnosticPublisher {
  private final Workspace workspace;
  private final ProgramFinder projects;
  private Map<String, PublishDiagnosticsParams> published = Map.of();

  DiagnosticPublisher(Workspace workspace, ProgramFinder projects) {
    this.workspace = workspace;
    this.projects = projects;
  }

  /** What has to be sent for the editor to show the problems of all open files' programs. */
  List<PublishDiagnosticsParams> news() {
    Map<SourceFile, Set<org.eclipse.lsp4j.Diagnostic>> byFile = new LinkedHashMap<>();
    workspace.documents().forEach(document -> byFile.put(document.file(), new LinkedHashSet<>()));
    for (Document document : workspace.documents()) {
      for (Diagnostic diagnostic : diagnostics(document)) {
        for (Span place : places(diagnostic, document.file())) {
          byFile
              .computeIfAbsent(place.file(), file -> new LinkedHashSet<>())
              .add(convert(diagnostic, place));
        }
      }
    }
    projects.sweep();
    Map<String, PublishDiagnosticsParams> current = new LinkedHashMap<>();
    byFile.forEach(
        (file, found) -> {
          Document open = workspace.document(file);
          String uri = workspace.uri(file);
          current.put(
              uri,
              new PublishDiagnosticsParams(
                  uri, List.copyOf(found), open == null ? null : open.version()));
        });
    List<PublishDiagnosticsParams> news = new ArrayList<>(current.values());
    news.removeIf(params -> params.equals(published.get(params.getUri())));
    for (String uri : published.keySet()) {
      if (!current.containsKey(uri)) {
        news.add(new PublishDiagnosticsParams(uri, List.of()));
      }
    }
    published = current;
    return news;
  }

  private List<Diagnostic> diagnostics(Document document) {
    try {
      return diagnostics(projects.view(document));
    } catch (Mistake unrecognised) {
      return List.of(
          unrecognised.diagnostic().withHelp("choose the file's language in the editor"));
    }
  }

  private static List<Diagnostic> diagnostics(AnalysedFile view) {
    List<Diagnostic> all = new ArrayList<>();
    for (AnalysedProgram program : view.programs()) {
      boolean library = isLibrary(program, view.lexicon());
      program.diagnostics().stream()
          .filter(each -> !library || !Syntax.isAboutProgram(each))
          .forEach(all::add);
    }
    return all;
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
  private static Set<Span> places(Diagnostic diagnostic, SourceFile fallback) {
    List<Span> chain = diagnostic.span().chain();
    Span outermost = chain.get(chain.size() - 1);
    Set<Span> places = new LinkedHashSet<>();
    places.add(Workspace.isFile(outermost.file()) ? outermost : fallback.top());
    Span written = diagnostic.span().written();
    if (Workspace.isFile(written.file())) {
      // An argument of a macro is the more exact place within its use.
      places.removeIf(use -> use.file().equals(written.file()) && use.line() == written.line());
      places.add(written);
    }
    return places;
  }

  private org.eclipse.lsp4j.Diagnostic convert(Diagnostic diagnostic, Span place) {
    org.eclipse.lsp4j.Diagnostic converted =
        new org.eclipse.lsp4j.Diagnostic(
            Positions.range(place),
            diagnostic.message()
                + (diagnostic.help() == null ? "" : "\nhelp: " + diagnostic.help()),
            diagnostic.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            "dasm");
    List<Diagnostic.Note> notes = new ArrayList<>(diagnostic.notes());
    if (!place.equals(diagnostic.span().written())) {
      notes.add(new Diagnostic.Note(diagnostic.span(), "the text is written here"));
    } else {
      notes.addAll(diagnostic.originNotes());
    }
    List<DiagnosticRelatedInformation> related =
        notes.stream()
            .filter(note -> Workspace.isFile(note.span().file()))
            .map(
                note ->
                    new DiagnosticRelatedInformation(
                        workspace.location(note.span()), note.message()))
            .distinct()
            .toList();
    converted.setRelatedInformation(related.isEmpty() ? null : related);
    return converted;
  }

  /** A fix for each suggestion on the lines of a range. */
  List<CodeAction> fixes(AnalysedFile view, Range range) {
    Map<TextEdit, CodeAction> fixes = new LinkedHashMap<>();
    for (Diagnostic diagnostic : diagnostics(view)) {
      Span place = diagnostic.span().written();
      Range target = Positions.range(place);
      String replacement = diagnostic.replacement();
      if (replacement != null
          && place.file().equals(view.file())
          && target.getStart().getLine() <= range.getEnd().getLine()
          && target.getEnd().getLine() >= range.getStart().getLine()) {
        TextEdit edit = new TextEdit(target, replacement);
        CodeAction fix = new CodeAction(title(place.text(), replacement));
        fix.setKind(CodeActionKind.QuickFix);
        fix.setIsPreferred(true);
        fix.setDiagnostics(List.of(convert(diagnostic, place)));
        fix.setEdit(new WorkspaceEdit(Map.of(view.document().uri(), List.of(edit))));
        fixes.putIfAbsent(edit, fix);
      }
    }
    return List.copyOf(fixes.values());
  }

  private static String title(String text, String replacement) {
    if (replacement.isBlank()) {
      return "Remove `" + text.strip() + "`";
    }
    return (text.isEmpty() ? "Insert `" : "Change to `") + replacement.strip() + "`";
  }
}
