package dev.dasm.editor.lsp;

import dev.dasm.editor.assist.AnalysedFile;
import dev.dasm.editor.assist.Problems;
import dev.dasm.editor.assist.Problems.Marker;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/**
 * Sends the problems of all open files' programs as the protocol's diagnostics and code actions.
 */
final class DiagnosticPublisher {
  private final Workspace workspace;
  private final ProgramFinder projects;
  private Map<String, PublishDiagnosticsParams> published = Map.of();

  DiagnosticPublisher(Workspace workspace, ProgramFinder projects) {
    this.workspace = workspace;
    this.projects = projects;
  }

  /** The diagnostics of each file whose problems have changed since the last call. */
  List<PublishDiagnosticsParams> changes() {
    Map<SourceFile, Set<Diagnostic>> byFile = new LinkedHashMap<>();
    workspace.documents().forEach(document -> byFile.put(document.file(), new LinkedHashSet<>()));
    for (OpenDocument document : workspace.documents()) {
      for (Marker marker : markers(document)) {
        byFile
            .computeIfAbsent(marker.span().file(), file -> new LinkedHashSet<>())
            .add(convert(marker));
      }
    }
    projects.sweep();
    Map<String, PublishDiagnosticsParams> current = new LinkedHashMap<>();
    byFile.forEach(
        (file, found) -> {
          OpenDocument open = workspace.document(file);
          String uri = workspace.uri(file);
          current.put(
              uri,
              new PublishDiagnosticsParams(
                  uri, List.copyOf(found), open == null ? null : open.version()));
        });
    List<PublishDiagnosticsParams> changes = new ArrayList<>(current.values());
    changes.removeIf(params -> params.equals(published.get(params.getUri())));
    for (String uri : published.keySet()) {
      if (!current.containsKey(uri)) {
        changes.add(new PublishDiagnosticsParams(uri, List.of()));
      }
    }
    published = current;
    return changes;
  }

  private List<Marker> markers(OpenDocument document) {
    try {
      return Problems.of(projects.view(document));
    } catch (Mistake unrecognised) {
      var unknown = unrecognised.diagnostic().withHelp("choose the file's language in the editor");
      return List.of(new Marker(document.file().top(), unknown, List.of(), null));
    }
  }

  private Diagnostic convert(Marker marker) {
    String help = marker.diagnostic().help();
    Diagnostic converted =
        new Diagnostic(
            Positions.range(marker.span()),
            marker.diagnostic().message() + (help == null ? "" : "\nhelp: " + help),
            marker.diagnostic().isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            "dasm");
    List<DiagnosticRelatedInformation> related =
        marker.notes().stream()
            .map(
                note ->
                    new DiagnosticRelatedInformation(
                        workspace.location(note.span()), note.message()))
            .distinct()
            .toList();
    converted.setRelatedInformation(related.isEmpty() ? null : related);
    return converted;
  }

  /** The quick fixes on the lines of a range. */
  List<CodeAction> fixes(AnalysedFile view, String uri, Range range) {
    Map<TextEdit, CodeAction> fixes = new LinkedHashMap<>();
    for (Marker marker : Problems.of(view)) {
      Range target = Positions.range(marker.span());
      Problems.QuickFix fix = marker.fix();
      if (fix != null
          && marker.span().file().equals(view.file())
          && target.getStart().getLine() <= range.getEnd().getLine()
          && target.getEnd().getLine() >= range.getStart().getLine()) {
        TextEdit edit = new TextEdit(target, fix.replacement());
        CodeAction action = new CodeAction(fix.title());
        action.setKind(CodeActionKind.QuickFix);
        action.setIsPreferred(true);
        action.setDiagnostics(List.of(convert(marker)));
        action.setEdit(new WorkspaceEdit(Map.of(uri, List.of(edit))));
        fixes.putIfAbsent(edit, action);
      }
    }
    return List.copyOf(fixes.values());
  }
}
