package dev.dasm.editor;

import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.Grammar;
import dev.dasm.frontend.TextStream;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** A whole file parsed from the rule {@code program}, to print as a tree, tokens or a graph. */
public final class ParsedText {
  private final Fragment text;
  private final Lexer lexer;
  private final CommonTokenStream tokens;
  private final Parser parser;
  private final ParseTree tree;
  private final List<Diagnostic> errors = new ArrayList<>();

  /**
   * Parses a text from the rule {@code program}.
   *
   * @throws Mistake if it nests too deep for the parser's recursion
   */
  public ParsedText(Grammar grammar, Fragment text) {
    this.text = text;
    this.lexer = grammar.lexer().apply(new TextStream(text.text()));
    this.tokens = new CommonTokenStream(lexer);
    this.parser = grammar.parser().apply(tokens);
    lexer.removeErrorListeners();
    parser.removeErrorListeners();
    parser.addErrorListener(
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> by,
              Object at,
              int line,
              int column,
              String message,
              RecognitionException e) {
            if (errors.size() < BuildLimits.MAX_ERRORS) {
              errors.add(Diagnostic.error(span((Token) at), message));
            }
          }
        });
    this.tree = program();
    tokens.fill();
  }

  /** Finds the start rule by its name, as TestRig does. */
  private ParseTree program() {
    try {
      return (ParseTree) parser.getClass().getMethod("program").invoke(parser);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw new Mistake(
            span(tokens.LT(1)),
            "this nests far deeper than the limit of " + BuildLimits.MAX_NESTING);
      }
      if (e.getCause() instanceof OutOfMemoryError exhausted) {
        throw exhausted;
      }
      throw new IllegalStateException(e);
    }
  }

  public List<Diagnostic> errors() {
    return errors;
  }

  /** A line for each token: its place, its type and its text. */
  public String tokens() {
    StringBuilder out = new StringBuilder();
    for (Token token : tokens.getTokens()) {
      Span span = span(token);
      out.append(String.format("%-7s ", span.line() + ":" + span.column())).append(describe(token));
      out.append(token.getChannel() == Token.DEFAULT_CHANNEL ? "\n" : " (hidden)\n");
    }
    return out.toString();
  }

  /** A line for each node, indented by its depth. */
  public String tree() {
    StringBuilder out = new StringBuilder();
    for (PrintedNode node : nodes()) {
      out.append("  ".repeat(node.depth)).append(node.label).append('\n');
    }
    return out.toString();
  }

  /** A graph for Graphviz. */
  public String dot() {
    StringBuilder out = new StringBuilder("digraph parse {\n  ordering=out;\n");
    for (PrintedNode node : nodes()) {
      String label = node.label.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
      out.append("  n").append(node.id).append(" [label=\"").append(label);
      out.append(node.leaf ? "\", shape=box];\n" : "\"];\n");
      if (node.id > 0) {
        out.append("  n").append(node.parent).append(" -> n").append(node.id).append(";\n");
      }
    }
    return out.append("}\n").toString();
  }

  private record PrintedNode(int id, int parent, int depth, String label, boolean leaf) {}

  private record Pending(ParseTree tree, int parent, int depth) {}

  /** The nodes in the order of the text. Any tree that could be parsed can be walked this way. */
  private List<PrintedNode> nodes() {
    List<PrintedNode> nodes = new ArrayList<>();
    Deque<Pending> pending = new ArrayDeque<>(List.of(new Pending(tree, 0, 0)));
    while (!pending.isEmpty()) {
      Pending next = pending.pop();
      int id = nodes.size();
      nodes.add(
          new PrintedNode(
              id, next.parent, next.depth, label(next.tree), next.tree instanceof TerminalNode));
      for (int i = next.tree.getChildCount() - 1; i >= 0; i--) {
        pending.push(new Pending(next.tree.getChild(i), id, next.depth + 1));
      }
    }
    return nodes;
  }

  /** A token, or a rule with the label of the alternative that matched. */
  private String label(ParseTree node) {
    if (node instanceof TerminalNode terminal) {
      return describe(terminal.getSymbol());
    }
    String rule = parser.getRuleNames()[((ParserRuleContext) node).getRuleIndex()];
    String type = node.getClass().getSimpleName();
    String alternative =
        Character.toLowerCase(type.charAt(0))
            + type.substring(1, type.length() - "Context".length());
    return alternative.equals(rule) ? rule : rule + " #" + alternative;
  }

  private String describe(Token token) {
    if (token.getType() == Token.EOF) {
      return "EOF";
    }
    String escaped = token.getText().replace("\n", "\\n").replace("\t", "\\t");
    return lexer.getVocabulary().getSymbolicName(token.getType()) + " '" + escaped + "'";
  }

  private Span span(Token token) {
    int start = Math.min(token.getStartIndex(), text.text().length());
    return text.span(start, Math.max(start, token.getStopIndex() + 1));
  }
}
