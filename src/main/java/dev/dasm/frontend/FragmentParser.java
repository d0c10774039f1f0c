package dev.dasm.frontend;

import dev.dasm.source.BuildLimits;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/**
 * Drives a generated parser over one fragment at a time. A tree of a million lines would take a
 * gigabyte; this way none outlives its line, and an error in one line cannot upset the next.
 */
public final class FragmentParser<P extends Parser> {
  private final Lexer lexer;
  private final CommonTokenStream tokens;
  private final P parser;
  private Fragment fragment = new Fragment.Stretch(Span.NONE.file(), 0, "");

  private boolean tooDeep;

  public FragmentParser(Lexer lexer, Function<TokenStream, P> newParser) {
    this.lexer = lexer;
    this.tokens = new CommonTokenStream(lexer);
    this.parser = newParser.apply(tokens);
    lexer.removeErrorListeners();
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
  }

  /**
   * Refuses text in which a rule nests too deep, before the parser's recursion overflows the stack.
   *
   * @param outermost how many levels of the rule are not nested in anything
   */
  public void limitNesting(int rule, int outermost, String what) {
    parser.addParseListener(
        new ParseTreeListener() {
          @Override
          public void enterEveryRule(ParserRuleContext context) {
            // A rule is at most as deep in itself as in all rules, which is quicker to know.
            if (context.getRuleIndex() == rule && context.depth() > BuildLimits.MAX_NESTING) {
              int depth = 0;
              for (ParserRuleContext up = context; up != null; up = up.getParent()) {
                depth += up.getRuleIndex() == rule ? 1 : 0;
              }
              if (depth > BuildLimits.MAX_NESTING + outermost) {
                tooDeep = true;
                throw new Mistake(
                    span(context.getStart()),
                    what + " nest deeper than the limit of " + BuildLimits.MAX_NESTING,
                    "work out the inner ones in steps of their own");
              }
            }
          }

          @Override
          public void exitEveryRule(ParserRuleContext context) {}

          @Override
          public void visitTerminal(TerminalNode node) {}

          @Override
          public void visitErrorNode(ErrorNode node) {}
        });
  }

  /** Whether {@link #limitNesting} has refused some text. */
  public boolean wentTooDeep() {
    return tooDeep;
  }

  /** Starts on a fragment, and returns its tokens. */
  public CommonTokenStream open(Fragment next) {
    fragment = next;
    lexer.setInputStream(new TextStream(next.text()));
    tokens.setTokenSource(lexer);
    parser.setTokenStream(tokens);
    return tokens;
  }

  /**
   * Parses a whole fragment by one rule.
   *
   * @throws Mistake if it is not that rule's text
   */
  public <T> T parse(Fragment line, Function<P, T> rule) {
    open(line);
    T tree = next(rule);
    if (tokens.LA(1) != Token.EOF) {
      throw unexpected(tokens.LT(1));
    }
    return tree;
  }

  /** Parses the next tokens by a rule: with fast prediction first, and with full if that fails. */
  public <T> T next(Function<P, T> rule) {
    int start = tokens.LT(1).getTokenIndex();
    parser.setContext(null);
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException first) {
      tokens.seek(start);
      parser.getInterpreter().setPredictionMode(PredictionMode.LL);
      try {
        return rule.apply(parser);
      } catch (ParseCancellationException second) {
        throw unexpected(
            second.getCause() instanceof RecognitionException cause
                ? cause.getOffendingToken()
                : tokens.LT(1));
      }
    }
  }

  public Span span(Token token) {
    return span(token, token);
  }

  public Span span(ParserRuleContext tree) {
    return span(tree.getStart(), tree.getStop());
  }

  public Span span(Token first, Token last) {
    int start = first.getStartIndex();
    return fragment.span(start, Math.max(start, last.getStopIndex() + 1));
  }

  /** All that a parser knows. Each dialect looks for a better explanation before it says this. */
  private Mistake unexpected(Token token) {
    return new Mistake(
        span(token),
        token.getType() == Token.EOF
            ? "something is missing at the end of this line"
            : "`" + token.getText() + "` cannot stand here");
  }
}
