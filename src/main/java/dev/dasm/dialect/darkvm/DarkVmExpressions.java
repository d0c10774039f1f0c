package dev.dasm.dialect.darkvm;

import dev.dasm.frontend.FragmentParser;
import dev.dasm.frontend.Numbers;
import dev.dasm.grammar.DarkVmBaseVisitor;
import dev.dasm.grammar.DarkVmParser;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Lowers a DarkVM expression to an operand, and numbers the variables that it names. */
final class DarkVmExpressions extends DarkVmBaseVisitor<Operand> {
  private final FragmentParser<DarkVmParser> parser;
  private final Map<String, Integer> variables = new LinkedHashMap<>();

  DarkVmExpressions(FragmentParser<DarkVmParser> parser) {
    this.parser = parser;
  }

  /** The names, in the order of their numbers. */
  List<String> variables() {
    return List.copyOf(variables.keySet());
  }

  Operand.Register variable(String name, Span span) {
    variables.putIfAbsent(name, variables.size());
    return new Operand.Register(Objects.requireNonNull(variables.get(name)), span);
  }

  @Override
  public Operand visitNullary(DarkVmParser.NullaryContext expression) {
    return instruction(expression);
  }

  @Override
  public Operand visitUnary(DarkVmParser.UnaryContext expression) {
    return instruction(expression, operand(expression.expression()));
  }

  @Override
  public Operand visitJump(DarkVmParser.JumpContext expression) {
    return instruction(expression, operand(expression.expression()));
  }

  @Override
  public Operand visitComparison(DarkVmParser.ComparisonContext expression) {
    return instruction(
        expression, operand(expression.expression(0)), operand(expression.expression(1)));
  }

  @Override
  public Operand visitAssignment(DarkVmParser.AssignmentContext expression) {
    Token name = expression.NAME().getSymbol();
    Operand variable = variable(name.getText(), parser.span(name));
    return instruction(expression, variable, operand(expression.expression()));
  }

  @Override
  public Operand visitCall(DarkVmParser.CallContext expression) {
    Token name = expression.NAME().getSymbol();
    return instruction(expression, Operand.Name.label(name.getText(), parser.span(name)));
  }

  @Override
  public Operand visitVariable(DarkVmParser.VariableContext name) {
    return variable(name.getText(), parser.span(name));
  }

  @Override
  public Operand visitInteger(DarkVmParser.IntegerContext number) {
    return Numbers.integer(number.getText(), Long.SIZE, parser.span(number));
  }

  @Override
  public Operand visitReal(DarkVmParser.RealContext number) {
    return new Operand.Real(Double.parseDouble(number.getText()), parser.span(number));
  }

  @Override
  public Operand visitString(DarkVmParser.StringContext string) {
    String quoted = string.getText();
    String text = quoted.substring(1, quoted.length() - 1) + '\0';
    return new Operand.Text(text.getBytes(StandardCharsets.UTF_8), parser.span(string));
  }

  @Override
  public Operand visitTruth(DarkVmParser.TruthContext truth) {
    return new Operand.Keyword(truth.getText().toLowerCase(Locale.ROOT), parser.span(truth));
  }

  private Operand operand(DarkVmParser.ExpressionContext expression) {
    Operand operand = visit(expression);
    if (operand instanceof Operand.Nested nested
        && nested.instruction().opcode() instanceof DarkVmOpcode opcode
        && !opcode.yieldsValue()) {
      Token outer = expression.getParent().getStart();
      if (outer.getLine() != expression.getStart().getLine()) {
        throw new Mistake(DarkVmMistakes.lacksOperand(outer.getText(), parser.span(outer)));
      }
      throw new Mistake(
          operand.span(),
          "`" + opcode.mnemonic() + "` yields nothing, so it cannot be an operand",
          opcode == DarkVmOpcode.CALL
              ? "a label leaves its result on the stack: call it first, then use `pop`"
              : "`"
                  + outer.getText()
                  + "` needs a literal, a variable, or an instruction such as `pop` or `add`");
    }
    return operand;
  }

  private Operand instruction(ParserRuleContext expression, Operand... operands) {
    Token mnemonic = expression.getStart();
    Opcode opcode = DarkVmOpcode.TABLE.require(mnemonic.getText(), parser.span(mnemonic));
    return new Operand.Nested(new Instruction(opcode, List.of(operands), parser.span(expression)));
  }
}
