package dev.dasm.editor.lsp;

import dev.dasm.editor.assist.AnalysedFile;
import dev.dasm.editor.assist.NameIndex;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Answers go to definition, find references, document highlights and inlay hints. */
final class Navigation {
  private final AnalysedFile view;
  private final Workspace workspace;
  private final NameIndex names;

  Navigation(AnalysedFile view, Workspace workspace) {
    this.view = view;
    this.workspace = workspace;
    this.names = view.names();
  }

  List<Location> definitions(Position position) {
    int offset = Positions.offset(view.file(), position);
    Span place = names.at(view.file(), offset);
    if (place != null) {
      return locations(names.meanings(place).stream().map(NameIndex.DefinedName::span));
    }
    NameIndex.Link link = names.linkAt(view.file(), offset);
    return locations(Stream.ofNullable(link == null ? null : link.target()));
  }

  List<Location> references(Position position, boolean withDefinitions) {
    return locations(
        family(position).filter(place -> withDefinitions || !names.isDefinition(place)));
  }

  List<DocumentHighlight> highlights(Position position) {
    return family(position)
        .filter(place -> place.file().equals(view.file()))
        .map(
            place ->
                new DocumentHighlight(
                    Positions.range(place),
                    names.isDefinition(place)
                        ? DocumentHighlightKind.Write
                        : DocumentHighlightKind.Read))
        .toList();
  }

  List<InlayHint> hints(Range range) {
    int start = Positions.offset(view.file(), range.getStart());
    int end = Positions.offset(view.file(), range.getEnd());
    List<InlayHint> hints = new ArrayList<>();
    for (NameIndex.Hint hint : view.program().names(view.lexicon()).hints()) {
      Span before = hint.before();
      if (before.file().equals(view.file()) && start <= before.start() && before.start() <= end) {
        InlayHint shown =
            new InlayHint(
                Positions.position(view.file(), before.start()), Either.forLeft(hint.text()));
        shown.setTooltip(hint.explanation());
        shown.setPaddingRight(true);
        hints.add(shown);
      }
    }
    return hints;
  }

  private Stream<Span> family(Position position) {
    Span place = names.at(view.file(), Positions.offset(view.file(), position));
    return place == null ? Stream.of() : names.family(place).stream();
  }

  private List<Location> locations(Stream<Span> places) {
    return places.filter(place -> Workspace.isFile(place.file())).map(workspace::location).toList();
  }
}
