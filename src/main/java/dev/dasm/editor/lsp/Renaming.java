package dev.dasm.editor.lsp;

import dev.dasm.editor.assist.AnalysedFile;
import dev.dasm.editor.assist.AnalysedProgram;
import dev.dasm.editor.assist.LexemeCache;
import dev.dasm.editor.assist.NameIndex;
import dev.dasm.ir.Assembly;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Renames a label, variable or macro wherever it is used. It checks the new name by building the
 * renamed program, and refuses if that has new errors or its names resolve differently.
 */
final class Renaming {
  private final AnalysedFile view;
  private final NameIndex names;

  /** Counts that must be the same before and after a rename. */
  private record Structure(int items, int entryLine, List<Integer> familySizes) {}

  Renaming(AnalysedFile view) {
    this.view = view;
    this.names = view.names();
  }

  /** The text that would be replaced at a position, or null if no name is there. */
  @Nullable Range prepare(Position position) {
    Span place = names.at(view.file(), Positions.offset(view.file(), position));
    return place == null ? null : Positions.range(tail(place, spelling(names.family(place))));
  }

  WorkspaceEdit rename(Position position, String wanted, Workspace workspace) {
    Span place = names.at(view.file(), Positions.offset(view.file(), position));
    if (place == null) {
      throw refusal("There is no label, variable or macro here.");
    }
    List<Span> family = names.family(place);
    String old = spelling(family);
    // A mark such as the dot of a local label stays, unless the new name brings its own.
    boolean keepsMark =
        old.matches("\\p{Punct}.*") && old.charAt(0) != '_' && wanted.matches("[\\p{L}\\w].*");
    String name = keepsMark ? old.charAt(0) + wanted : wanted;
    Map<SourceFile, List<Span>> byFile =
        family.stream()
            .map(each -> tail(each, old))
            .collect(Collectors.groupingBy(Span::file, LinkedHashMap::new, Collectors.toList()));
    verify(byFile, old, name);
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    byFile.forEach(
        (file, places) ->
            changes.put(
                workspace.uri(file),
                places.stream().map(each -> new TextEdit(Positions.range(each), name)).toList()));
    return new WorkspaceEdit(changes);
  }

  /** How a family's name is written. A use may put more in front, as in {@code sum.loop}. */
  private String spelling(List<Span> family) {
    Span definition = family.stream().filter(names::isDefinition).findFirst().orElse(family.get(0));
    String spelling = definition.text();
    for (Span place : family) {
      if (!Workspace.isFile(place.file())) {
        throw refusal("This name is defined by an option, not in a file.");
      }
      String text = place.text();
      boolean whole =
          names.meanings(place).stream()
              .allMatch(meant -> meant.name().endsWith(meant.span().text()));
      if (!whole
          || !text.regionMatches(
              true, text.length() - spelling.length(), spelling, 0, spelling.length())) {
        throw refusal(
            "This name is put together from parts at "
                + place.location()
                + ", so it cannot be renamed.");
      }
    }
    return spelling;
  }

  private static Span tail(Span place, String spelling) {
    return place.file().span(place.end() - spelling.length(), place.end());
  }

  private void verify(Map<SourceFile, List<Span>> byFile, String old, String name) {
    Map<SourceFile, SourceFile> edited = new HashMap<>();
    byFile.forEach((file, places) -> edited.put(file, replace(file, places, name)));
    for (AnalysedProgram before : view.programs()) {
      AnalysedProgram after = before.with(edited);
      LexemeCache fresh = new LexemeCache();
      if (after.errors().size() > before.errors().size()) {
        Set<String> known =
            before.errors().stream().map(each -> each.message()).collect(Collectors.toSet());
        String reason =
            after.errors().stream()
                .map(each -> each.message())
                .filter(each -> !known.contains(each))
                .findFirst()
                .orElse("more errors");
        throw refusal("With `" + name + "` the program would not build: " + reason + ".");
      }
      if ((defines(before, old, view.lexicon()) && !defines(after, name, fresh))
          || after.diagnostics().size() > before.diagnostics().size()
          || !structure(before, view.lexicon()).equals(structure(after, fresh))) {
        throw refusal(
            "`" + name + "` is taken or is no name, or the old name has a meaning of its own.");
      }
    }
  }

  private static boolean defines(AnalysedProgram program, String name, LexemeCache lexicon) {
    return program.names(lexicon).definitions().stream()
        .anyMatch(each -> each.span().text().equals(name));
  }

  private static SourceFile replace(SourceFile file, List<Span> places, String name) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Span place : places) {
      text.append(file.text(), copied, place.start()).append(name);
      copied = place.end();
    }
    return new SourceFile(
        file.name(), text.append(file.text(), copied, file.text().length()).toString());
  }

  private static Structure structure(AnalysedProgram program, LexemeCache lexicon) {
    Assembly assembly = program.assembly();
    return new Structure(
        assembly == null ? 0 : assembly.units().stream().mapToInt(List::size).sum(),
        assembly == null || assembly.entry() == null ? 0 : assembly.entry().span().line(),
        program.names(lexicon).families().stream().map(Set::size).toList());
  }

  private static ResponseErrorException refusal(String message) {
    return LspSession.error(ResponseErrorCode.RequestFailed, message);
  }
}
