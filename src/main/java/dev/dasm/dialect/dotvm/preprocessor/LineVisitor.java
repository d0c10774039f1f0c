package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.dialect.dotvm.preprocessor.Directive.IfCondition;
import dev.dasm.dialect.dotvm.preprocessor.Directive.WithoutOperands;
import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.grammar.DotVmPreprocessorBaseVisitor;
import dev.dasm.grammar.DotVmPreprocessorParser;
import org.jspecify.annotations.Nullable;

/** Turns the parse tree of a line into a {@link Line}. */
final class LineVisitor extends DotVmPreprocessorBaseVisitor<Line> {
  @Override
  public Line visitLine(DotVmPreprocessorParser.LineContext line) {
    return line.directive() == null
        ? new Line.Code(RangeBuilder.of(line.code()))
        : visit(line.directive());
  }

  @Override
  public Line visitInclude(DotVmPreprocessorParser.IncludeContext include) {
    return new Directive.Include(
        RangeBuilder.of(include.text()), include.INCLUDE_RECURSIVE() != null);
  }

  @Override
  public Line visitDefine(DotVmPreprocessorParser.DefineContext define) {
    return new Directive.Define(RangeBuilder.of(define.term()), RangeBuilder.of(define.text()));
  }

  @Override
  public Line visitMacro(DotVmPreprocessorParser.MacroContext macro) {
    return new Directive.StartMacro(RangeBuilder.of(macro.term()));
  }

  @Override
  public Line visitIfDefined(DotVmPreprocessorParser.IfDefinedContext test) {
    return new Directive.If(
        new IfCondition.Defined(RangeBuilder.of(test.term()), test.IFDEF() != null));
  }

  @Override
  public Line visitIfIs(DotVmPreprocessorParser.IfIsContext test) {
    IfCondition equal =
        new IfCondition.Equal(
            RangeBuilder.of(test.term()), RangeBuilder.of(test.text()), test.IFIS() != null);
    return test.ELNIF() == null ? new Directive.If(equal) : new Directive.ElseIf(equal);
  }

  @Override
  public Line visitIfRelation(DotVmPreprocessorParser.IfRelationContext test) {
    IfCondition condition = condition(RangeBuilder.of(test.term()), test.relation());
    return new Directive.If(
        condition != null
            ? condition
            : new IfCondition.Refused(
                "`#if` takes a name, then `def`, `ndef`, `eq` or `ne`",
                "write `#if NAME def` or `#if NAME eq VALUE`"));
  }

  /** {@code #elif} is also the later branch of {@code #ifis}: what is no relation is a value. */
  @Override
  public Line visitElif(DotVmPreprocessorParser.ElifContext test) {
    Range name = RangeBuilder.of(test.term());
    IfCondition condition = condition(name, test.relation());
    // `#elif NAME eq` with nothing after it compares with the word eq.
    if (condition == null
        || (condition instanceof IfCondition.Equal equal && equal.value().isEmpty())) {
      Range value = RangeBuilder.of(test.relation() == null ? test.value() : test.relation());
      condition = new IfCondition.Equal(name, value, true);
    }
    return new Directive.ElseIf(condition);
  }

  /** Null if there is no relation, or text follows {@code def} or {@code ndef}. */
  private static @Nullable IfCondition condition(
      Range name, DotVmPreprocessorParser.@Nullable RelationContext relation) {
    if (relation == null) {
      return null;
    }
    DotVmPreprocessorParser.RelationWordContext word = relation.relationWord();
    Range value = RangeBuilder.of(relation.text());
    if (word.EQ() != null || word.NE() != null) {
      return new IfCondition.Equal(name, value, word.EQ() != null);
    }
    return value.isEmpty() ? new IfCondition.Defined(name, word.DEF() != null) : null;
  }

  @Override
  public Line visitElse(DotVmPreprocessorParser.ElseContext branch) {
    return new Directive.Else(
        RangeBuilder.of(branch.ignored()).isEmpty()
            ? new IfCondition.Always()
            : new IfCondition.Refused(
                "`#else` stands alone on its line", "a branch with a test is `#elif NAME VALUE`"));
  }

  @Override
  public Line visitError(DotVmPreprocessorParser.ErrorContext error) {
    return new Directive.Fail(RangeBuilder.of(error.text()));
  }

  @Override
  public Line visitEndIf(DotVmPreprocessorParser.EndIfContext marker) {
    return WithoutOperands.END_IF;
  }

  @Override
  public Line visitEndMacro(DotVmPreprocessorParser.EndMacroContext marker) {
    return WithoutOperands.END_MACRO;
  }

  @Override
  public Line visitGroup(DotVmPreprocessorParser.GroupContext marker) {
    return WithoutOperands.START_GROUP;
  }

  @Override
  public Line visitEndGroup(DotVmPreprocessorParser.EndGroupContext marker) {
    return WithoutOperands.END_GROUP;
  }

  @Override
  public Line visitUnknown(DotVmPreprocessorParser.UnknownContext unknown) {
    return WithoutOperands.UNKNOWN;
  }
}
