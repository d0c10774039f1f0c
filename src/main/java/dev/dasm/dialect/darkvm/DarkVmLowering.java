package dev.dasm.dialect.darkvm;

import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.FragmentParser;
import dev.dasm.frontend.UnitBuilder;
import dev.dasm.grammar.DarkVmLexer;
import dev.dasm.grammar.DarkVmParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Item;
import dev.dasm.ir.Operand;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * Lowers DarkVM. Each statement, label header and {@code end} becomes one instruction, so that an
 * image has the tokens of its source in order, and token indexes can be counted from it.
 */
final class DarkVmLowering {
  private final SourceFile file;
  private final BuildContext context;
  private final FragmentParser<DarkVmParser> parser =
      new FragmentParser<>(new DarkVmLexer(null), DarkVmParser::new);
  private final DarkVmExpressions expressions = new DarkVmExpressions(parser);
  private final UnitBuilder unit;
  private final CommonTokenStream tokens;

  /** The file in order. A call does not have its operands yet. Null stands for a mistake. */
  private final List<@Nullable Item> items = new ArrayList<>();

  private final Map<String, Integer> parameterCounts = new HashMap<>();
  private final Deque<Span> openLabels = new ArrayDeque<>();
  private Definition.@Nullable Label main;

  /** Each label that could not be read excuses one {@code end}. */
  private int faultyLabels;

  DarkVmLowering(List<SourceFile> files, BuildContext context) {
    this.file = files.get(0);
    this.context = context;
    this.unit = new UnitBuilder(DarkVmOpcode.TABLE, context.diagnostics());
    parser.limitNesting(DarkVmParser.RULE_expression, 1, "operands");
    int start = file.programStart();
    this.tokens = parser.open(new Fragment.Stretch(file, start, file.text().substring(start)));
  }

  Assembly lower() {
    while (tokens.LA(1) != Token.EOF) {
      Token first = tokens.LT(1);
      switch (first.getType()) {
        case DarkVmLexer.LABEL -> openLabel(parser.next(DarkVmParser::header));
        case DarkVmLexer.END -> closeLabel(first);
        default -> statement(first);
      }
    }
    for (Span label : openLabels) {
      context.report(
          Diagnostic.error(label, "this label has no `end`").withHelp("close its body with `end`"));
    }
    return new Assembly(
        List.of(file), List.of(grouped()), main, expressions.variables(), Assembly.Naming.PLAIN);
  }

  private void statement(Token first) {
    DarkVmParser.ExpressionContext tree;
    try {
      tree = parser.next(DarkVmParser::expression);
    } catch (Mistake mistake) {
      recover(first, mistake);
      return;
    }
    try {
      statement(expressions.visit(tree));
    } catch (Mistake mistake) {
      context.report(mistake.diagnostic());
      items.add(null);
    }
  }

  private void statement(Operand expression) {
    unit.count(expression.span());
    items.add(
        expression instanceof Operand.Nested nested
            ? nested.instruction()
            : new Instruction(DarkVmOpcode.LONE, List.of(expression), expression.span()));
  }

  private void openLabel(DarkVmParser.HeaderContext header) {
    Span span = nameSpan(header.getStart());
    if (openLabels.size() == BuildLimits.MAX_NESTING) {
      throw context
          .diagnostics()
          .abandon(
              Diagnostic.error(
                      span, "labels nest deeper than the limit of " + BuildLimits.MAX_NESTING)
                  .withHelp("close each body with `end`"));
    }
    openLabels.push(span);
    requireNoKeyword(span, "label");
    Map<String, Operand> parameters = new LinkedHashMap<>();
    for (TerminalNode parameter : header.PARAMETER()) {
      Span name = nameSpan(parameter.getSymbol());
      requireNoKeyword(name, "parameter");
      Operand earlier =
          parameters.putIfAbsent(name.text(), expressions.variable(name.text(), name));
      if (earlier != null) {
        context.report(
            Diagnostic.error(name, "the parameter `" + name.text() + "` is repeated")
                .withHelp("rename one of the two")
                .withNote(earlier.span(), "it is first declared here"));
      }
    }
    items.add(
        new Instruction(
            DarkVmOpcode.HEADER, List.copyOf(parameters.values()), parser.span(header)));
    // The name stands for the body, which is where a call goes.
    Definition.Label label = new Definition.Label(span.text(), false, span);
    items.add(label);
    parameterCounts.putIfAbsent(label.name(), header.PARAMETER().size());
    if (label.name().equals("main")) {
      main = label;
      if (!parameters.isEmpty()) {
        context.report(
            Diagnostic.error(parser.span(header), "`@main` takes no parameters")
                .withHelp("nothing calls it; give the variable a value with `set`"));
      }
    }
  }

