package dev.dasm.dialect.dotvm.preprocessor;

import static dev.dasm.grammar.DotVmPreprocessorLexer.ELIF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.ELNIF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IFDEF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IFIS;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IFNDEF;
import static dev.dasm.grammar.DotVmPreprocessorLexer.IFNIS;
import static dev.dasm.grammar.DotVmPreprocessorLexer.MACRO;
import static dev.dasm.grammar.DotVmPreprocessorLexer.SPACE;

import dev.dasm.dialect.dotvm.preprocessor.Directive.IfCondition;
import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.frontend.FragmentParser;
import dev.dasm.grammar.DotVmPreprocessorLexer;
import dev.dasm.grammar.DotVmPreprocessorParser;
import dev.dasm.source.Mistake;
import java.util.HashMap;
import java.util.Map;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Parses lines by the preprocessor's grammar. Macros repeat lines, so results are cached. */
final class LineReader {
  /** The token types that can start the grammar's rule {@code directive}. */
  static final IntervalSet KEYWORDS =
      DotVmPreprocessorParser._ATN.nextTokens(
          DotVmPreprocessorParser._ATN.ruleToStartState[DotVmPreprocessorParser.RULE_directive]);

  private static final int MAX_CACHED_LINES = 4096;
  private static final int MAX_CACHED_LENGTH = 512;

  private final FragmentParser<DotVmPreprocessorParser> parser =
      new FragmentParser<>(new DotVmPreprocessorLexer(null), DotVmPreprocessorParser::new);
  private final LineVisitor visitor = new LineVisitor();
  private final Map<String, Line> cache = new HashMap<>();

  LineReader() {
    parser.limitNesting(DotVmPreprocessorParser.RULE_expansion, 0, "expansions in `#( )`");
  }

  /**
   * The directive that a line is, or null if it is code. One that does not parse is no error yet,
   * since it may stand in a false branch, and it still opens or continues its block.
   */
  @Nullable Directive directive(Text text) {
    Line cached = cache.get(text.text());
    if (cached != null) {
      return cached instanceof Directive directive ? directive : null;
    }
    CommonTokenStream tokens = parser.open(text);
    int keyword = tokens.LA(tokens.LA(1) == SPACE ? 2 : 1);
    if (!KEYWORDS.contains(keyword)) {
      return null;
    }
    try {
      return cached(text, (Directive) parse(text));
    } catch (Mistake malformed) {
      return cached(
          text,
          switch (keyword) {
            case IFDEF, IFNDEF, IFIS, IFNIS, IF -> new Directive.If(new IfCondition.Malformed());
            case ELIF, ELNIF -> new Directive.ElseIf(new IfCondition.Malformed());
            case MACRO -> new Directive.StartMacro(null);
            default -> Directive.WithoutOperands.MALFORMED;
          });
    }
  }

  /** Why a line that was found malformed does not parse. */
  Mistake syntaxError(Text text) {
    try {
      parse(text);
    } catch (Mistake mistake) {
      return mistake;
    }
    throw new IllegalArgumentException("the line parses");
  }

  /**
   * All of a text but its comment, even if it looks like a directive.
   *
   * @throws Mistake if it is malformed
   */
  Range whole(Text text) {
    if (cache.get(text.text()) instanceof Line.Code code) {
      return code.range();
    }
    return directive(text) == null
        ? cached(text, (Line.Code) parse(text)).range()
        : RangeBuilder.of(parser.parse(text, DotVmPreprocessorParser::text));
  }

  private Line parse(Text text) {
    return visitor.visitLine(parser.parse(text, DotVmPreprocessorParser::line));
  }

  private <T extends Line> T cached(Text text, T line) {
    if (cache.size() == MAX_CACHED_LINES) {
      cache.clear();
    }
    if (text.text().length() <= MAX_CACHED_LENGTH) {
      cache.put(text.text(), line);
    }
    return line;
  }
}
