package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.dialect.dotvm.preprocessor.Line.Use;
import dev.dasm.frontend.FragmentParser;
import dev.dasm.grammar.DotVmPreprocessorBaseVisitor;
import dev.dasm.grammar.DotVmPreprocessorLexer;
import dev.dasm.grammar.DotVmPreprocessorParser;
import dev.dasm.source.Mistake;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.RuleNode;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Parses lines by the preprocessor's grammar. Macros repeat lines, so results are remembered. */
final class LineReader extends DotVmPreprocessorBaseVisitor<Line> {
  private static final int MAX_REMEMBERED_LINES = 4096;
  private static final int MAX_REMEMBERED_LENGTH = 512;

  private final FragmentParser<DotVmPreprocessorParser> parser =
      new FragmentParser<>(new DotVmPreprocessorLexer(null), DotVmPreprocessorParser::new);
  private final Map<String, Line> remembered = new HashMap<>();

  LineReader() {
    parser.limitNesting(DotVmPreprocessorParser.RULE_expansion, 0, "expansions in `#( )`");
  }

  /**
   * Parses a line.
   *
   * @throws Mistake if it is malformed
   */
  Line read(Text text) {
    Line line = remembered.get(text.text());
    if (line == null) {
      line = visitLine(parser.parse(text, DotVmPreprocessorParser::line));
      if (remembered.size() == MAX_REMEMBERED_LINES) {
        remembered.clear();
      }
      if (text.text().length() <= MAX_REMEMBERED_LENGTH) {
        remembered.put(text.text(), line);
      }
    }
    return line;
  }

  /**
   * All of a text that is part of a line, without its comment, even if it looks like a directive.
   */
  Range whole(Text text) {
    return keyword(text) == Line.CODE
        ? read(text).rest()
        : range(parser.parse(text, DotVmPreprocessorParser::text));
  }

  /** The {@link Line#keyword} of a line, even if the rest of it is malformed. */
  int keyword(Text text) {
    Line known = remembered.get(text.text());
    if (known != null) {
      return known.keyword();
    }
    CommonTokenStream tokens = parser.open(text);
    int type = tokens.LA(tokens.LA(1) == DotVmPreprocessorLexer.SPACE ? 2 : 1);
    boolean directive =
        type >= DotVmPreprocessorLexer.INCLUDE && type <= DotVmPreprocessorLexer.UNKNOWN_DIRECTIVE;
    return directive ? type : Line.CODE;
  }

  @Override
  public Line visitLine(DotVmPreprocessorParser.LineContext line) {
    return line.directive() == null
        ? new Line(Line.CODE, Range.EMPTY, range(line.code()))
        : visit(line.directive());
  }

  /** Every directive is its keyword, then perhaps a name, then perhaps more text. */
  @Override
  public Line visitChildren(RuleNode node) {
    ParserRuleContext directive = (ParserRuleContext) node;
    return new Line(
        directive.getStart().getType(),
        range(directive.getRuleContext(DotVmPreprocessorParser.TermContext.class, 0)),
        range(directive.getRuleContext(DotVmPreprocessorParser.TextContext.class, 0)));
  }

  private static Range range(@Nullable ParseTree tree) {
    RangeBuilder builder = new RangeBuilder();
    if (tree != null) {
      builder.add(tree);
    }
    return builder.start < 0 ? Range.EMPTY : new Range(builder.start, builder.end, builder.uses);
  }

  private static final class RangeBuilder {
    private final List<Use> uses = new ArrayList<>();
    private int start = -1;
    private int end;

    void add(ParseTree tree) {
      if (tree instanceof DotVmPreprocessorParser.ExpansionContext expansion) {
        cover(expansion.getStart(), expansion.getStop());
        uses.add(use(expansion));
      } else if (tree instanceof TerminalNode terminal) {
        Token token = terminal.getSymbol();
        if (token.getType() != DotVmPreprocessorLexer.SPACE) {
          cover(token, token);
        }
        if (token.getType() == DotVmPreprocessorLexer.WORD) {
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
        arguments.add(range(argument));
      }
      boolean none = arguments.size() == 1 && arguments.get(0).isEmpty();
      TerminalNode word = expansion.name().WORD();
      return new Use(
          expansion.getStart().getStartIndex(),
          end,
          word == null ? "" : word.getText(),
          range(expansion.name()),
          none ? List.of() : arguments);
    }

    private void cover(Token first, Token last) {
      start = start < 0 ? first.getStartIndex() : start;
      end = last.getStopIndex() + 1;
    }
  }
}
