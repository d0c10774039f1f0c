package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.dialect.dotvm.preprocessor.Line.Use;
import dev.dasm.grammar.DotVmPreprocessorLexer;
import dev.dasm.grammar.DotVmPreprocessorParser;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Finds the extent of a parse tree, and the words and expansions in it. */
final class RangeBuilder {
  private final List<Use> uses = new ArrayList<>();
  private int start = -1;
  private int end;

  private RangeBuilder() {}

  static Range of(@Nullable ParseTree tree) {
    RangeBuilder builder = new RangeBuilder();
    if (tree != null) {
      builder.add(tree);
    }
    return builder.start < 0 ? Range.EMPTY : new Range(builder.start, builder.end, builder.uses);
  }

  private void add(ParseTree tree) {
    if (tree instanceof DotVmPreprocessorParser.ExpansionContext expansion) {
      cover(expansion.getStart(), expansion.getStop());
      uses.add(use(expansion));
    } else if (tree instanceof TerminalNode terminal) {
      Token token = terminal.getSymbol();
      if (token.getType() != DotVmPreprocessorLexer.SPACE) {
        cover(token, token);
      }
      if (token.getType() == DotVmPreprocessorLexer.WORD
          || terminal.getParent() instanceof DotVmPreprocessorParser.RelationWordContext) {
        uses.add(new Use(token.getStartIndex(), end, token.getText(), null, List.of()));
      }
    } else {
      for (int i = 0; i < tree.getChildCount(); i++) {
        add(tree.getChild(i));
      }
    }
  }

  private Use use(DotVmPreprocessorParser.ExpansionContext expansion) {
    List<Range> arguments = new ArrayList<>();
    for (ParseTree argument : expansion.argumentList().argument()) {
      arguments.add(of(argument));
    }
    boolean none = arguments.size() == 1 && arguments.get(0).isEmpty();
    return new Use(
        expansion.getStart().getStartIndex(),
        end,
        expansion.name().expansion() == null ? expansion.name().getText() : "",
        of(expansion.name()),
        none ? List.of() : arguments);
  }

  private void cover(Token first, Token last) {
    start = start < 0 ? first.getStartIndex() : start;
    end = last.getStopIndex() + 1;
  }
}