  private void closeLabel(Token end) {
    tokens.consume();
    if (openLabels.poll() != null) {
      items.add(new Instruction(DarkVmOpcode.END, List.of(), parser.span(end)));
    } else if (faultyLabels-- <= 0) {
      context.report(
          Diagnostic.error(parser.span(end), "this `end` closes no label")
              .withHelp(
                  "only a body that starts with `@name` has an `end`; a program needs none to stop"));
    }
  }

  private void requireNoKeyword(Span name, String role) {
    String word = name.text().toLowerCase(Locale.ROOT);
    if (DarkVmOpcode.TABLE.find(word) != null || word.equals("true") || word.equals("false")) {
      context.report(DarkVmMistakes.keywordAsName(name, role));
    }
  }

  /** The name in {@code @name} or {@code #name}. */
  private Span nameSpan(Token token) {
    Span span = parser.span(token);
    return file.span(span.start() + 1, span.end());
  }

  /** Reports why the parser is stuck, and goes on at the next line, label or {@code end}. */
  private void recover(Token first, Mistake mistake) {
    DarkVmDiagnosis diagnosis = new DarkVmDiagnosis(parser, tokens);
    Diagnostic cause = diagnosis.explain(first, mistake.diagnostic());
    if (diagnosis.isEndless() || parser.wentTooDeep()) {
      throw context.diagnostics().abandon(cause);
    }
    context.report(cause);
    items.add(null);
    Token stuck = tokens.LT(1);
    int at = parser.span(stuck).start();
    if (cause.span().start() != at) {
      // An operand is missing, and what follows is sound.
      return;
    }
    int lineEnd = file.endOfLine(at);
    if (DarkVmMistakes.isForeignComment(cause)) {
      // Its words are no tokens, and an apostrophe in it must not start a string.
      parser.open(new Fragment.Stretch(file, lineEnd, file.text().substring(lineEnd)));
      return;
    }
    boolean opensBody = stuck.getText().equals("@") || stuck.getText().equals(":");
    if (opensBody) {
      faultyLabels++;
      context
          .diagnostics()
          .excuse(file.text().substring(at + 1, lineEnd).strip().split("\\s", 2)[0]);
    }
    do {
      tokens.consume();
    } while (!DarkVmDiagnosis.isBoundary(tokens.LT(1))
        && parser.span(tokens.LT(1)).start() < lineEnd);
  }

  /** The items with each call's operands taken from the statements after it. */
  private List<Item> grouped() {
    List<Item> grouped = new ArrayList<>(items.size());
    for (int at = 0; at < items.size(); at++) {
      Item item = items.get(at);
      if (item instanceof Instruction call && call.opcode() == DarkVmOpcode.CALL) {
        try {
          Instruction whole = withOperands(call, at);
          at += whole.operands().size() - 1;
          grouped.add(whole);
        } catch (Mistake mistake) {
          context.report(mistake.diagnostic());
        }
      } else if (item != null) {
        grouped.add(item);
      }
    }
    return grouped;
  }

  private Instruction withOperands(Instruction call, int at) {
    String label = ((Operand.Name) call.operand(0)).name();
    int wanted = parameterCounts.getOrDefault(label, 0);
    List<Operand> operands = new ArrayList<>(call.operands());
    for (int given = 0; given < wanted; given++) {
      int next = at + 1 + given;
      if (next < items.size() && items.get(next) == null) {
        break;
      }
      Operand operand = next < items.size() ? asOperand(items.get(next)) : null;
      if (operand == null) {
        throw new Mistake(
            call.span(),
            "`@%s` has %d %s, but this call gives %d"
                .formatted(label, wanted, wanted == 1 ? "parameter" : "parameters", given),
            "write a value after the label's name for each parameter");
      }
      operands.add(operand);
    }
    int end = operands.get(operands.size() - 1).span().end();
    return new Instruction(call.opcode(), operands, file.span(call.span().start(), end));
  }

  private static @Nullable Operand asOperand(@Nullable Item item) {
    if (!(item instanceof Instruction statement)) {
      return null;
    }
    if (statement.opcode() == DarkVmOpcode.LONE) {
      return statement.operand(0);
    }
    return ((DarkVmOpcode) statement.opcode()).yieldsValue() ? new Operand.Nested(statement) : null;
  }
}
