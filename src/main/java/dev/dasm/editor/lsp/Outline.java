package dev.dasm.editor.lsp;

import dev.dasm.editor.assist.AnalysedFile;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Block;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** The symbols and the folds of one file. They come from its tokens, so errors cannot hide them. */
final class Outline {
  private final AnalysedFile view;
  private final List<Block> blocks;
  private final List<OutlineItem> entries = new ArrayList<>();

  /** A definition, with the text that belongs to it. */
  private static final class OutlineItem {
    private final Lexeme name;
    private final int start;
    private int end;

    /** Whether it reaches to the next label, for want of a block. */
    private boolean section;

    OutlineItem(Lexeme name, int start, int end) {
      this.name = name;
      this.start = start;
      this.end = end;
    }
  }

  Outline(AnalysedFile view) {
    this.view = view;
    this.blocks = view.syntax().blocks(view.lines());
    Map<Lexeme, Block> byOpener =
        blocks.stream().collect(Collectors.toMap(Block::opener, block -> block));
    Set<Lexeme> closers = blocks.stream().map(Block::closer).collect(Collectors.toSet());
    // The label that each open block, and the file itself, is in the middle of.
    List<@Nullable OutlineItem> sections = new ArrayList<>(Collections.nCopies(1, null));
    for (List<Lexeme> line : view.lines()) {
      List<Lexeme> code = Syntax.code(line);
      for (int i = 0; i < code.size(); i++) {
        Lexeme lexeme = code.get(i);
        if (closers.contains(lexeme)) {
          sections.remove(sections.size() - 1);
        }
        if (lexeme.defines() != null) {
          OutlineItem entry = define(code, i, byOpener);
          if (entry.section) {
            sections.set(sections.size() - 1, entry);
          }
        }
        if (byOpener.containsKey(lexeme)) {
          sections.add(null);
        }
      }
      OutlineItem section = sections.get(sections.size() - 1);
      if (section != null && !code.isEmpty()) {
        section.end = code.get(code.size() - 1).end();
      }
    }
  }

  private OutlineItem define(List<Lexeme> code, int index, Map<Lexeme, Block> byOpener) {
    Lexeme name = code.get(index);
    Lexeme lead = code.get(Math.max(0, index - 1));
    Block block =
        byOpener.getOrDefault(
            name, name.defines() == CrossReferences.Kind.MACRO ? byOpener.get(lead) : null);
    OutlineItem entry =
        new OutlineItem(name, lead.start(), block == null ? name.end() : block.closer().end());
    entry.section = block == null && name.defines() == CrossReferences.Kind.LABEL;
    entries.add(entry);
    return entry;
  }

  /** Each symbol under the one whose text holds it. A variable is listed where it is first set. */
  List<DocumentSymbol> symbols() {
    List<DocumentSymbol> top = new ArrayList<>();
    Deque<Map.Entry<OutlineItem, DocumentSymbol>> open = new ArrayDeque<>();
    Set<String> variables = new HashSet<>();
    for (OutlineItem entry : entries) {
      while (!open.isEmpty() && open.element().getKey().end < entry.end) {
        open.pop();
      }
      CrossReferences.Kind kind = Objects.requireNonNull(entry.name.defines());
      String scope = open.isEmpty() ? "" : open.element().getKey().start + " ";
      if (kind != CrossReferences.Kind.VARIABLE || variables.add(scope + entry.name.text())) {
        DocumentSymbol symbol =
            new DocumentSymbol(
                entry.name.text(),
                switch (kind) {
                  case LABEL -> SymbolKind.Function;
                  case DATA, VARIABLE -> SymbolKind.Variable;
                  case MACRO -> SymbolKind.Constant;
                },
                Positions.range(view.file().span(entry.start, entry.end)),
                Positions.range(entry.name.span()),
                view.noun(kind),
                new ArrayList<>());
        (open.isEmpty() ? top : open.element().getValue().getChildren()).add(symbol);
        open.push(Map.entry(entry, symbol));
      }
    }
    return top;
  }

  /** The same, for a client that shows no tree. */
  List<WorkspaceSymbol> flatSymbols(String uri) {
    List<WorkspaceSymbol> flat = new ArrayList<>();
    flatten(uri, symbols(), null, flat);
    return flat;
  }

  private void flatten(
      String uri,
      List<DocumentSymbol> symbols,
      @Nullable String parent,
      List<WorkspaceSymbol> flat) {
    for (DocumentSymbol symbol : symbols) {
      Location location = new Location(uri, symbol.getRange());
      flat.add(
          new WorkspaceSymbol(
              symbol.getName(), symbol.getKind(), Either.forLeft(location), parent));
      flatten(uri, symbol.getChildren(), symbol.getName(), flat);
    }
  }

  /** Blocks, with their closing line left in sight; labels; and runs of comments. */
  List<FoldingRange> folds() {
    SourceFile file = view.file();
    List<FoldingRange> folds = new ArrayList<>();
    for (Block block : blocks) {
      folds.add(fold(block.opener().span().line(), block.closer().span().line() - 1, null));
    }
    for (OutlineItem entry : entries) {
      if (entry.section) {
        folds.add(fold(file.lineOf(entry.start), file.lineOf(entry.end), null));
      }
    }
    FoldingRange run = null;
    for (List<Lexeme> line : view.lines()) {
      Span first = line.get(0).span();
      if (Syntax.code(line).isEmpty()) {
        if (run == null || run.getEndLine() + 2 != first.line()) {
          run = fold(first.line(), first.line(), FoldingRangeKind.Comment);
          folds.add(run);
        }
        run.setEndLine(file.lineOf(first.end()) - 1);
      }
    }
    folds.removeIf(fold -> fold.getEndLine() <= fold.getStartLine());
    folds.sort(Comparator.comparingInt(FoldingRange::getStartLine));
    return folds;
  }

  private static FoldingRange fold(int firstLine, int lastLine, @Nullable String kind) {
    FoldingRange fold = new FoldingRange(firstLine - 1, lastLine - 1);
    fold.setKind(kind);
    return fold;
  }
}
